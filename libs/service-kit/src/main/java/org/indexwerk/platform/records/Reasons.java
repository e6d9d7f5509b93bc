package org.indexwerk.platform.records;

import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** What counts as a reason for the records. Spaces of any kind, or a dash, explain nothing. */
public final class Reasons {
    private static final int LONGEST = 2000;

    private Reasons() {}

    /** Refuses a reason that is missing, blank or too long. */
    public static String required(@Nullable String reason) {
        if (reason == null || isBlank(reason)) {
            throw new Refusal(400, "This needs a reason, and nothing was changed. Give one in words.");
        }
        if (reason.length() > LONGEST) {
            throw new Refusal(400, "The reason is longer than " + LONGEST + " characters. Shorten it.");
        }
        return reason.strip();
    }

    /** For an act that may go without a reason. One that is given must be a real one. */
    public static @Nullable String optional(@Nullable String reason) {
        return reason == null ? null : required(reason);
    }

    /** Whether the text has neither a letter nor a digit. */
    public static boolean isBlank(String text) {
        return text.codePoints().noneMatch(Character::isLetterOrDigit);
    }
}
