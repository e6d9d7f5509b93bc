package org.indexwerk.marketdata.corrections;

import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Reasons;
import org.jspecify.annotations.Nullable;

/**
 * Why a correction is made.
 *
 * @param reason for the records, which only staff can read
 * @param notice for the public and for every vendor, with each close that it restates
 */
public record Grounds(String reason, String notice) {
    private static final String STANDARD_NOTICE = "An input was corrected.";
    private static final int LONGEST_LINE = 500;

    /** Without a notice the standard one is published, and never the reason. */
    public static Grounds of(String reason, @Nullable String notice) {
        return new Grounds(
                reason, notice == null || Reasons.isBlank(notice) ? STANDARD_NOTICE : oneLine("notice", notice));
    }

    static String checkedReason(@Nullable String reason) {
        return oneLine("reason", Reasons.required(reason));
    }

    private static String oneLine(String name, String text) {
        if (text.length() > LONGEST_LINE || text.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal(
                    400,
                    "The " + name + " must be one line of at most " + LONGEST_LINE
                            + " characters. Nothing was changed.");
        }
        return text.strip();
    }
}
