package org.indexwerk.marketdata.ticks;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.api.Span;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/** Reads live ticks back from the entries that carried them, so it gives exactly what levels were calculated from. */
@ApplicationScoped
public class TickArchive {
    /** A page ends after this many entries, even if few ticks matched, so that no request runs long. */
    private static final int ENTRIES_A_PAGE = 500;

    /** Stamps that are closer than this are looked for in one go. */
    private static final long SPAN_GAP_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Sql sql;
    private final Outbox outbox;

    /**
     * A tick as it counted when it came, and the senders of the entry in which it was stored.
     *
     * @param corrected its newest version, if it has another
     */
    record ArchivedTick(
            Instant time,
            String instrument,
            double price,
            Instant arrivedAt,
            String senders,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Corrected corrected,

            @JsonIgnore long entry,
            @JsonIgnore int position) {}

    /** Without a price, the tick is withdrawn. */
    record Corrected(@Nullable Double price, long batch) {}

    /** Where a tick is stored, and its price of now. */
    public record LiveTick(long entry, int position, double price) {}

    private record Indexed(long entry, Instant arrivedAt, String senders) {}

    TickArchive(Sql sql, Outbox outbox) {
        this.sql = sql;
        this.outbox = outbox;
    }

    void index(long entry, TickColumns ticks, SequencerRound round) {
        if (ticks.size() > 0) {
            String senders = round.submitterBySource.entrySet().stream()
                    .map(sender -> sender.getKey() + " (" + sender.getValue() + ")")
                    .collect(Collectors.joining(", "));
            sql.update(
                    "insert into tick_archive values (?, ?, ?, ?, ?)",
                    entry,
                    TickSeries.instant(round.now),
                    ticks.nanosAt(0),
                    ticks.nanosAt(ticks.size() - 1),
                    senders);
        }
    }

    /** An instrument's ticks of those stamps, which ascend, without the withdrawn ones. */
    public Map<Long, List<LiveTick>> at(String instrument, long[] stamps, TickCorrections corrections) {
        Map<Long, List<LiveTick>> found = new HashMap<>();
        long firstLive = stamps.length == 0
                ? 0
                : sql.first(
                                "select first_nanos from tick_archive order by entry limit 1",
                                row -> row.getLong(1) - SPAN_GAP_NANOS)
                        .orElse(Long.MAX_VALUE);
        for (int first = 0, last = 0; first < stamps.length; first = ++last) {
            while (last + 1 < stamps.length && stamps[last + 1] - stamps[last] < SPAN_GAP_NANOS) {
                last++;
            }
            for (String next = stamps[last] < firstLive ? null : "0.0"; next != null; ) {
                String[] place = next.split("\\.", 2);
                Page<ArchivedTick> page = read(
                        instrument,
                        new Span(stamps[first], stamps[last]),
                        Long.parseLong(place[0]),
                        Integer.parseInt(place[1]),
                        Page.LARGEST_SIZE,
                        corrections);
                for (ArchivedTick tick : page.items()) {
                    long stamp = TickSeries.epochNanos(tick.time());
                    Double price = tick.corrected() == null
                            ? Double.valueOf(tick.price())
                            : tick.corrected().price();
                    if (price != null && Arrays.binarySearch(stamps, stamp) >= 0) {
                        found.computeIfAbsent(stamp, unused -> new ArrayList<>())
                                .add(new LiveTick(tick.entry(), tick.position(), price));
                    }
                }
                next = page.next();
            }
        }
        return found;
    }

    /** Starts at position {@code fromPosition} of entry {@code fromEntry}. */
    Page<ArchivedTick> read(
            @Nullable String instrument,
            Span span,
            long fromEntry,
            int fromPosition,
            int limit,
            TickCorrections corrections) {
        List<Indexed> entries = sql.list(
                "select entry, arrived_at, senders from tick_archive where entry >= ? and last_nanos >= ? and first_nanos <= ?"
                        + " order by entry limit ?",
                row -> new Indexed(row.getLong(1), row.getTimestamp(2).toInstant(), row.getString(3)),
                fromEntry,
                span.fromNanos(),
                span.toNanos(),
                ENTRIES_A_PAGE + 1);
        List<ArchivedTick> found = new ArrayList<>();
        for (Indexed indexed : entries.subList(0, Math.min(entries.size(), ENTRIES_A_PAGE))) {
            TickColumns ticks = TickEntry.decode(outbox.read(StreamName.TICKS, indexed.entry() - 1, 1)
                            .get(0)
                            .payload())
                    .ticks();
            for (int i = indexed.entry() == fromEntry ? fromPosition : 0; i < ticks.size(); i++) {
                String id = ticks.instruments().get(ticks.instrumentAt(i));
                if (!span.contains(ticks.nanosAt(i)) || (instrument != null && !instrument.equals(id))) {
                    continue;
                }
                if (found.size() == limit) {
                    return new Page<>(found, indexed.entry() + "." + i);
                }
                found.add(new ArchivedTick(
                        TickSeries.instant(ticks.nanosAt(i)),
                        id,
                        ticks.priceAt(i),
                        indexed.arrivedAt(),
                        indexed.senders(),
                        corrections
                                .of(indexed.entry(), i)
                                .map(version -> new Corrected(version.tick().after(), version.batch()))
                                .orElse(null),
                        indexed.entry(),
                        i));
            }
        }
        return new Page<>(
                found,
                entries.size() > ENTRIES_A_PAGE ? entries.get(ENTRIES_A_PAGE).entry() + ".0" : null);
    }
}
