package org.indexwerk.marketdata.ticks;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.indexwerk.platform.versions.Versions;

/**
 * A tick that is too far from the price before it, and does not count yet.
 *
 * @param reference the price before it, after the day's actions
 * @param needsRelease whether it is beyond the bounds of a doubt, so that no further tick can confirm it
 * @param followers how many later ticks near it wait with it
 * @param newestPrice that of the last of those, or else its own
 */
public record HeldTick(
        String instrument,
        double price,
        double reference,
        Instant heldAt,
        String source,
        long sequence,
        boolean needsRelease,
        long followers,
        double newestPrice) {

    /** It stays the same while followers come, since in a crash they come faster than a person can decide. */
    @JsonProperty
    public String version() {
        return Versions.of(instrument, source, sequence, price, reference);
    }

    HeldTick followedBy(double next) {
        return new HeldTick(instrument, price, reference, heldAt, source, sequence, needsRelease, followers + 1, next);
    }

    /** Whether the next price is beyond the band on the same side, and has not come back by more than the band. */
    boolean isConfirmedBy(double next, double band) {
        boolean falling = price < reference;
        return isOutside(next, reference, band)
                && (next < reference) == falling
                && (!isOutside(next, price, band) || (next < price) == falling);
    }

    /** Exactly on the band's edge is inside. */
    static boolean isOutside(double price, double reference, double band) {
        return Math.abs(price / reference - 1) > band + 1e-12;
    }
}
