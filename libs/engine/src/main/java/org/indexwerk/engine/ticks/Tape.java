package org.indexwerk.engine.ticks;

import java.util.Arrays;
import org.indexwerk.engine.facts.TickSeries;

/** The ticks of one instrument on a {@link TickBoard}: its history, then those that were appended. */
public final class Tape {
    private final TickBoard board;
    private final int slot;
    private TickSeries history;
    private long newestNanos;
    private int appended;
    private int capacity;
    private long forgotten;

    /** Each appended tick's stamp and the bits of its price, side by side: with many tapes, memory sets the pace. */
    private long[] ticks = new long[0];

    Tape(TickBoard board, int slot, TickSeries history) {
        this.board = board;
        this.slot = slot;
        this.history = history;
        newestNanos = history.size() == 0 ? Long.MIN_VALUE : history.epochNanosAt(history.size() - 1);
    }

    /** Adds a tick, after all that are stamped at or before it. No run may have passed its stamp. */
    public void append(long nanos, double price) {
        if (nanos >= newestNanos && appended < capacity) {
            newestNanos = nanos;
            put(appended++, nanos, price);
        } else {
            insert(nanos, price);
        }
        board.changed(slot);
    }

    void copyFrom(Tape other) {
        history = other.history;
        newestNanos = other.newestNanos;
        appended = other.appended;
        capacity = other.appended;
        forgotten = other.forgotten;
        ticks = Arrays.copyOf(other.ticks, 2 * appended);
        board.changed(slot);
    }

    private void insert(long nanos, double price) {
        if (history.size() > 0 && nanos < history.epochNanosAt(history.size() - 1)) {
            TickSeries whole = history;
            history = whole.before(nanos + 1);
            int moved = whole.size() - history.size();
            openGap(0, moved);
            for (int i = 0; i < moved; i++) {
                put(i, whole.epochNanosAt(history.size() + i), whole.priceAt(history.size() + i));
            }
        }
        int at = floor(nanos) + 1 - history.size();
        openGap(at, 1);
        put(at, nanos, price);
        newestNanos = Math.max(newestNanos, nanos);
    }

    private void put(int at, long nanos, double price) {
        ticks[2 * at] = nanos;
        ticks[2 * at + 1] = Double.doubleToRawLongBits(price);
    }

    private void openGap(int at, int length) {
        if (appended + length > capacity) {
            capacity = 2 * (appended + length);
            ticks = Arrays.copyOf(ticks, 2 * capacity);
        }
        System.arraycopy(ticks, 2 * at, ticks, 2 * (at + length), 2 * (appended - at));
        appended += length;
    }

    public int slot() {
        return slot;
    }

    int size() {
        return history.size() + appended;
    }

    public long nanosAt(int position) {
        return position < history.size() ? history.epochNanosAt(position) : ticks[2 * (position - history.size())];
    }

    public double priceAt(int position) {
        return position < history.size()
                ? history.priceAt(position)
                : Double.longBitsToDouble(ticks[2 * (position - history.size()) + 1]);
    }

    public Tick tickAt(int position) {
        return new Tick(nanosAt(position), priceAt(position), forgotten + position);
    }

    /** The position of the last tick stamped at or before {@code nanos}, or -1. */
    public int floor(long nanos) {
        int high = size() - 1;
        if (newestNanos <= nanos) {
            return high;
        }
        int low = -1;
        while (high - low > 1) {
            int middle = (low + high) >> 1;
            if (nanosAt(middle) <= nanos) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The last price stamped from {@code fromNanos} to {@code toNanos}, or NaN. */
    public double lastPrice(long fromNanos, long toNanos) {
        int position = floor(toNanos);
        return position >= 0 && nanosAt(position) >= fromNanos ? priceAt(position) : Double.NaN;
    }

    void forgetThrough(long nanos) {
        int dropped = floor(nanos) - history.size();
        if (dropped > 0) {
            appended -= dropped;
            System.arraycopy(ticks, 2 * dropped, ticks, 0, 2 * appended);
            forgotten += history.size() + dropped;
            history = TickSeries.EMPTY;
        }
    }
}
