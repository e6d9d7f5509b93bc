package org.indexwerk.indexcalc.ticks;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/** The {@code ticks} stream, read by time. Recent entries come from the inbox, and older ones from the archive's files. */
@ApplicationScoped
public class TickArchive {
    private static final int PAGE = 500;

    private final Inbox inbox;
    private final Sql sql;
    private final long ticksBetweenCheckpoints;

    TickArchive(
            Inbox inbox,
            Sql sql,
            @ConfigProperty(name = "indexwerk.ticks.between-checkpoints") long ticksBetweenCheckpoints) {
        this.inbox = inbox;
        this.sql = sql;
        this.ticksBetweenCheckpoints = ticksBetweenCheckpoints;
    }

    public long newest() {
        return inbox.newest(StreamName.TICKS);
    }

    public TickEntry entry(long number) {
        return TickEntry.decode(read(number - 1, 1).get(0).payload());
    }

    /** Up to {@code limit} entries in order; fewer when they are large, but none only at the end. */
    List<Entry> read(long after, int limit) {
        return inbox.read(StreamName.TICKS, after, limit);
    }

    /** The number of the last entry whose mark is at or before {@code nanos} and that follows no later batch, or 0. */
    public long lastAtOrBefore(long nanos, long batch) {
        return last(newest(), entry -> entry.markNanos() <= nanos && entry.afterBatch() <= batch);
    }

    public LastTicks follower() {
        return new LastTicks(ticksBetweenCheckpoints);
    }

    public void save(TickCheckpoint checkpoint) {
        sql.update(
                "INSERT INTO tick_checkpoint VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                checkpoint.number(),
                checkpoint.lastTicks().markNanos(),
                checkpoint.lastTicks().encode(),
                checkpoint.spans().stream().mapToLong(Long::longValue).toArray());
    }

    /** The newest one up to that entry that has no tick stamped after {@code nanos}. */
    public Optional<TickCheckpoint> checkpointBefore(long nanos, long upTo, TickCorrections corrections) {
        Optional<TickCheckpoint> found = storedBefore(nanos, upTo);
        OptionalLong corrected = found.stream()
                .flatMapToLong(checkpoint -> checkpoint.outdatedBy(corrections).stream())
                .min();
        return corrected.isEmpty() ? found : checkpointBefore(nanos, corrected.getAsLong() - 1, corrections);
    }

    private Optional<TickCheckpoint> storedBefore(long nanos, long upTo) {
        // An entry's ticks reach up to a second past its mark.
        return sql.first(
                "SELECT entry, last_ticks, spans FROM tick_checkpoint WHERE mark_nanos <= ? AND entry <= ? ORDER BY mark_nanos DESC, entry DESC LIMIT 1",
                row -> new TickCheckpoint(row.getLong(1), TickEntry.decode(row.getBytes(2)), List.of((Long[])
                        row.getArray(3).getArray())),
                Math.max(0, nanos) - TimeUnit.SECONDS.toNanos(1),
                upTo);
    }

    /** Gives entries, up to {@code upTo}, with each instrument's last tick up to {@code nanos} and all later ones. */
    public void scan(long nanos, long upTo, TickCorrections corrections, Consumer<TickEntry> reader) {
        scan(checkpointBefore(nanos, upTo, corrections).orElse(null), upTo, corrections, reader);
    }

    /** Without a checkpoint it starts just before the first live tick. */
    public void scan(
            @Nullable TickCheckpoint from, long upTo, TickCorrections corrections, Consumer<TickEntry> reader) {
        long after;
        if (from == null) {
            after = Math.max(0, last(upTo, entry -> entry.feed() == TickEntry.Feed.NONE) - 2);
        } else {
            reader.accept(from.lastTicks());
            after = from.number();
        }
        while (after < upTo) {
            for (Entry entry : read(after, (int) Math.min(PAGE, upTo - after))) {
                reader.accept(corrections.applyTo(entry.number(), TickEntry.decode(entry.payload())));
                after = entry.number();
            }
        }
    }

    /** The instrument's loaded ticks, with its live ones between two instants merged in. */
    TickSeries ticksOf(String instrument, InputSnapshot snapshot, long afterNanos, long throughNanos) {
        TickSeries loaded = snapshot.loadedTicks(instrument);
        TickSeries.Builder merged = new TickSeries.Builder();
        int[] next = {0};
        LongConsumer addLoadedThrough = nanos -> {
            for (; next[0] < loaded.size() && loaded.epochNanosAt(next[0]) <= nanos; next[0]++) {
                merged.add(loaded.epochNanosAt(next[0]), loaded.priceAt(next[0]));
            }
        };
        long newest = newest();
        scan(
                afterNanos,
                Math.min(newest, lastAtOrBefore(throughNanos, Long.MAX_VALUE) + 1),
                snapshot.tickCorrections(),
                entry -> {
                    TickColumns ticks = entry.ticks();
                    int wanted = ticks.instruments().indexOf(instrument);
                    for (int i = 0; wanted >= 0 && i < ticks.size(); i++) {
                        if (ticks.instrumentAt(i) == wanted) {
                            addLoadedThrough.accept(ticks.nanosAt(i));
                            merged.add(ticks.nanosAt(i), ticks.priceAt(i));
                        }
                    }
                });
        addLoadedThrough.accept(Long.MAX_VALUE);
        return merged.build();
    }

    private long last(long upTo, Predicate<TickEntry> holds) {
        if (upTo == 0 || holds.test(entry(upTo))) {
            return upTo;
        }
        // Back from the newest in growing steps, so that a recent time needs none of the archive's files.
        long high = upTo;
        long low = upTo - 1;
        for (long step = 2; low > 0 && !holds.test(entry(low)); step *= 2) {
            high = low;
            low = Math.max(0, low - step);
        }
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            if (holds.test(entry(middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
