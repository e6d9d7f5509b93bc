package org.indexwerk.engine.run;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.methodology.Ledger;
import org.indexwerk.engine.methodology.MethodState;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands, in plain values that can be stored.
 *
 * @param throughNanos ticks and intraday levels are done up to and including this instant
 * @param warnedOf what is reported only once, and has been
 * @param method its methodology's part, once it has started
 * @param ledger only of a run that attributes
 */
public record IndexState(
        @Nullable LocalDate lastClose,
        long throughNanos,
        boolean terminated,
        List<String> warnedOf,
        @Nullable MethodState method,
        @Nullable Decided decided,
        Ledger.@Nullable Open ledger) {
    public static final IndexState NOT_STARTED =
            new IndexState(null, Long.MIN_VALUE, false, List.of(), null, null, null);

    /** How far the decisions have been applied within a period. At a close that is through its date, and is not stored. */
    public record Decided(LocalDate amendedThrough, LocalDate begun) {}

    /** The review that is due and has been postponed. */
    public Optional<ReviewDates> postponedReview() {
        return method == null ? Optional.empty() : method.postponedReview();
    }

    /** Whether a new interest rate outdates it. */
    public boolean restsOnRate() {
        return method != null && method.restsOnRate();
    }
}
