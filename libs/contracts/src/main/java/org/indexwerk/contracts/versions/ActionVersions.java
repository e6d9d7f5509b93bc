package org.indexwerk.contracts.versions;

import java.util.List;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;

/** The versions that a ruling names. corporate-actions shows them, and market-data checks them on its own facts. */
public final class ActionVersions {
    private ActionVersions() {}

    /** Of an action or a message that waits for a person, with what each source says of it. */
    public static String of(OpenItem item) {
        CorporateAction action = item.action();
        return Versions.of(
                item.detail(),
                action == null ? null : ActionWords.of(action),
                item.statements().stream()
                        .map(each -> List.of(each.source(), each.words()))
                        .toList());
    }

    /** Of any action. While it waits for a person, this is the version of its alert. */
    public static String of(CorporateAction action, Facts facts) {
        return OpenItem.of(facts, action.instrument()).stream()
                .filter(item -> action.equals(item.action()))
                .findFirst()
                .map(ActionVersions::of)
                .orElseGet(() -> Versions.of(action.fullKey(), ActionWords.of(action)));
    }
}
