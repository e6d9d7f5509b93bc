package org.indexwerk.indexcalc.calculation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.indexcalc.shards.Progress;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.work.Stopwatch;
import org.indexwerk.platform.work.Watch;

/** Hands this replica's lanes to threads by their {@link Effort}, and joins those that have come to the same place. */
final class Lanes {

    /** A lane is often set aside for a moment. Only after this long are its indices shown as behind. */
    private static final long BEHIND_AFTER_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Map<Effort, List<Watch>> threads = new EnumMap<>(Effort.class);
    private final Stopwatch stopwatch;
    private final Runnable progressed;
    private final BiConsumer<Collection<OwnedShard>, RuntimeException> failed;
    /** The lane that has been worked on longest ago comes first. */
    private final List<Turn> turns = new ArrayList<>();

    /** What other threads may know of a lane, as of its last step. */
    private final class Turn {
        final Lane lane;
        boolean busy;
        Progress place;
        long keptUpNanos = stopwatch.nanos();

        Turn(Lane lane) {
            this.lane = lane;
            place = lane.done();
        }
    }

    /** {@code failed} is given the shards of a lane that has thrown, and is gone. */
    Lanes(Stopwatch stopwatch, Runnable progressed, BiConsumer<Collection<OwnedShard>, RuntimeException> failed) {
        this.stopwatch = stopwatch;
        this.progressed = progressed;
        this.failed = failed;
    }

    /** Enters a thread, which then calls {@link #work} whenever the watch wakes it. */
    synchronized void addThread(Effort effort, Watch watch) {
        threads.computeIfAbsent(effort, unused -> new ArrayList<>()).add(watch);
    }

    synchronized void add(Lane lane) {
        turns.add(new Turn(lane));
        wake(lane.effort());
    }

    synchronized void wake(Effort effort) {
        threads.getOrDefault(effort, List.of()).forEach(Watch::wake);
    }

    /** Gives each lane of that effort a step, unless another thread has it. Says whether any had work. */
    boolean work(Effort effort, Predicate<Lane> step) {
        boolean worked = false;
        for (Turn turn : inOrder()) {
            if (begin(turn, effort)) {
                worked |= take(turn, effort, step);
            }
        }
        return worked;
    }

    private synchronized List<Turn> inOrder() {
        return List.copyOf(turns);
    }

    private synchronized boolean begin(Turn turn, Effort effort) {
        boolean free = !turn.busy && turn.lane.effort() == effort && turns.remove(turn);
        if (free) {
            turns.add(turn);
            turn.busy = true;
        }
        return free;
    }

    private boolean take(Turn turn, Effort effort, Predicate<Lane> step) {
        Lane lane = turn.lane;
        Progress before = lane.done();
        try {
            boolean worked = step.test(lane);
            boolean passed = end(turn, effort);
            if (passed || !lane.done().equals(before)) {
                progressed.run();
            }
            return joinAny(effort) || worked;
        } catch (RuntimeException e) {
            drop(e, turn);
            return false;
        }
    }

    /** Says whether the lane has gone past a batch. */
    private synchronized boolean end(Turn turn, Effort effort) {
        Lane lane = turn.lane;
        long batchBefore = turn.place.batch();
        turn.busy = false;
        if (lane.isAtRest()) {
            turn.place = lane.place();
        }
        if (lane.effort() == Effort.TICKS && !lane.waits()) {
            turn.keptUpNanos = stopwatch.nanos();
        }
        if (lane.shards().isEmpty()) {
            turns.remove(turn);
        } else if (lane.effort() != effort) {
            wake(lane.effort());
        }
        return turn.place.batch() != batchBefore;
    }

    /** Only lanes that have caught up are joined, and by their own thread. The smaller one moves. */
    private boolean joinAny(Effort effort) {
        List<Turn> pair = effort == Effort.TICKS ? reservePair() : List.of();
        if (pair.isEmpty()) {
            return false;
        }
        try {
            pair.get(0).lane.absorb(pair.get(1).lane);
        } catch (RuntimeException e) {
            drop(e, pair.get(0), pair.get(1));
            return false;
        }
        synchronized (this) {
            turns.remove(pair.get(1));
            pair.get(0).busy = false;
        }
        return true;
    }

    private synchronized List<Turn> reservePair() {
        List<Turn> free = turns.stream()
                .filter(turn -> !turn.busy && turn.lane.effort() == Effort.TICKS)
                .toList();
        for (int i = 0; i < free.size(); i++) {
            for (int j = 0; j < free.size(); j++) {
                if (i != j && free.get(i).lane.canAbsorb(free.get(j).lane)) {
                    free.get(i).busy = true;
                    free.get(j).busy = true;
                    return List.of(free.get(i), free.get(j));
                }
            }
        }
        return List.of();
    }

    /** The claims go first: without the lane, its shards would seem as far as their other lanes. */
    private void drop(RuntimeException cause, Turn... gone) {
        failed.accept(
                Stream.of(gone).flatMap(turn -> turn.lane.shards().stream()).toList(), cause);
        synchronized (this) {
            turns.removeAll(List.of(gone));
        }
    }

    /** How far each shard is. A shard is done as far as the slowest of the lanes that have a part of it. */
    synchronized List<Shards.Report> reports() {
        Map<Claim, Shards.Report> reports = new HashMap<>();
        for (Turn turn : turns) {
            Progress done = turn.lane.done();
            for (OwnedShard shard : turn.lane.shards()) {
                reports.merge(
                        shard.claim(),
                        new Shards.Report(shard.claim(), done, done.orLater(turn.place)),
                        (one, other) -> new Shards.Report(
                                one.claim(),
                                one.done().orEarlier(other.done()),
                                one.foremost().orLater(other.foremost())));
            }
        }
        return reports.values().stream()
                .filter(report -> !report.claim().isLost())
                .toList();
    }

    /** The indices of each lane that waits for a batch, or is in long work. */
    synchronized List<List<OwnedIndex>> behind() {
        return turns.stream()
                .filter(turn -> stopwatch.nanos() - turn.keptUpNanos > BEHIND_AFTER_NANOS)
                .filter(turn -> turn.lane.effort() != Effort.TICKS || turn.lane.waits())
                .map(turn -> turn.lane.indices())
                .toList();
    }
}
