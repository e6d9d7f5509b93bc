package org.indexwerk.engine.ticks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.indexwerk.engine.facts.TickSeries;

/**
 * The ticks that runs read. Many runs on one thread may share a board; the prices of an instant are then looked up
 * once for all of them.
 */
public final class TickBoard {
    /** The slot that never has a price. */
    public static final int NO_TICKS = 0;

    private static final int MAX_SNAPSHOTS = 32;

    private final Function<String, TickSeries> history;
    private final Map<String, Tape> tapes = new HashMap<>();
    private final List<Tape> bySlot = new ArrayList<>();
    private final List<Snapshot> snapshots = new ArrayList<>();
    private double[] sparePrices = new double[0];
    private LiveMembers columns = new LiveMembers(0);

    /** {@code history} is asked once for each instrument, currency pair or inner index that a run reads. */
    public TickBoard(Function<String, TickSeries> history) {
        this.history = history;
        bySlot.add(new Tape(this, NO_TICKS, TickSeries.EMPTY));
    }

    public static TickBoard empty() {
        return new TickBoard(id -> TickSeries.EMPTY);
    }

    public Tape tape(String id) {
        Tape tape = tapes.get(id);
        if (tape == null) {
            TickSeries known = history.apply(id);
            tape = new Tape(this, bySlot.size(), known);
            tapes.put(id, tape);
            bySlot.add(tape);
            snapshots.clear();
        }
        return tape;
    }

    /** A board with the same ticks, for runs on another thread. */
    public TickBoard copy() {
        TickBoard copy = new TickBoard(history);
        tapes.keySet().forEach(id -> copy.copyTape(id, this));
        return copy;
    }

    /** Replaces the ticks of one instrument or index. No run on this board may have read them. */
    public void copyTape(String id, TickBoard from) {
        tape(id).copyFrom(from.tape(id));
    }

    /** Frees the ticks that every run has passed. Each instrument's last one stays, as its current price. */
    public void forgetThrough(long nanos) {
        snapshots.forEach(snapshot -> sparePrices = snapshot.prices);
        snapshots.clear();
        bySlot.forEach(tape -> tape.forgetThrough(nanos));
    }

    public LiveMembers membersWithRoomFor(int members) {
        columns = columns.withRoomFor(members);
        return columns;
    }

    /** The last prices stamped from {@code fromNanos} to {@code toNanos}. */
    public Snapshot lastPrices(long fromNanos, long toNanos) {
        for (int i = snapshots.size() - 1; i >= 0; i--) {
            Snapshot snapshot = snapshots.get(i);
            if (snapshot.toNanos == toNanos && snapshot.fromNanos == fromNanos) {
                return snapshot;
            }
        }
        if (snapshots.size() == MAX_SNAPSHOTS) {
            snapshots.remove(0);
        }
        Snapshot snapshot = new Snapshot(fromNanos, toNanos);
        snapshots.add(snapshot);
        return snapshot;
    }

    /** An inner index's level arrives after the prices of its instant were first looked up. */
    void changed(int slot) {
        for (int i = 0; i < snapshots.size(); i++) {
            snapshots.get(i).prices[slot] = Snapshot.NOT_LOOKED_UP;
        }
    }

    /** The prices of one instant, each looked up when it is first needed. */
    public final class Snapshot {
        // Like the NaN of a slot without a tick, it shows in any sum that meets it.
        private static final double NOT_LOOKED_UP = Double.POSITIVE_INFINITY;

        private final long fromNanos;
        private final long toNanos;
        private final double[] prices;

        private Snapshot(long fromNanos, long toNanos) {
            this.fromNanos = fromNanos;
            this.toNanos = toNanos;
            prices = sparePrices.length == bySlot.size() ? sparePrices : new double[bySlot.size()];
            sparePrices = new double[0];
            Arrays.fill(prices, NOT_LOOKED_UP);
        }

        /** The sum of units times price over those rows. It is not finite unless {@link #price} has given each price. */
        public double sum(int[] slots, double[] units, int firstRow, int endRow) {
            double sum = 0;
            for (int row = firstRow; row < endRow; row++) {
                sum += units[row] * prices[slots[row]];
            }
            return sum;
        }

        /** The slot's price, or NaN if it has no tick in that time. */
        public double price(int slot) {
            double price = prices[slot];
            return price == NOT_LOOKED_UP ? lookUp(slot) : price;
        }

        private double lookUp(int slot) {
            prices[slot] = bySlot.get(slot).lastPrice(fromNanos, toNanos);
            return prices[slot];
        }
    }
}
