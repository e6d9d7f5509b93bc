package org.indexwerk.engine.definition;

import static org.indexwerk.engine.InvalidValueException.require;

/**
 * An interest rate, read {@code lag} calculation days before the day that it is for.
 *
 * @param spread is added to it: 0.001 for ten basis points
 */
public record RateSource(String id, int lag, DayCount dayCount, double spread) {
    public RateSource {
        require(lag >= 0 && lag <= 260, "rate.lag", "A rate's lag must be from 0 to 260 days.");
    }

    /** As it is quoted, on 360 days a year. */
    public RateSource(String id, int lag) {
        this(id, lag, DayCount.ACT_360, 0);
    }
}
