package org.indexwerk.marketdata.ticks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.indexwerk.contracts.facts.BatchOutline;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.marketdata.clock.ClockState;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/**
 * What the sequencer remembers between its rounds: each instrument's last tick, band and held tick. It is a copy of the
 * database, caught up under the clock's lock, and thrown away if a round fails.
 */
final class LiveMarket implements SequencerRound.Market {
    private static final long CHECKPOINT_ENTRIES = 500;

    private final Sql sql;
    private final Outbox outbox;
    private final Journal journal;
    private final Bands bands;
    private final Map<String, Quote> quotes = new HashMap<>();
    private final Map<String, SeenSequences> sourcesOfRound = new HashMap<>();
    private @Nullable Instruments instruments;
    /** The outlines of the batches that {@link #instruments} lacks, by their numbers. */
    private final NavigableMap<Long, BatchOutline> unread = new TreeMap<>();

    private long batch;
    private long entry = -1;
    private long checkpoint;
    private long bandRevision = -1;

    LiveMarket(Sql sql, Outbox outbox, Journal journal, Bands bands) {
        this.sql = sql;
        this.outbox = outbox;
        this.journal = journal;
        this.bands = bands;
    }

    /** Learns what other replicas, or an earlier run, have committed. */
    void catchUp(ClockState clockState) {
        batch = clockState.lastBatch();
        sourcesOfRound.clear();
        if (entry < 0 || clockState.lastEntry() - entry > 2 * CHECKPOINT_ENTRIES) {
            entry = sql.first(
                            "select entry, last_ticks from tick_checkpoint",
                            row -> fold(row.getLong(1), row.getBytes(2)))
                    .orElse(0L);
            checkpoint = entry;
        }
        while (entry < clockState.lastEntry()) {
            for (Entry next : outbox.read(StreamName.TICKS, entry, (int) CHECKPOINT_ENTRIES)) {
                entry = fold(next.number(), next.payload());
            }
        }
        // A large batch takes seconds to fold. Meanwhile the clock goes on, and so do the ticks that it is not about.
        if (instruments != null
                && instruments.batch < batch
                && (journal.hasFolded(batch)
                        || unread.tailMap(instruments.batch, false).size() < batch - instruments.batch)) {
            instruments = null;
        }
        unread.headMap(instruments == null ? batch : instruments.batch, true).clear();
        if (bandRevision != clockState.bandRevision()) {
            for (Quote quote : quotes.values()) {
                quote.band = Quote.DEFAULT_BAND;
                quote.held = null;
            }
            bands.all()
                    .forEach(band ->
                            remembered(band.instrument()).band = Objects.requireNonNullElse(band.percent(), 0.0) / 100);
            bands.held().forEach(held -> remembered(held.instrument()).held = held);
        }
    }

    /** Writes what the round changed here, in its transaction. */
    void store(SequencerRound round, ClockState after) {
        sourcesOfRound.forEach((source, seen) -> sql.update(
                "insert into tick_source values (?, ?) on conflict (source) do update set seen = excluded.seen",
                source,
                seen.stored()));
        bands.storeHeld(round.heldChanges);
        entry = after.lastEntry();
        bandRevision = after.bandRevision();
        if (entry - checkpoint >= CHECKPOINT_ENTRIES) {
            TickColumns.Builder last = TickColumns.builder();
            quotes.values().stream()
                    .filter(quote -> quote.nanos != SentTicks.ABSENT)
                    .forEach(quote -> last.add(quote.instrument, quote.nanos, quote.price));
            sql.update(
                    "insert into tick_checkpoint (entry, last_ticks) values (?, ?) on conflict (only_row)"
                            + " do update set entry = excluded.entry, last_ticks = excluded.last_ticks",
                    entry,
                    new TickEntry(after.markNanos(), after.feed(), after.lastBatch(), last.build()).encode());
            checkpoint = entry;
        }
    }

    @Override
    public @Nullable Quote quote(String instrument) {
        if (!unread.isEmpty() && mayHaveNews(instrument)) {
            instruments = null;
            unread.clear();
        }
        Quote quote = quotes.get(instrument);
        if (quote != null) {
            return quote;
        }
        String id = instruments().knows(instrument) ? instrument : instruments().tradingAs(instrument);
        return id == null ? null : remembered(id);
    }

    private boolean mayHaveNews(String instrument) {
        return !quotes.containsKey(instrument)
                || unread.values().stream()
                        .anyMatch(outline -> outline.names().contains(instrument)
                                || outline.traits().contains(BatchOutline.Trait.EVERYTHING)
                                || (outline.traits().contains(BatchOutline.Trait.FX)
                                        && instruments().isPair(instrument)));
    }

    /** Up to date for an instrument whose {@link #quote} was asked for in this round. */
    @Override
    public Instruments instruments() {
        if (instruments == null) {
            instruments = new Instruments(journal.known());
        }
        return instruments;
    }

    @Override
    public SeenSequences sequencesOf(String source) {
        return sourcesOfRound.computeIfAbsent(source, unused -> sql.first(
                        "select seen from tick_source where source = ?",
                        row -> SeenSequences.restore((Long[]) row.getArray(1).getArray()),
                        source)
                .orElseGet(SeenSequences::new));
    }

    private long fold(long number, byte[] payload) {
        TickEntry next = TickEntry.decode(payload);
        if (next.outline() != null) {
            unread.put(next.afterBatch(), next.outline());
        }
        TickColumns ticks = next.ticks();
        List<Quote> named = ticks.instruments().stream().map(this::remembered).toList();
        for (int i = 0; i < ticks.size(); i++) {
            Quote quote = named.get(ticks.instrumentAt(i));
            quote.nanos = ticks.nanosAt(i);
            quote.price = ticks.priceAt(i);
            quote.referencePrice = null;
        }
        return number;
    }

    private Quote remembered(String instrument) {
        return quotes.computeIfAbsent(instrument, Quote::new);
    }
}
