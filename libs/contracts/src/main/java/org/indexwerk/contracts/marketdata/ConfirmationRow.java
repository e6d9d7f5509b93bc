package org.indexwerk.contracts.marketdata;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code confirmations.csv}: a person's word that a doubted fact is right.
 *
 * @param doubt the kind of doubt that it settles, such as {@code price_step}
 * @param pick {@code first} or {@code second}, where two sources differ
 */
public record ConfirmationRow(
        String instrument,
        LocalDate date,
        @Nullable LocalDate until,
        @Nullable String doubt,
        @Nullable String reason,
        @Nullable String pick) {}
