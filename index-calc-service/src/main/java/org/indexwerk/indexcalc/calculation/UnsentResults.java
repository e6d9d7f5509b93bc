package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.records.CloseRow;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.indexcalc.shards.Claim;
import org.jspecify.annotations.Nullable;

/** What one index has given since the last commit. It goes with the index from one lane's {@link Unsent} to another's. */
final class UnsentResults {

    private final String index;
    private final Claim claim;
    private final List<CloseRow> closes = new ArrayList<>();
    private final List<StateRow> states = new ArrayList<>();
    private final List<byte[]> restatedParts = new ArrayList<>();
    private Unsent lane;
    private @Nullable ResultTracker touched;
    private @Nullable ResultTracker restating;
    private @Nullable StateRow liveState;
    private @Nullable LocalDate rewoundTo;
    private @Nullable Impact owed;
    private boolean dropsLiveState;
    private boolean followed;

    UnsentResults(String index, Claim claim, Unsent lane) {
        this.index = index;
        this.claim = claim;
        this.lane = lane;
    }

    void moveTo(Unsent otherLane) {
        if (lane.forget(this)) {
            otherLane.note(this, 0);
        }
        lane = otherLane;
    }

    /** Has the next commit take the tracker's news, which are about that many rows. */
    void add(ResultTracker tracker, int rows) {
        touched = tracker;
        lane.note(this, rows);
    }

    void add(CloseRow close) {
        closes.add(close);
        lane.note(this, 2);
    }

    void add(StateRow state) {
        states.add(state);
        lane.note(this, state.state().length / 100);
    }

    /** A state from between two closes. It takes the place of the earlier one. */
    void addLive(StateRow state) {
        liveState = state;
        lane.note(this, 0);
    }

    void dropLive() {
        liveState = null;
        dropsLiveState = true;
        lane.note(this, 0);
    }

    void add(Staleness change) {
        lane.levelsOf(claim.shard()).add(change);
    }

    /** A replay's levels are history. They go with the results, so that they are there once its step is published. */
    void addLevel(int decimals, long nanos, double level, boolean live) {
        long second = Math.floorDiv(nanos, 1_000_000_000L);
        if (live) {
            lane.addLiveLevel(claim.shard(), index, decimals, second, level);
        } else {
            lane.addReplayedLevel(index, decimals, second, level);
        }
    }

    /** Commits what the index has given so far, so that the tables can be read for it. */
    void commit() {
        if (touched != null) {
            touched.endRestatement();
            lane.commit();
        }
    }

    void commitIfLarge() {
        lane.commitIfLarge();
    }

    /** The index has gone back. Nothing of it is committed until it is {@linkplain #release released}. */
    void rewound(ResultTracker tracker, LocalDate to) {
        rewoundTo = to;
        restating = tracker;
        lane.note(this, 0);
    }

    void release(List<byte[]> parts) {
        restating = null;
        restatedParts.addAll(parts);
        followed |= owed != null;
        owed = null;
        lane.note(this, 0);
    }

    /** The index has yet to follow a change of an inner one. That is saved with each commit until it has. */
    void owe(Impact change) {
        owed = owed == null ? change : owed.and(change);
        lane.note(this, 0);
    }

    void endRestatement() {
        if (restating != null) {
            restating.endRestatement();
        }
    }

    /** Takes out all that may be committed now. While the index is being restated, that is only what it owes. */
    Commit.Part take(long batch) {
        Commit.Part part = new Commit.Part(index, claim);
        part.owed = owed;
        if (restating != null) {
            restating.setAside(
                    claim.epoch(),
                    update -> ResultsCodec.encode(new Results(
                            batch, List.of(update), List.of(), IntradayLevels.NONE, null, true, List.of())));
            return part;
        }
        if (touched != null) {
            part.status = touched.takeStatus().orElse(null);
            part.update = touched.takeUpdate(claim.epoch()).orElse(null);
        }
        part.closes = drained(closes);
        part.states = drained(states);
        part.restatedParts = drained(restatedParts);
        part.liveState = liveState;
        part.dropsLiveState = dropsLiveState;
        part.rewoundTo = rewoundTo;
        part.followed = followed;
        touched = null;
        liveState = null;
        rewoundTo = null;
        dropsLiveState = false;
        followed = false;
        return part;
    }

    /** Whether a later commit must look at it again. */
    boolean isOpen() {
        return !claim.isLost() && (restating != null || owed != null);
    }

    private static <T> List<T> drained(List<T> rows) {
        List<T> taken = List.copyOf(rows);
        rows.clear();
        return taken;
    }
}
