package org.indexwerk.marketdata.rulings;

import java.util.Locale;
import java.util.stream.Stream;
import org.indexwerk.contracts.actions.Ruling;
import org.indexwerk.platform.problems.Refusal;

/** What a ruling decides. */
enum RulingKind {
    CONFIRM,
    CANCEL,
    DISMISS;

    /** Refuses a ruling that does not say what is decided, or about what. */
    static RulingKind of(Ruling ruling) {
        RulingKind chosen = Stream.of(values())
                .filter(each -> each.label().equals(ruling.decision()))
                .findFirst()
                .orElseThrow(() -> new Refusal(400, "'decision' must be confirm, cancel or dismiss."));
        if (chosen == DISMISS ? ruling.notification() == null : ruling.action() == null) {
            throw new Refusal(
                    400,
                    "An 'action' is confirmed or cancelled, and a 'notification' is dismissed. Give the key that the alert shows.");
        }
        return chosen;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
