package org.indexwerk.contracts.actions;

import java.util.Objects;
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
public record Ruling(
        @Nullable String action,
        @Nullable String notification,
        @Nullable String decision,
        @Nullable String source,
        @Nullable String reason,
        @Nullable String notice,
        @Nullable String preview,
        boolean approval) {

    /** The reason, which is empty if none is given. */
    public String why() {
        return Objects.requireNonNullElse(reason, "").strip();
    }
}
