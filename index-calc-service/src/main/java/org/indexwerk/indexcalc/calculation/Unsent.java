package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.records.CloseRow;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.replicas.Replicas;
import org.indexwerk.indexcalc.replicas.Shard;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/**
 * The results since the last commit. A commit stores and sends them, all or none. It leaves out an index that is
 * being restated, so that neither a reader nor a restart finds half a restatement.
 */
final class Unsent {
    /** Roughly in rows. It bounds the memory of a long history, and the size of a message. */
    private static final int COMMIT_FROM_WEIGHT = 100_000;

    private final Replicas replicas;
    private final Records records;
    private final Outbox outbox;
    private final Shard shard;
    private final Set<ResultTracker> trackers = new LinkedHashSet<>();
    private final List<CloseRow> closes = new ArrayList<>();
    private final List<StateRow> states = new ArrayList<>();
    private final Map<String, StateRow> liveStates = new HashMap<>();
    private final Set<String> droppedLive = new HashSet<>();
    private final Map<String, LocalDate> rewoundTo = new HashMap<>();
    private final Map<String, ResultTracker> restating = new HashMap<>();
    private final List<byte[]> restatedParts = new ArrayList<>();
    private final Map<String, Impact> owed = new HashMap<>();
    private final Set<String> followed = new HashSet<>();
    private final List<Instrument> instruments = new ArrayList<>();
    private final List<Staleness> staleness = new ArrayList<>();
    private IntradayLevels.Builder levels = new IntradayLevels.Builder();
    private Results.@Nullable Feed feed;
    private long batch;
    private long weight;

    Unsent(Replicas replicas, Records records, Outbox outbox, Shard shard) {
        this.replicas = replicas;
        this.records = records;
        this.outbox = outbox;
        this.shard = shard;
    }

    void workingOn(long factBatch) {
        batch = factBatch;
    }

    void add(ResultTracker tracker, int rows) {
        trackers.add(tracker);
        weight += rows;
    }

    void add(CloseRow close) {
        closes.add(close);
        weight += 2;
    }

    void add(StateRow state) {
        states.add(state);
        weight += state.state().length / 100;
    }

    /** A state from between two closes. It takes the place of the index's earlier one. */
    void addLive(StateRow state) {
        liveStates.put(state.index(), state);
    }

    void dropLive(String index) {
        liveStates.remove(index);
        droppedLive.add(index);
    }

    void add(Instrument instrument) {
        instruments.add(instrument);
    }

    void add(Results.Feed state) {
        feed = state;
    }

    void add(Staleness change) {
        staleness.add(change);
    }

    void addLevel(String index, int decimals, long nanos, double level) {
        levels.add(index, decimals, Math.floorDiv(nanos, 1_000_000_000L), level);
    }

    /** Commits what the index has given so far, so that the tables can be read for it. */
    void commitFor(ResultTracker tracker) {
        if (trackers.contains(tracker)) {
            tracker.endRestatement();
            commit(() -> {});
        }
    }

    /** The index has gone back. Nothing of it is committed until it is {@linkplain #release released}. */
    void rewound(ResultTracker tracker, String index, LocalDate to) {
        rewoundTo.put(index, to);
        restating.put(index, tracker);
    }

    void release(String index, List<byte[]> parts) {
        restating.remove(index);
        restatedParts.addAll(parts);
        if (owed.remove(index) != null) {
            followed.add(index);
        }
    }

    /** The index has yet to follow a change of an inner one. That is saved with each commit until it has. */
    void owe(String index, Impact change) {
        owed.merge(index, change, Impact::and);
    }

    /**
     * Safe between any two closes: the shard's progress is not recorded here, so after a crash the work is
     * repeated.
     */
    void commitIfLarge() {
        if (weight + levels.size() / 4 > COMMIT_FROM_WEIGHT) {
            commit(() -> {});
        }
    }

    /** Commits, and records that the shard is done up to there. */
    void finish(long markNanos) {
        List.copyOf(restating.values()).forEach(ResultTracker::endRestatement);
        commit(() -> replicas.progress(batch, markNanos));
    }

    private void commit(Runnable also) {
        Set<ResultTracker> held = Set.copyOf(restating.values());
        held.forEach(tracker -> tracker.setAside(
                shard.epoch(),
                part -> ResultsCodec.encode(
                        new Results(batch, List.of(part), List.of(), IntradayLevels.NONE, null, true, List.of()))));
        List<ResultTracker> ready = take(trackers, tracker -> !held.contains(tracker));
        List<StatusRow> statuses =
                ready.stream().flatMap(tracker -> tracker.takeStatus().stream()).toList();
        List<IndexUpdate> updates = ready.stream()
                .flatMap(tracker -> tracker.takeUpdate(shard.epoch()).stream())
                .toList();
        List<byte[]> messages = take(restatedParts, part -> true);
        if (!messages.isEmpty()
                || !updates.isEmpty()
                || !instruments.isEmpty()
                || levels.size() > 0
                || feed != null
                || !staleness.isEmpty()) {
            messages.add(ResultsCodec.encode(
                    new Results(batch, updates, instruments, levels.build(), feed, false, staleness)));
        }
        Map<String, LocalDate> rewound = new HashMap<>(rewoundTo);
        rewound.keySet().removeAll(restating.keySet());
        rewoundTo.keySet().retainAll(restating.keySet());
        replicas.fenced(shard, () -> {
            records.dropStatesAfter(rewound);
            records.saveStates(take(states, row -> isReady(row.index())));
            records.dropLiveStates(take(droppedLive, this::isReady));
            records.saveLiveStates(take(liveStates.values(), row -> isReady(row.index())));
            records.saveCloses(take(closes, row -> isReady(row.index())));
            records.saveStatuses(statuses);
            records.saveOwed(owed, followed);
            also.run();
            messages.forEach(message -> outbox.append(StreamName.RESULTS, message));
        });
        followed.clear();
        instruments.clear();
        staleness.clear();
        levels = new IntradayLevels.Builder();
        feed = null;
        weight = 0;
    }

    private boolean isReady(String index) {
        return !restating.containsKey(index);
    }

    private static <T> List<T> take(Collection<T> from, Predicate<T> wanted) {
        List<T> taken = from.stream().filter(wanted).collect(Collectors.toCollection(ArrayList::new));
        from.removeIf(wanted);
        return taken;
    }
}
