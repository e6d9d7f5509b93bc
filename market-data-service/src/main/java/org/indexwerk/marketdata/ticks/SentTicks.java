package org.indexwerk.marketdata.ticks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ticks of one message as they were sent, in columns. None has been checked against what is known. */
final class SentTicks {
    static final long ABSENT = Long.MIN_VALUE;

    String source = "";
    String submitter = "";
    boolean fromTopic;
    int size;
    String[] instruments = new String[1];
    long[] sequences = new long[1];
    long[] nanos = new long[1];
    double[] prices = new double[1];

    /** Why a tick could not be read, by its position. */
    final Map<Integer, String> faults = new HashMap<>();

    void add(String instrument, long sequence, long epochNanos, double price) {
        if (size == prices.length) {
            int capacity = size * 4;
            instruments = Arrays.copyOf(instruments, capacity);
            sequences = Arrays.copyOf(sequences, capacity);
            nanos = Arrays.copyOf(nanos, capacity);
            prices = Arrays.copyOf(prices, capacity);
        }
        instruments[size] = instrument;
        sequences[size] = sequence;
        nanos[size] = epochNanos;
        prices[size++] = price;
    }

    @Nullable
    String faultAt(int position) {
        return faults.isEmpty() ? null : faults.get(position);
    }
}
