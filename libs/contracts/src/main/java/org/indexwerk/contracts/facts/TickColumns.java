package org.indexwerk.contracts.facts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ticks of many instruments by time, and in the order of their arrival where they share a stamp. Each names its
 * instrument by a position in {@link #instruments}, so that a reader looks a name up once.
 */
public final class TickColumns {
    public static final TickColumns EMPTY = builder().build();

    private final List<String> instruments;
    private final int[] positions;
    private final long[] nanos;
    private final double[] prices;

    private TickColumns(List<String> instruments, int[] positions, long[] nanos, double[] prices) {
        this.instruments = Collections.unmodifiableList(instruments);
        this.positions = positions;
        this.nanos = nanos;
        this.prices = prices;
    }

    public static Builder builder() {
        return new Builder();
    }

    public int size() {
        return prices.length;
    }

    public List<String> instruments() {
        return instruments;
    }

    /** The position of that tick's instrument in {@link #instruments}. */
    public int instrumentAt(int tick) {
        return positions[tick];
    }

    public long nanosAt(int tick) {
        return nanos[tick];
    }

    public double priceAt(int tick) {
        return prices[tick];
    }

    void write(WireWriter out) {
        out.each(instruments, WireWriter::text).unsigned(size()).stamps(size(), this::nanosAt);
        for (int position : positions) {
            out.unsigned(position);
        }
        for (double price : prices) {
            out.number(price);
        }
    }

    static TickColumns read(WireReader in) {
        List<String> instruments = in.list(WireReader::text);
        int count = in.count();
        long[] nanos = in.stamps(count);
        int[] positions = new int[count];
        for (int i = 0; i < count; i++) {
            long position = in.unsigned();
            if (position < 0 || position >= instruments.size()) {
                throw new IllegalArgumentException("a tick names no instrument");
            }
            positions[i] = (int) position;
        }
        return new TickColumns(instruments, positions, nanos, in.numbers(count));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TickColumns that
                && instruments.equals(that.instruments)
                && Arrays.equals(positions, that.positions)
                && Arrays.equals(nanos, that.nanos)
                && Arrays.equals(prices, that.prices);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(nanos) + Arrays.hashCode(prices);
    }

    @Override
    public String toString() {
        return size() + " ticks of " + instruments.size() + " instruments";
    }

    /** Collects ticks in the order of their arrival. */
    public static final class Builder {
        private final Map<String, Integer> dictionary = new LinkedHashMap<>();
        private int[] positions = new int[64];
        private long[] nanos = new long[64];
        private double[] prices = new double[64];
        private int size;
        private boolean inOrder = true;

        private Builder() {}

        public Builder add(String instrument, long epochNanos, double price) {
            if (size == positions.length) {
                positions = Arrays.copyOf(positions, size * 2);
                nanos = Arrays.copyOf(nanos, size * 2);
                prices = Arrays.copyOf(prices, size * 2);
            }
            Integer position = dictionary.get(instrument);
            if (position == null) {
                position = dictionary.size();
                dictionary.put(instrument, position);
            }
            inOrder &= size == 0 || nanos[size - 1] <= epochNanos;
            positions[size] = position;
            nanos[size] = epochNanos;
            prices[size++] = price;
            return this;
        }

        public TickColumns build() {
            List<String> instruments = new ArrayList<>(dictionary.keySet());
            TickColumns built = new TickColumns(
                    instruments,
                    Arrays.copyOf(positions, size),
                    Arrays.copyOf(nanos, size),
                    Arrays.copyOf(prices, size));
            if (!inOrder) {
                Integer[] order = new Integer[size];
                Arrays.setAll(order, i -> i);
                // The sort of objects is stable, which keeps ticks of one stamp in the order of their arrival.
                Arrays.sort(order, Comparator.comparingLong(i -> nanos[i]));
                Arrays.setAll(built.positions, i -> positions[order[i]]);
                Arrays.setAll(built.nanos, i -> nanos[order[i]]);
                Arrays.setAll(built.prices, i -> prices[order[i]]);
            }
            return built;
        }
    }
}
