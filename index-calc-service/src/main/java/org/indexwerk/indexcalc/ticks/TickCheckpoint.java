package org.indexwerk.indexcalc.ticks;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.indexwerk.contracts.facts.CorrectedTick;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.facts.TickEntry;

/**
 * What a reader needs in place of the stream's entries up to {@code number}.
 *
 * @param lastTicks that entry, but with each instrument's last tick so far
 * @param spans the recent times during which the feed was live, as pairs of instants
 */
public record TickCheckpoint(long number, TickEntry lastTicks, List<Long> spans) {
    /** The first entry with a tick that this holds as a last one, and that was corrected after it was cut. */
    OptionalLong outdatedBy(TickCorrections corrections) {
        return corrections.all().stream()
                .filter(version -> version.batch() > lastTicks.afterBatch())
                .map(TickCorrections.Version::tick)
                .filter(tick -> tick.entry() <= number && !hasTickAfter(tick.instrument(), tick.epochNanos()))
                .mapToLong(CorrectedTick::entry)
                .min();
    }

    private boolean hasTickAfter(String instrument, long nanos) {
        TickColumns ticks = lastTicks.ticks();
        int wanted = ticks.instruments().indexOf(instrument);
        return IntStream.range(0, ticks.size())
                .anyMatch(i -> ticks.instrumentAt(i) == wanted && ticks.nanosAt(i) > nanos);
    }
}
