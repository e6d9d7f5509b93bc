package org.indexwerk.marketdata.rulings;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A person's word on an action or a notification, each named by its key.
 *
 * @param decision {@code confirm} or {@code cancel} an action, or {@code dismiss} a notification
 * @param source whose terms to confirm, where the sources differ
 * @param reason for the records. It is not published.
 * @param notice what is published, if the ruling restates closes
 * @param preview the version of the previewed correction, if the ruling takes one
 * @param approval whether such a correction waits for a second person even where four eyes are off
 */
record Ruling(
        @Nullable String action,
        @Nullable String notification,
        @Nullable String decision,
        @Nullable String source,
        @Nullable String reason,
        @Nullable String notice,
        @Nullable String preview,
        boolean approval) {

    enum Decision {
        CONFIRM,
        CANCEL,
        DISMISS;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Refuses a ruling that does not say what is decided, or about what. */
    Decision checked() {
        Decision chosen = Stream.of(Decision.values())
                .filter(each -> each.label().equals(decision))
                .findFirst()
                .orElseThrow(() -> new Refusal(400, "'decision' must be confirm, cancel or dismiss."));
        if (chosen == Decision.DISMISS ? notification == null : action == null) {
            throw new Refusal(
                    400,
                    "An 'action' is confirmed or cancelled, and a 'notification' is dismissed. Give the key that the alert shows.");
        }
        return chosen;
    }

    String why() {
        return Objects.requireNonNullElse(reason, "").strip();
    }
}
