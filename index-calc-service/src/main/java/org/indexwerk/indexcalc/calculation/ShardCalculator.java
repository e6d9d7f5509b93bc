package org.indexwerk.indexcalc.calculation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.inputs.Impacts;
import org.indexwerk.indexcalc.inputs.InputReader;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.inputs.Lineage;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.replicas.Replicas;
import org.indexwerk.indexcalc.replicas.Shard;
import org.indexwerk.indexcalc.replicas.SupersededException;
import org.indexwerk.indexcalc.ticks.LastTicks;
import org.indexwerk.indexcalc.ticks.LiveSpans;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.indexcalc.ticks.TickCheckpoint;
import org.indexwerk.indexcalc.ticks.TickWindow;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/**
 * Calculates one replica's shard during one epoch. It starts from what is saved, and then takes batches and ticks
 * in the order in which market-data accepted them. After any exception it is dropped, and a new one starts.
 */
final class ShardCalculator {
    /** A local date is at most this long. */
    private static final long LONGEST_DAY_NANOS = TimeUnit.HOURS.toNanos(25);

    /** Ticks stay in memory this long for an index whose close is late. After that it reads them from the archive. */
    private static final long HOLD_TICKS_NANOS = TimeUnit.MINUTES.toNanos(30);

    private static final long LIVE_STEP_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int ENTRIES_A_READ = 200;

    private final Shard shard;
    private final InputReader inputs;
    private final Inbox inbox;
    private final Replicas replicas;
    private final Records records;
    private final Duration cutOff;
    private final Duration silenceLimit;
    private final TickArchive archive;
    private final LastTicks lastTicks;
    private final Unsent unsent;
    private final LiveSpans spans = new LiveSpans();
    private final TickWindow window = new TickWindow(TickBoard.empty(), spans);
    private final Roster roster = new Roster();
    private final Deque<Entry> unread = new ArrayDeque<>();
    private Market market;
    private Lineage lineage;
    private Map<String, LocalDate> forced = Map.of();
    private TickEntry.@Nullable Feed feed;
    private long lastEntry;
    private long nowNanos;
    private @Nullable Long replayNanos;

    /** {@code inputs} must not be ahead of the shard's batch. */
    ShardCalculator(
            Shard shard,
            InputReader inputs,
            Inbox inbox,
            Outbox outbox,
            Replicas replicas,
            Records records,
            TickArchive archive,
            Duration cutOff,
            Duration silenceLimit) {
        this.shard = shard;
        this.inputs = inputs;
        this.inbox = inbox;
        this.replicas = replicas;
        this.records = records;
        this.cutOff = cutOff;
        this.silenceLimit = silenceLimit;
        this.archive = archive;
        lastTicks = archive.follower();
        unsent = new Unsent(replicas, records, outbox, shard);
        market = inputs.snapshot().market(this::innerIndex);
        lineage = new Lineage(inputs.snapshot(), market);
    }

    long epoch() {
        return shard.epoch();
    }

    /** Takes in every batch that has come, since another replica may have saved states from any of them. */
    void begin() {
        Changes changes = new Changes();
        while (inputs.peek()
                .filter(batch -> batch.afterTicks() <= archive.newest())
                .isPresent()) {
            inputs.take(inputs.snapshot().batch() < shard.batch() ? new Changes() : changes);
        }
        if (inputs.snapshot().batch() < shard.batch()) {
            throw new IllegalStateException("Batch " + shard.batch() + " was finished, but is not in the inbox.");
        }
        nowNanos = shard.markNanos();
        inputs.lastBatch().ifPresent(this::readClock);
        lastEntry = Math.max(
                archive.lastAtOrBefore(shard.markNanos(), inputs.snapshot().batch()),
                inputs.lastBatch().map(FactBatch::afterTicks).orElse(0L));
        TickCorrections corrections = inputs.snapshot().tickCorrections();
        Optional<TickCheckpoint> checkpoint = archive.checkpointBefore(shard.markNanos(), lastEntry, corrections);
        checkpoint.ifPresent(spans::restore);
        archive.scan(checkpoint.orElse(null), lastEntry, corrections, entry -> {
            window.add(entry);
            lastTicks.add(entry);
            feed = entry.feed();
            if (window.isFull() || window.markNanos() < shard.markNanos()) {
                window.forget(window.markNanos(), Long.MAX_VALUE);
            }
        });
        nowNanos = Math.max(shard.markNanos(), window.markNanos());
        inputs.lastBatch().ifPresent(this::readClock);
        replayNanos = feed == TickEntry.Feed.LIVE ? null : replayNanos;
        window.forget(Math.min(shard.markNanos(), nowNanos), Long.MAX_VALUE);
        inputs.snapshot().facts().ticks().forEach((id, ticks) -> window.addLoaded(id, ticks, nowNanos));
        if (feed != null) {
            unsent.add(Results.Feed.valueOf(feed.name()));
        }
        market = inputs.snapshot().market(this::innerIndex);
        lineage = new Lineage(inputs.snapshot(), market);
        takeOn(records.statuses());
        forced = records.forcedCloses();
        resumeFromCheckpoint();
        records.owedRestatements().forEach((id, impact) -> roster.find(id).ifPresent(index -> index.follow(impact)));
        apply(changes);
    }

    /** Runs before new changes are applied, so that they can outdate a checkpoint as they would any other state. */
    private void resumeFromCheckpoint() {
        Map<String, IndexState> states = records.liveStates();
        for (OwnedIndex index : roster.all()) {
            IndexState state = states.get(index.definition.id());
            if (state != null
                    && roster.savesLiveState(index)
                    && Objects.equals(state.lastClose(), index.tracker.lastPublished())
                    && Objects.equals(state.lastClose(), index.tracker.recordedThrough())) {
                index.resume(state, asOf(null), window.board());
            }
        }
    }

    private void checkpoint() {
        TickCheckpoint checkpoint = lastTicks.cut(lastEntry, spans);
        if (shard.slot() == 0) {
            archive.save(checkpoint);
        }
        for (OwnedIndex index : roster.all()) {
            if (feed == TickEntry.Feed.LIVE && index.readsTicks() && roster.savesLiveState(index)) {
                index.stateIfValid().ifPresent(state -> unsent.addLive(StateRow.of(index.definition.id(), state)));
            }
        }
    }

    /** Does the next piece of work, and says whether there was any. */
    boolean step() {
        Optional<FactBatch> batch = inputs.peek();
        if (batch.isPresent() && batch.get().afterTicks() <= lastEntry) {
            takeBatch(batch.get());
            return true;
        }
        long before = nowNanos;
        TickEntry.Feed feedBefore = feed;
        boolean read = readTicks();
        if (nowNanos > before || feed != feedBefore) {
            calculate(null);
        }
        return read;
    }

    /** Looks for closes that an operator has forced. */
    void checkForced() {
        Map<String, LocalDate> before = forced;
        forced = records.forcedCloses();
        List<OwnedIndex> woken = forced.entrySet().stream()
                .filter(close -> !close.getValue().equals(before.get(close.getKey())))
                .flatMap(close -> roster.find(close.getKey()).stream())
                .toList();
        woken.forEach(index -> index.notify(Impact.WAKE));
        if (!woken.isEmpty()) {
            calculate(null);
        }
    }

    /**
     * Stops before ticks that came after an unread batch: their time could close a day without the facts in that
     * batch.
     */
    private boolean readTicks() {
        if (unread.isEmpty()) {
            unread.addAll(inbox.read(StreamName.TICKS, lastEntry, ENTRIES_A_READ));
        }
        long first = lastEntry;
        long start = nowNanos;
        while (!unread.isEmpty()) {
            TickEntry entry = TickEntry.decode(unread.element().payload());
            if (entry.afterBatch() > inputs.snapshot().batch()) {
                break;
            }
            lastEntry = unread.remove().number();
            window.add(entry);
            lastTicks.add(entry);
            nowNanos = Math.max(nowNanos, entry.markNanos());
            if (entry.feed() != feed) {
                feed = entry.feed();
                unsent.add(Results.Feed.valueOf(feed.name()));
                break;
            }
            if (feed == TickEntry.Feed.LIVE && (nowNanos - start >= LIVE_STEP_NANOS || window.isFull())) {
                break;
            }
        }
        replayNanos = feed == TickEntry.Feed.LIVE ? null : replayNanos;
        return lastEntry > first;
    }

    private void takeBatch(FactBatch batch) {
        if (batch.correction() != null && batch.correction().changesTicks()) {
            // A tick cannot be removed from the board, so a new calculator must read all of them again.
            throw new SupersededException("Ticks have been corrected.");
        }
        Set<String> existing = inputs.snapshot().definitions().keySet();
        Changes changes = new Changes();
        inputs.take(changes);
        readClock(batch);
        market = inputs.snapshot().market(this::innerIndex);
        if (changes.mayRelink()) {
            lineage = new Lineage(inputs.snapshot(), market);
            // A new link has moved an index into or out of this shard, so all replicas must divide the indices
            // anew.
            if (existing.stream()
                    .anyMatch(id ->
                            shard.owns(lineage.familyOf(id)) != roster.find(id).isPresent())) {
                throw replicas.regroup(shard);
            }
            takeOn(Map.of());
        }
        changes.idsWithNewTicks()
                .forEach(id -> window.addLoaded(id, inputs.snapshot().loadedTicks(id), nowNanos));
        apply(changes);
    }

    /**
     * While the feed is live, only its marks move the clock. The time of a batch does not show that ticks were
     * arriving.
     */
    private void readClock(FactBatch batch) {
        if (feed != TickEntry.Feed.LIVE) {
            nowNanos = Math.max(nowNanos, TickSeries.epochNanos(batch.receivedAt()));
        }
        FactBatch.Replay replay = batch.replay();
        replayNanos = replay == null || replay.last() ? null : TickSeries.epochNanos(replay.mark());
    }

    private void takeOn(Map<String, StatusRow> saved) {
        InputSnapshot snapshot = inputs.snapshot();
        snapshot.definitions().forEach((id, definition) -> {
            if (shard.owns(lineage.familyOf(id)) && roster.find(id).isEmpty()) {
                StatusRow status = saved.get(id);
                roster.add(new OwnedIndex(
                        definition,
                        Objects.requireNonNull(snapshot.texts().get(id)),
                        status,
                        status == null ? nowNanos : shard.markNanos(),
                        unsent,
                        records));
            }
        });
        roster.arrange(lineage, window.board());
    }

    private void apply(Changes changes) {
        InputSnapshot snapshot = inputs.snapshot();
        unsent.workingOn(snapshot.batch());
        if (shard.slot() == 0) {
            changes.instrumentsWithNewRows()
                    .forEach(id -> unsent.add(snapshot.facts().instrument(id, LocalDate.MAX)));
        }
        for (OwnedIndex index : roster.all()) {
            Impacts.of(index.definition, index.tracker.lastPublished(), snapshot, market, changes)
                    .ifPresent(index::notify);
            index.tracker.decisions.follow(inputs, changes);
        }
        roster.passOnAlongChains();
        calculate(replayed(changes.replay()));
    }

    /** A book's levels end with the date of its last tick, so a replay never fills a later outage of the live feed. */
    private AsOf.@Nullable Replayed replayed(FactBatch.@Nullable Replay replay) {
        if (replay == null) {
            return null;
        }
        long lastTick = inputs.snapshot().facts().ticks().values().stream()
                .filter(ticks -> ticks.size() > 0)
                .mapToLong(ticks -> ticks.epochNanosAt(ticks.size() - 1))
                .max()
                .orElse(Long.MIN_VALUE);
        long after = replay.from().isAfter(Instant.EPOCH) ? TickSeries.epochNanos(replay.from()) : Long.MIN_VALUE;
        return new AsOf.Replayed(after, Math.min(TickSeries.epochNanos(replay.mark()), lastTick + LONGEST_DAY_NANOS));
    }

    private void calculate(AsOf.@Nullable Replayed replay) {
        AsOf.Replayed asked = replay;
        do {
            if (lineage.hasCycles()) {
                roster.all().forEach(index -> lineage.cycleOf(index.definition.id())
                        .filter(cycle -> index.impact() != null)
                        .ifPresent(index::fail));
            }
            new CalculationPass(asOf(asked), window, archive, lastEntry, records, unsent).calculate(roster);
            asked = null;
        } while (roster.chains().stream().flatMap(List::stream).anyMatch(index -> index.impact() != null));
        lookForSilentMembers();
        if (lastTicks.isCheckpointDue()) {
            checkpoint();
        }
        unsent.finish(nowNanos);
        long neededAfter = nowNanos;
        for (OwnedIndex index : roster.all()) {
            long through = index.levels.throughNanos();
            if (through < neededAfter && through > nowNanos - HOLD_TICKS_NANOS && index.readsTicks()) {
                neededAfter = through;
            }
        }
        window.forget(nowNanos, neededAfter);
    }

    private void lookForSilentMembers() {
        AsOf asOf = asOf(null);
        Silences silences = new Silences(market.facts(), lastTicks::nanosOf, TickSeries.instant(nowNanos));
        for (List<OwnedIndex> layer : roster.layers()) {
            for (OwnedIndex index : layer) {
                if (index.isLive) {
                    index.silence.look(asOf, feed == TickEntry.Feed.LIVE, silences, silenceLimit);
                }
            }
        }
    }

    private AsOf asOf(AsOf.@Nullable Replayed replay) {
        return new AsOf(
                inputs,
                market,
                nowNanos,
                Objects.requireNonNullElse(replayNanos, nowNanos),
                cutOff,
                spans,
                replay,
                forced);
    }

    private Upstream.InnerIndex innerIndex(String id) {
        return roster.find(id).map(OwnedIndex::asInput).orElse(new Upstream.InnerIndex(Series.EMPTY, null, false));
    }
}
