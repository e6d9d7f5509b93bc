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
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.knowledge.Changes;
import org.indexwerk.indexcalc.knowledge.Impact;
import org.indexwerk.indexcalc.knowledge.Impacts;
import org.indexwerk.indexcalc.knowledge.Knowledge;
import org.indexwerk.indexcalc.knowledge.Known;
import org.indexwerk.indexcalc.knowledge.Lineage;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.replicas.Replicas;
import org.indexwerk.indexcalc.replicas.Share;
import org.indexwerk.indexcalc.replicas.SupersededException;
import org.indexwerk.indexcalc.ticks.LastTicks;
import org.indexwerk.indexcalc.ticks.LiveSpans;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.indexcalc.ticks.TickCheckpoint;
import org.indexwerk.indexcalc.ticks.TickWindow;
import org.indexwerk.platform.facts.FactBatch;
import org.indexwerk.platform.facts.TickCorrections;
import org.indexwerk.platform.facts.TickEntry;
import org.indexwerk.platform.results.Results;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/**
 * One replica's work during one epoch. It starts from what is saved, and then takes batches and ticks in the order in
 * which market-data accepted them. After any exception it is dropped, and a new one starts.
 */
final class Shift {
    /** A local date is at most this long. */
    private static final long LONGEST_DAY_NANOS = TimeUnit.HOURS.toNanos(25);

    /** A close that is later than this catches up from the archive instead of from memory. */
    private static final long HOLD_TICKS_NANOS = TimeUnit.MINUTES.toNanos(30);

    private static final long LIVE_STEP_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int ENTRIES_A_READ = 200;

    private final Share share;
    private final Knowledge knowledge;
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

    /** {@code knowledge} must not be ahead of the share's batch. */
    Shift(
            Share share,
            Knowledge knowledge,
            Inbox inbox,
            Outbox outbox,
            Replicas replicas,
            Records records,
            TickArchive archive,
            Duration cutOff,
            Duration silenceLimit) {
        this.share = share;
        this.knowledge = knowledge;
        this.inbox = inbox;
        this.replicas = replicas;
        this.records = records;
        this.cutOff = cutOff;
        this.silenceLimit = silenceLimit;
        this.archive = archive;
        lastTicks = archive.follower();
        unsent = new Unsent(replicas, records, outbox, share);
        market = knowledge.known().market(this::innerIndex);
        lineage = new Lineage(knowledge.known(), market);
    }

    long epoch() {
        return share.epoch();
    }

    /** Takes in every batch that has come, since another replica may have saved states from any of them. */
    void begin() {
        Changes changes = new Changes();
        while (knowledge
                .peek()
                .filter(batch -> batch.afterTicks() <= archive.newest())
                .isPresent()) {
            knowledge.take(knowledge.known().batch() < share.batch() ? new Changes() : changes);
        }
        if (knowledge.known().batch() < share.batch()) {
            throw new IllegalStateException("Batch " + share.batch() + " was finished, but is not in the inbox.");
        }
        nowNanos = share.markNanos();
        knowledge.lastBatch().ifPresent(this::readClock);
        lastEntry = Math.max(
                archive.lastAtOrBefore(share.markNanos(), knowledge.known().batch()),
                knowledge.lastBatch().map(FactBatch::afterTicks).orElse(0L));
        TickCorrections corrections = knowledge.known().tickCorrections();
        Optional<TickCheckpoint> checkpoint = archive.checkpointBefore(share.markNanos(), lastEntry, corrections);
        checkpoint.ifPresent(spans::restore);
        archive.scan(checkpoint.orElse(null), lastEntry, corrections, entry -> {
            window.add(entry);
            lastTicks.add(entry);
            feed = entry.feed();
            if (window.isFull() || window.markNanos() < share.markNanos()) {
                window.forget(window.markNanos(), Long.MAX_VALUE);
            }
        });
        nowNanos = Math.max(share.markNanos(), window.markNanos());
        knowledge.lastBatch().ifPresent(this::readClock);
        replayNanos = feed == TickEntry.Feed.LIVE ? null : replayNanos;
        window.forget(Math.min(share.markNanos(), nowNanos), Long.MAX_VALUE);
        knowledge.known().facts().ticks().forEach((id, ticks) -> window.addLoaded(id, ticks, nowNanos));
        if (feed != null) {
            unsent.add(Results.Feed.valueOf(feed.name()));
        }
        market = knowledge.known().market(this::innerIndex);
        lineage = new Lineage(knowledge.known(), market);
        takeOn(records.statuses());
        forced = records.forcedCloses();
        resumeFromCheckpoint();
        records.owedRestatements().forEach((id, impact) -> roster.find(id).ifPresent(index -> index.follow(impact)));
        apply(changes);
    }

    /** It comes before the changes are applied, so that they are judged against these states as against any. */
    private void resumeFromCheckpoint() {
        Map<String, IndexState> states = records.liveStates();
        for (OwnedIndex index : roster.all()) {
            IndexState state = states.get(index.definition.id());
            if (state != null
                    && roster.savesLiveState(index)
                    && Objects.equals(state.lastClose(), index.ledger.lastPublished())
                    && Objects.equals(state.lastClose(), index.ledger.recordedThrough())) {
                index.resume(state, moment(null), window.board());
            }
        }
    }

    private void checkpoint() {
        TickCheckpoint checkpoint = lastTicks.cut(lastEntry, spans);
        if (share.slot() == 0) {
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
        Optional<FactBatch> batch = knowledge.peek();
        if (batch.isPresent() && batch.get().afterTicks() <= lastEntry) {
            takeBatch(batch.get());
            return true;
        }
        long before = nowNanos;
        TickEntry.Feed feedBefore = feed;
        boolean read = readTicks();
        if (nowNanos > before || feed != feedBefore) {
            settle(null);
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
            settle(null);
        }
    }

    /** Reads up to a batch that is still to be taken: a mark after it must not close a day without its facts. */
    private boolean readTicks() {
        if (unread.isEmpty()) {
            unread.addAll(inbox.read(StreamName.TICKS, lastEntry, ENTRIES_A_READ));
        }
        long first = lastEntry;
        long start = nowNanos;
        while (!unread.isEmpty()) {
            TickEntry entry = TickEntry.decode(unread.element().payload());
            if (entry.afterBatch() > knowledge.known().batch()) {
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
            // No tick can be taken off the board, so the next shift reads it anew.
            throw new SupersededException("Ticks have been corrected.");
        }
        Set<String> existing = knowledge.known().definitions().keySet();
        Changes changes = new Changes();
        knowledge.take(changes);
        readClock(batch);
        market = knowledge.known().market(this::innerIndex);
        if (changes.mayRelink()) {
            lineage = new Lineage(knowledge.known(), market);
            // Another replica may have been told by its own share, so all of them look at every index.
            if (existing.stream()
                    .anyMatch(id ->
                            share.owns(lineage.familyOf(id)) != roster.find(id).isPresent())) {
                throw replicas.regroup(share);
            }
            takeOn(Map.of());
        }
        changes.idsWithNewTicks()
                .forEach(id -> window.addLoaded(id, knowledge.known().loadedTicks(id), nowNanos));
        apply(changes);
    }

    /** While the feed is live, its own marks are the clock: only they say that the feed was live up to them. */
    private void readClock(FactBatch batch) {
        if (feed != TickEntry.Feed.LIVE) {
            nowNanos = Math.max(nowNanos, TickSeries.epochNanos(batch.receivedAt()));
        }
        FactBatch.Replay replay = batch.replay();
        replayNanos = replay == null || replay.last() ? null : TickSeries.epochNanos(replay.mark());
    }

    private void takeOn(Map<String, StatusRow> saved) {
        Known known = knowledge.known();
        known.definitions().forEach((id, definition) -> {
            if (share.owns(lineage.familyOf(id)) && roster.find(id).isEmpty()) {
                StatusRow status = saved.get(id);
                roster.add(new OwnedIndex(
                        definition,
                        Objects.requireNonNull(known.texts().get(id)),
                        status,
                        status == null ? nowNanos : share.markNanos(),
                        unsent,
                        records));
            }
        });
        roster.arrange(lineage, window.board());
    }

    private void apply(Changes changes) {
        Known known = knowledge.known();
        unsent.workingOn(known.batch());
        if (share.slot() == 0) {
            changes.instrumentsWithNewRows()
                    .forEach(id -> unsent.add(known.facts().instrument(id, LocalDate.MAX)));
        }
        for (OwnedIndex index : roster.all()) {
            Impacts.of(index.definition, index.ledger.lastPublished(), known, market, changes)
                    .ifPresent(index::notify);
            index.ledger.decisions.follow(knowledge, changes);
        }
        roster.passOnAlongChains();
        settle(replayed(changes.replay()));
    }

    /** A book's levels end with the date of its last tick, so a replay never fills a later outage of the live feed. */
    private Moment.@Nullable Replayed replayed(FactBatch.@Nullable Replay replay) {
        if (replay == null) {
            return null;
        }
        long lastTick = knowledge.known().facts().ticks().values().stream()
                .filter(ticks -> ticks.size() > 0)
                .mapToLong(ticks -> ticks.epochNanosAt(ticks.size() - 1))
                .max()
                .orElse(Long.MIN_VALUE);
        long after = replay.from().isAfter(Instant.EPOCH) ? TickSeries.epochNanos(replay.from()) : Long.MIN_VALUE;
        return new Moment.Replayed(after, Math.min(TickSeries.epochNanos(replay.mark()), lastTick + LONGEST_DAY_NANOS));
    }

    private void settle(Moment.@Nullable Replayed replay) {
        Moment.Replayed asked = replay;
        do {
            if (lineage.hasCycles()) {
                roster.all().forEach(index -> lineage.cycleOf(index.definition.id())
                        .filter(cycle -> index.impact() != null)
                        .ifPresent(index::fail));
            }
            new Settlement(moment(asked), window, archive, lastEntry, records, unsent).settle(roster);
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
        Moment moment = moment(null);
        Silences silences = new Silences(market.facts(), lastTicks::nanosOf, TickSeries.instant(nowNanos));
        for (List<OwnedIndex> layer : roster.layers()) {
            for (OwnedIndex index : layer) {
                if (index.isLive) {
                    index.silence.look(moment, feed == TickEntry.Feed.LIVE, silences, silenceLimit);
                }
            }
        }
    }

    private Moment moment(Moment.@Nullable Replayed replay) {
        return new Moment(
                knowledge,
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
