package org.indexwerk.indexcalc.ticks;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.jspecify.annotations.Nullable;

/** Follows the stream, to cut a {@link TickCheckpoint} from time to time. */
public final class LastTicks {
    /** Reading an entry back takes as long as reading this many ticks. */
    private static final int ENTRY_WEIGHT = 500;

    private final long weightBetween;
    private final Map<String, Last> byInstrument = new HashMap<>();
    private @Nullable TickEntry newest;
    private long weight;

    private static final class Last {
        long nanos;
        double price;
    }

    LastTicks(long weightBetween) {
        this.weightBetween = weightBetween;
    }

    LastTicks copy() {
        LastTicks copy = new LastTicks(weightBetween);
        byInstrument.forEach((id, last) -> {
            Last same = copy.byInstrument.computeIfAbsent(id, unused -> new Last());
            same.nanos = last.nanos;
            same.price = last.price;
        });
        copy.newest = newest;
        copy.weight = weight;
        return copy;
    }

    public void add(TickEntry entry) {
        TickColumns ticks = entry.ticks();
        Last[] named = ticks.instruments().stream()
                .map(id -> byInstrument.computeIfAbsent(id, unused -> new Last()))
                .toArray(Last[]::new);
        for (int i = 0; i < ticks.size(); i++) {
            Last last = named[ticks.instrumentAt(i)];
            last.nanos = ticks.nanosAt(i);
            last.price = ticks.priceAt(i);
        }
        newest = entry;
        weight += ENTRY_WEIGHT + ticks.size();
    }

    /** The stamp of the instrument's last live tick, or {@link Long#MIN_VALUE} if it has had none. */
    public long nanosOf(String instrument) {
        Last last = byInstrument.get(instrument);
        return last == null ? Long.MIN_VALUE : last.nanos;
    }

    public boolean isCheckpointDue() {
        return weight >= weightBetween;
    }

    /** {@code number} is that of the entry last added. */
    public TickCheckpoint cut(long number, LiveSpans spans) {
        TickEntry entry = Objects.requireNonNull(newest);
        TickColumns.Builder ticks = TickColumns.builder();
        byInstrument.forEach((id, last) -> ticks.add(id, last.nanos, last.price));
        weight = 0;
        return new TickCheckpoint(
                number,
                new TickEntry(entry.markNanos(), entry.feed(), entry.afterBatch(), ticks.build()),
                spans.recent(entry.markNanos()));
    }
}
