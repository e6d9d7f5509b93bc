package org.indexwerk.engine.ticks;

import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.TickSeries;

/** A tick, with its position in the instrument's series. */
public record Tick(long epochNanos, double price, long position) {
    public String words() {
        return Numbers.text(price) + " at " + TickSeries.instant(epochNanos);
    }
}
