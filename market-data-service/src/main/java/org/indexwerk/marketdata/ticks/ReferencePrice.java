package org.indexwerk.marketdata.ticks;

import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.engine.facts.Bounds;

/** The price and bounds with which an instrument's next tick is compared. It is valid for one batch and one day. */
final class ReferencePrice {
    final long batch;
    final long dayEndNanos;
    final Bounds bounds;

    /** The last price, after the actions since. It is not a number if the instrument has never had one. */
    double price;

    ReferencePrice(long batch, long dayEndNanos, Bounds bounds, double price) {
        this.batch = batch;
        this.dayEndNanos = dayEndNanos;
        this.bounds = bounds;
        this.price = price;
    }

    boolean isBeyondBounds(double tick) {
        return bounds.isStep(price, tick);
    }

    /** False once a close, an action or a new day has changed the price with which the held tick was compared. */
    boolean stillMeasures(HeldTick held) {
        return held.reference() == price;
    }
}
