package org.indexwerk.marketdata.ticks;

import org.indexwerk.contracts.feed.HeldTick;
import org.jspecify.annotations.Nullable;

/** What the next tick of one instrument is held against. Only the sequencer's thread touches it. */
final class Quote {
    static final double DEFAULT_BAND = 0.10;

    final String instrument;
    long nanos = SentTicks.ABSENT;
    double price = Double.NaN;

    /** As a fraction; zero is off. */
    double band = DEFAULT_BAND;

    @Nullable
    ReferencePrice referencePrice;

    @Nullable
    HeldTick held;

    Quote(String instrument) {
        this.instrument = instrument;
    }
}
