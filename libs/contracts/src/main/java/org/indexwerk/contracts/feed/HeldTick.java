package org.indexwerk.contracts.feed;

import java.time.Instant;
import org.indexwerk.contracts.versions.Versions;

/**
 * A tick that is too far from the price before it, and does not count yet.
 *
 * @param reference the price before it, after the day's actions
 * @param needsRelease whether it is beyond the bounds of a doubt, so that no further tick can confirm it
 * @param followers how many later ticks near it wait with it
 * @param newestPrice that of the last of those, or else its own
 * @param version it stays the same while followers come, since in a crash they come faster than a person can decide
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
        double newestPrice,
        String version) {

    /** Works out the version. Only market-data does that: a caller sends back the version that it was given. */
    public HeldTick(
            String instrument,
            double price,
            double reference,
            Instant heldAt,
            String source,
            long sequence,
            boolean needsRelease,
            long followers,
            double newestPrice) {
        this(
                instrument,
                price,
                reference,
                heldAt,
                source,
                sequence,
                needsRelease,
                followers,
                newestPrice,
                Versions.of(instrument, source, sequence, price, reference));
    }

    public HeldTick followedBy(double next) {
        return new HeldTick(
                instrument, price, reference, heldAt, source, sequence, needsRelease, followers + 1, next, version);
    }
}
