package org.indexwerk.engine.levels;

import org.indexwerk.engine.review.IndexShares;
import org.jspecify.annotations.Nullable;

/**
 * What an index holds of one instrument after a close and that day's adjustment. {@code fx} converts the price.
 *
 * @param shares only under the divisor formula
 */
public record Holding(
        String instrument,
        double units,
        double price,
        double fx,
        double weight,
        @Nullable IndexShares shares) {
    public Holding(String instrument, double units, double price, double fx, double weight) {
        this(instrument, units, price, fx, weight, null);
    }

    /** The same holding of an index that stands so many times as high. */
    public Holding scaled(double by) {
        return new Holding(
                instrument,
                units * by,
                price,
                fx,
                weight,
                shares == null
                        ? null
                        : new IndexShares(
                                shares.shares(), shares.freeFloat(), shares.cappingFactor(), shares.divisor() / by));
    }
}
