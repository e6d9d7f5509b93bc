package org.indexwerk.contracts.facts;

import java.util.Arrays;
import org.indexwerk.engine.facts.TickSeries;

/** An instrument's historical ticks with the batch of each. As in {@link GrowingSeries}, a view never changes. */
final class GrowingTicks {
    private long[] nanos = new long[0];
    private double[] prices = new double[0];
    private int[] batches = new int[0];
    private int size;
    private boolean borrowed;

    /** A copy that shares the arrays until it is added to. */
    GrowingTicks copy() {
        GrowingTicks copy = new GrowingTicks();
        copy.nanos = nanos;
        copy.prices = prices;
        copy.batches = batches;
        copy.size = size;
        copy.borrowed = true;
        return copy;
    }

    /** Added ticks follow the known ones of the same stamp. */
    void add(TickSeries more, int batch) {
        int total = size + more.size();
        boolean behind = size == 0 || more.epochNanosAt(0) >= nanos[size - 1];
        if (borrowed || !behind || total > nanos.length) {
            borrowed = false;
            int capacity = total + size / 4;
            nanos = Arrays.copyOf(nanos, capacity);
            prices = Arrays.copyOf(prices, capacity);
            batches = Arrays.copyOf(batches, capacity);
        }
        int old = size - 1;
        for (int to = total - 1, added = more.size() - 1; added >= 0; to--) {
            if (old >= 0 && nanos[old] > more.epochNanosAt(added)) {
                set(to, nanos[old], prices[old], batches[old]);
                old--;
            } else {
                set(to, more.epochNanosAt(added), more.priceAt(added), batch);
                added--;
            }
        }
        size = total;
    }

    /** Takes out every tick that has one of those stamps. */
    void remove(TickSeries gone) {
        nanos = nanos.clone();
        prices = prices.clone();
        batches = batches.clone();
        int kept = 0;
        for (int old = 0, next = 0; old < size; old++) {
            while (next < gone.size() && gone.epochNanosAt(next) < nanos[old]) {
                next++;
            }
            if (next == gone.size() || gone.epochNanosAt(next) != nanos[old]) {
                set(kept++, nanos[old], prices[old], batches[old]);
            }
        }
        size = kept;
    }

    TickSeries view() {
        return TickSeries.wrap(nanos, prices, size);
    }

    /** The batch of the tick at that position, or 0. */
    int batchOf(long position) {
        return position < 0 || position >= size ? 0 : batches[(int) position];
    }

    private void set(int position, long stamp, double price, int batch) {
        nanos[position] = stamp;
        prices[position] = price;
        batches[position] = batch;
    }
}
