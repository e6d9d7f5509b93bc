package org.indexwerk.contracts.corrections;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a request for a correction says beside its body.
 *
 * @param reason for the records
 * @param notice what is published with the restated closes, in place of the standard sentence
 * @param approval whether it waits for a second person even where four eyes are off
 * @param missing {@code withdraw} takes a zip file for a whole book, and withdraws what it covers and lacks
 * @param to leaves out the prices, rates and ticks after this date
 */
public record CorrectionQuery(
        String source,
        String reason,
        @Nullable String notice,
        boolean approval,
        @Nullable String missing,
        @Nullable LocalDate to) {
    public static CorrectionQuery of(String source, String reason, @Nullable String notice, boolean approval) {
        return new CorrectionQuery(source, reason, notice, approval, null, null);
    }

    public CorrectionQuery forBook(boolean withdrawsMissing, @Nullable LocalDate lastDay) {
        return new CorrectionQuery(source, reason, notice, approval, withdrawsMissing ? "withdraw" : "keep", lastDay);
    }
}
