package org.indexwerk.engine.facts;

import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The ticks of one instrument by time. Those that share a stamp are in the order of their arrival. */
public final class TickSeries {
    public static final TickSeries EMPTY = new TickSeries(new long[0], new double[0], 0);

    private final long[] epochNanos;
    private final double[] prices;
    private final int size;

    private TickSeries(long[] epochNanos, double[] prices, int size) {
        this.epochNanos = epochNanos;
        this.prices = prices;
        this.size = size;
    }

    /** Takes both arrays over without a copy: do not change them afterwards. */
    public static TickSeries wrap(long[] epochNanos, double[] prices) {
        if (epochNanos.length != prices.length) {
            throw new IllegalArgumentException("A tick needs a time and a price.");
        }
        return wrap(epochNanos, prices, prices.length);
    }

    /** A view of the first {@code size} ticks, which must not change. The caller may go on filling the rest. */
    public static TickSeries wrap(long[] epochNanos, double[] prices, int size) {
        Objects.checkFromToIndex(0, size, Math.min(epochNanos.length, prices.length));
        for (int i = 1; i < size; i++) {
            if (epochNanos[i] < epochNanos[i - 1]) {
                throw new IllegalArgumentException("Ticks must be in the order of their times.");
            }
        }
        return new TickSeries(epochNanos, prices, size);
    }

    public static long epochNanos(Instant time) {
        return Math.addExact(Math.multiplyExact(time.getEpochSecond(), 1_000_000_000L), time.getNano());
    }

    public static Instant instant(long epochNanos) {
        return Instant.ofEpochSecond(0, epochNanos);
    }

    public int size() {
        return size;
    }

    public long epochNanosAt(int position) {
        return epochNanos[position];
    }

    public double priceAt(int position) {
        return prices[position];
    }

    /** The position of the first tick stamped at or after {@code nanos}, or the size. */
    public int ceiling(long nanos) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (epochNanos[middle] < nanos) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The ticks stamped before {@code nanos}. */
    public TickSeries before(long nanos) {
        return new TickSeries(epochNanos, prices, ceiling(nanos));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TickSeries that
                && Arrays.equals(epochNanos, 0, size, that.epochNanos, 0, that.size)
                && Arrays.equals(prices, 0, size, that.prices, 0, that.size);
    }

    @Override
    public int hashCode() {
        return size == 0 ? 0 : Objects.hash(size, epochNanos[size - 1], prices[size - 1]);
    }

    /** Collects ticks in the order of their times. */
    public static final class Builder {
        private long[] epochNanos = new long[16];
        private double[] prices = new double[16];
        private int size;

        public void add(long nanos, double price) {
            if (size == prices.length) {
                epochNanos = Arrays.copyOf(epochNanos, 2 * size);
                prices = Arrays.copyOf(prices, 2 * size);
            }
            epochNanos[size] = nanos;
            prices[size++] = price;
        }

        /** The ticks so far. More may be added afterwards. */
        public TickSeries build() {
            return wrap(epochNanos, prices, size);
        }
    }
}
