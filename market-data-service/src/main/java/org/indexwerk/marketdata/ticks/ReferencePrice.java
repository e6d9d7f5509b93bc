package org.indexwerk.marketdata.ticks;

import org.indexwerk.engine.facts.Bounds;

/** What one instrument's next tick is held against. It holds for one batch of facts, and up to the end of one day. */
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

    /** False once a close, an action or another day has changed the price that the tick was held against. */
    boolean stillMeasures(HeldTick held) {
        return held.reference() == price;
    }
}
