package org.indexwerk.indexcalc.calculation;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.indexwerk.contracts.facts.BatchOutline;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.shards.Progress;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.indexcalc.ticks.TickCursor;
import org.jspecify.annotations.Nullable;

/** A lane's place in the two streams of market-data, and the time that follows from it. */
final class LaneClock {

    /** A local date is at most this long. */
    private static final long LONGEST_DAY_NANOS = TimeUnit.HOURS.toNanos(25);
    /** A backlog of ticks is taken in steps, so that its first levels go out soon. */
    private static final long LIVE_STEP_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final TickArchive archive;
    private TickCursor ticks;
    private InputView inputs;
    /** The newest batch that the lane has taken, or has gone past because it reaches none of the lane's indices. */
    private long passedBatch;

    private long nowNanos;
    private @Nullable Long replayNanos;

    private LaneClock(TickArchive archive, TickCursor ticks, InputView inputs) {
        this.archive = archive;
        this.ticks = ticks;
        this.inputs = inputs;
        passedBatch = inputs.batch();
    }

    /** At that mark, or at the newest batch if that came later. */
    static LaneClock at(long markNanos, InputView inputs, TickArchive archive) {
        long entry = Math.max(
                archive.lastAtOrBefore(markNanos, inputs.batch()),
                inputs.lastBatch().map(FactBatch::afterTicks).orElse(0L));
        LaneClock clock = new LaneClock(
                archive,
                TickCursor.at(archive, entry, markNanos, inputs.snapshot().tickCorrections()),
                inputs);
        clock.readTime();
        clock.ticks.window().forget(Math.min(markNanos, clock.nowNanos), Long.MAX_VALUE);
        clock.addLoadedTicks(inputs.snapshot().facts().ticks().keySet());
        return clock;
    }

    LaneClock copy() {
        LaneClock copy = new LaneClock(archive, ticks.copy(), inputs);
        copy.passedBatch = passedBatch;
        copy.nowNanos = nowNanos;
        copy.replayNanos = replayNanos;
        return copy;
    }

    TickCursor ticks() {
        return ticks;
    }

    InputView inputs() {
        return inputs;
    }

    long nowNanos() {
        return nowNanos;
    }

    /** The time by which days close: a replay's mark while one is under way, and otherwise now. */
    long clockNanos() {
        return Objects.requireNonNullElse(replayNanos, nowNanos);
    }

    /** Where the lane stands. Its batch is the newest that it no longer waits for. */
    Progress place() {
        return new Progress(passedBatch, nowNanos);
    }

    /** Whether {@code newest} has a batch whose place among the ticks has been reached. */
    boolean isDueFor(InputView newest) {
        return newest.batch() > inputs.batch() && newest.placeAfter(inputs.batch()) <= ticks.lastEntry();
    }

    /** Takes all of the newer batches at once, as a restart would, and the ticks that came before the last of them. */
    Changes take(InputView newest) {
        Changes changes = newest.changesSince(inputs.batch());
        inputs = newest;
        passedBatch = Math.max(passedBatch, newest.batch());
        TickCorrections corrections = newest.snapshot().tickCorrections();
        if (changes.correctsTicks()) {
            // A tick cannot be removed from a board.
            ticks = TickCursor.at(archive, ticks.lastEntry(), nowNanos, corrections);
            addLoadedTicks(newest.snapshot().facts().ticks().keySet());
        } else {
            addLoadedTicks(changes.idsWithNewTicks());
        }
        ticks.takeThrough(newest.lastBatch().orElseThrow().afterTicks(), corrections);
        readTime();
        return changes;
    }

    private void addLoadedTicks(Set<String> ids) {
        ids.forEach(id -> ticks.window().addLoaded(id, inputs.snapshot().loadedTicks(id), nowNanos));
    }

    /** While the feed is live, only its marks move the clock. The time of a batch does not show that ticks were arriving. */
    private void readTime() {
        nowNanos = Math.max(nowNanos, ticks.window().markNanos());
        FactBatch batch = inputs.lastBatch().orElse(null);
        replayNanos = null;
        if (batch != null && !ticks.isLive()) {
            nowNanos = Math.max(nowNanos, TickSeries.epochNanos(batch.receivedAt()));
            FactBatch.Replay replay = batch.replay();
            replayNanos = replay == null || replay.last() ? null : TickSeries.epochNanos(replay.mark());
        }
    }

    /**
     * Takes some ticks, and says whether there were any. It stops before those that came after a batch which the lane
     * has not passed: their time could close a day without the facts in that batch.
     */
    boolean readTicks() {
        long first = ticks.lastEntry();
        long start = nowNanos;
        TickEntry.Feed feed = ticks.feed();
        while (ticks.peek().filter(entry -> entry.afterBatch() <= passedBatch).isPresent()) {
            ticks.take(inputs.snapshot().tickCorrections());
            nowNanos = Math.max(nowNanos, ticks.window().markNanos());
            boolean stepIsFull = ticks.isLive()
                    && (nowNanos - start >= LIVE_STEP_NANOS || ticks.window().isFull());
            if (ticks.feed() != feed || stepIsFull || !ticks.hasReadAhead()) {
                break;
            }
        }
        replayNanos = ticks.isLive() ? null : replayNanos;
        return ticks.lastEntry() > first;
    }

    /** Whether {@link #readTicks} has stopped before a batch. */
    boolean isBeforeBatch() {
        return ticks.hasReadAhead() && ticks.peek().orElseThrow().afterBatch() > passedBatch;
    }

    /** That of the batch before which it stands. A batch of the first release has none. */
    Optional<BatchOutline> nextOutline() {
        return ticks.peek()
                .filter(entry -> entry.afterBatch() == passedBatch + 1)
                .map(TickEntry::outline);
    }

    void passBatch() {
        passedBatch++;
    }

    /** A book's levels end with the date of its last tick, so a replay never fills a later outage of the live feed. */
    AsOf.@Nullable Replayed replayed(FactBatch.@Nullable Replay replay) {
        if (replay == null) {
            return null;
        }
        long lastTick = inputs.snapshot().facts().ticks().values().stream()
                .filter(loaded -> loaded.size() > 0)
                .mapToLong(loaded -> loaded.epochNanosAt(loaded.size() - 1))
                .max()
                .orElse(Long.MIN_VALUE);
        long after = replay.from().isAfter(Instant.EPOCH) ? TickSeries.epochNanos(replay.from()) : Long.MIN_VALUE;
        return new AsOf.Replayed(after, Math.min(TickSeries.epochNanos(replay.mark()), lastTick + LONGEST_DAY_NANOS));
    }
}
