package org.indexwerk.contracts.results;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import org.indexwerk.engine.levels.Close;
import org.jspecify.annotations.Nullable;

/**
 * One version of one day's close.
 *
 * @param level with exactly the index's decimals
 * @param version 1 for the first, and one more for each restatement
 * @param cause why it was restated
 */
public record PublishedClose(
        LocalDate date,
        BigDecimal level,
        double unrounded,
        Close.Status status,
        int version,
        @Nullable String cause) {

    public PublishedClose {
        Objects.requireNonNull(date, "date");
        Objects.requireNonNull(level, "level");
        Objects.requireNonNull(status, "status");
        if (version < 1) {
            throw new IllegalArgumentException("The close of " + date + " has version " + version + ". Count from 1.");
        }
    }
}
