package org.indexwerk.contracts.notify;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.marketdata.AcceptedConfirmation;
import org.indexwerk.contracts.paging.CountedPage;
import org.jspecify.annotations.Nullable;

/**
 * What happened after {@code from} and up to {@code to}. Each list has the newest thousand.
 *
 * @param confirmed of all indices; null if market-data did not answer
 * @param undelivered as it stands now
 */
public record DailyReport(
        LocalDate date,
        String zone,
        Instant from,
        Instant to,
        CountedPage<IndexCloses> published,
        CountedPage<CarriedValue> carried,
        @Nullable CountedPage<AcceptedConfirmation> confirmed,
        CountedPage<RestatedCloses> restated,
        CountedPage<Undelivered> undelivered) {
    /** The newest of the {@code closes} that an index has published. */
    public record IndexCloses(String index, LocalDate date, BigDecimal level, Instant publishedAt, long closes) {}

    /** A price or rate that stood in for a missing one, and the first few of the {@code count} indices that used it. */
    public record CarriedValue(LocalDate date, String instrument, String detail, List<String> indices, long count) {}

    /** The closes of an index that were restated for one cause, or else withdrawn. */
    public record RestatedCloses(
            String index, LocalDate first, LocalDate last, long closes, String cause, Instant publishedAt) {}

    /**
     * The {@code publications} that a vendor has not got, and the first few of their {@code count} indices.
     *
     * @param state pending, which includes those of earlier days, or withheld
     */
    public record Undelivered(
            String vendor,
            String channel,
            String state,
            long publications,
            List<String> indices,
            long count,
            @Nullable String cause) {}
}
