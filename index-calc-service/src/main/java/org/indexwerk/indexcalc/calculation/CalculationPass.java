package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.indexcalc.ticks.TickWindow;

/**
 * Brings the indices of a lane up to one {@link AsOf}, inner ones first. Most continue on the shared board of
 * recent ticks. Those that need older ticks read the archive together, and then return to the board.
 */
final class CalculationPass {
    private static final LocalDate NO_LIMIT = LocalDate.of(9999, 1, 1);

    private final AsOf asOf;
    private final TickWindow window;
    private final TickArchive archive;
    private final long lastEntry;
    private final Records records;
    private final Unsent unsent;
    private final Map<OwnedIndex, IndexState> planned = new HashMap<>();
    private final Map<String, TickSeries.Builder> innerLevels = new HashMap<>();

    CalculationPass(AsOf asOf, TickWindow window, TickArchive archive, long lastEntry, Records records, Unsent unsent) {
        this.asOf = asOf;
        this.window = window;
        this.archive = archive;
        this.lastEntry = lastEntry;
        this.records = records;
        this.unsent = unsent;
    }

    void calculate(Roster roster) {
        if (asOf.replay() != null) {
            roster.all().stream().filter(index -> index.isLive).forEach(index -> index.notify(Impact.WAKE));
        }
        roster.chains().forEach(this::planIfBehind);
        for (List<OwnedIndex> layer : roster.layers()) {
            List<OwnedIndex> behind = new ArrayList<>();
            for (OwnedIndex index : layer) {
                if (!advanceOnBoard(index, roster.isChained(index))) {
                    behind.add(index);
                }
            }
            if (!behind.isEmpty()) {
                catchUp(behind);
            }
        }
    }

    /** Returns false if the index needs older ticks than the board has, and so must catch up from the archive. */
    private boolean advanceOnBoard(OwnedIndex index, boolean chained) {
        if (!planned.isEmpty() && planned.containsKey(index)) {
            return false;
        }
        if (index.impact() != null) {
            IndexState state =
                    index.stateIfValid().filter(valid -> !replays(index)).orElse(null);
            if (state != null) {
                index.resume(state, asOf, window.board());
            } else if (chained) {
                // An inner index has just been restated. The next pass rewinds the whole chain.
                return true;
            } else if (index.isLive && (replays(index) || index.followsEveryTick())) {
                planned.put(index, savedState(index, NO_LIMIT, Long.MAX_VALUE));
                return false;
            } else {
                index.rewind(savedState(index, NO_LIMIT, Long.MAX_VALUE), asOf, window.board());
            }
        }
        if (!isBehind(index, chained)) {
            index.advance(Long.MAX_VALUE, asOf);
        } else if (index.wouldMove(asOf)) {
            if (chained) {
                index.notify(Impact.WAKE);
                return true;
            }
            return false;
        }
        index.rest(asOf);
        unsent.commitIfLarge();
        return true;
    }

    private boolean replays(OwnedIndex index) {
        return index.isLive && asOf.replay() != null;
    }

    private boolean isBehind(OwnedIndex index, boolean chained) {
        return index.isLive && index.isRunning() && needsTicksAfter(index, chained) < window.floorNanos();
    }

    /** An index outside a chain that reads only last prices needs past ticks only for the levels that it still owes. */
    private long needsTicksAfter(OwnedIndex index, boolean chained) {
        if (chained || index.followsEveryTick()) {
            return index.levels.throughNanos();
        }
        long given = Math.max(index.levels.givenThroughNanos(), asOf.nowNanos() - LevelStream.CATCH_UP_NANOS);
        return asOf.spans().isLiveAfter(given) ? given : asOf.spans().sameThrough(given);
    }

    /**
     * In a chain, one index's levels are the next one's ticks. So each must go back at least as far as those built
     * on it.
     */
    private void planIfBehind(List<OwnedIndex> outermostFirst) {
        if (outermostFirst.stream()
                .noneMatch(index -> replays(index)
                        || (index.impact() != null && index.stateIfValid().isEmpty())
                        || (isBehind(index, true) && (index.impact() != null || index.wouldMove(asOf))))) {
            return;
        }
        LocalDate since = NO_LIMIT;
        for (OwnedIndex index : outermostFirst) {
            Impact impact = Objects.requireNonNullElse(index.impact(), Impact.WAKE);
            since = Collections.min(List.of(since, index.nextDay(), impact.since()));
        }
        for (OwnedIndex index : outermostFirst) {
            long needed = index.outer.stream()
                    .flatMap(outer -> Optional.ofNullable(planned.get(outer)).stream())
                    .mapToLong(IndexState::throughNanos)
                    .min()
                    .orElse(Long.MAX_VALUE);
            planned.put(index, savedState(index, since, needed));
        }
    }

    private IndexState savedState(OwnedIndex index, LocalDate before, long throughNanos) {
        index.tracker.prepareRewind();
        if (index.tracker.lastPublished() == null) {
            return IndexState.NOT_STARTED;
        }
        Impact impact = Objects.requireNonNullElse(index.impact(), Impact.WAKE);
        AsOf.Replayed replay = asOf.replay();
        return records.stateBefore(
                index.definition.id(),
                Collections.min(List.of(before, impact.since())),
                index.isLive && replay != null ? Math.min(throughNanos, replay.afterNanos()) : throughNanos);
    }

    private void catchUp(List<OwnedIndex> behind) {
        TickWindow past = new TickWindow(new TickBoard(this::history), asOf.spans());
        long from = Long.MAX_VALUE;
        for (OwnedIndex index : behind) {
            IndexState state = planned.remove(index);
            if (state != null) {
                Impact impact = index.impact();
                // An inner index may have gone back further than was known when the chain was planned.
                boolean stale = impact != null
                        && state.lastClose() != null
                        && !state.lastClose().isBefore(impact.since());
                index.rewind(stale ? savedState(index, NO_LIMIT, state.throughNanos()) : state, asOf, past.board());
            } else {
                index.moveTo(past.board(), asOf);
            }
            if (Roster.feedsTicks(index)) {
                index.levels.feed(
                        innerLevels.computeIfAbsent(index.definition.id(), id -> new TickSeries.Builder())::add);
            }
            from = Math.min(from, index.isRunning() ? scanFrom(index) : Long.MAX_VALUE);
        }
        archive.scan(from, lastEntry, asOf.inputs().snapshot().tickCorrections(), entry -> {
            past.add(entry);
            if (past.isFull()) {
                behind.forEach(index -> index.advance(past.markNanos(), asOf));
                past.forget(past.markNanos(), Long.MAX_VALUE);
            }
        });
        for (OwnedIndex index : behind) {
            index.advance(Long.MAX_VALUE, asOf);
            index.moveTo(window.board(), asOf);
            index.rest(asOf);
            if (Roster.feedsTicks(index)) {
                Roster.feedBoard(index, window.board());
                window.addLoaded(index.definition.id(), history(index.definition.id()), window.floorNanos());
            }
            unsent.commitIfLarge();
        }
    }

    private long scanFrom(OwnedIndex index) {
        long start = TickSeries.epochNanos(index.definition.hours().closeTime(index.definition.startDate()));
        return Math.min(asOf.nowNanos(), Math.max(start, needsTicksAfter(index, Roster.feedsTicks(index))));
    }

    private TickSeries history(String id) {
        TickSeries.Builder levels = innerLevels.get(id);
        return levels != null ? levels.build() : asOf.inputs().snapshot().loadedTicks(id);
    }
}
