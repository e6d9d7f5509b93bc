package org.indexwerk.marketdata.ticks;

import org.indexwerk.contracts.feed.HeldTick;

/** When a price lies beyond its band, and when the next one confirms it. */
final class BandRule {

    private BandRule() {}

    /** Whether the next price is beyond the band on the same side, and has not come back by more than the band. */
    static boolean confirms(double next, HeldTick held, double band) {
        boolean falling = held.price() < held.reference();
        return isOutside(next, held.reference(), band)
                && (next < held.reference()) == falling
                && (!isOutside(next, held.price(), band) || (next < held.price()) == falling);
    }

    /** Exactly on the band's edge is inside. */
    static boolean isOutside(double price, double reference, double band) {
        return Math.abs(price / reference - 1) > band + 1e-12;
    }
}
