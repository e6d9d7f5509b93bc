package org.indexwerk.contracts.results;

import java.util.Arrays;

/** Rounded intraday levels in columns: many indices at one instant, one index over a day, or any mix of the two. */
public final class IntradayLevels {
    public static final IntradayLevels NONE = new Builder().build();

    private final String[] ids;
    private final byte[] decimals;
    private final long[] epochSeconds;
    private final double[] levels;

    private IntradayLevels(Builder rows) {
        ids = Arrays.copyOf(rows.ids, rows.size);
        decimals = Arrays.copyOf(rows.decimals, rows.size);
        epochSeconds = Arrays.copyOf(rows.epochSeconds, rows.size);
        levels = Arrays.copyOf(rows.levels, rows.size);
    }

    public int size() {
        return ids.length;
    }

    public String id(int row) {
        return ids[row];
    }

    public int decimals(int row) {
        return decimals[row];
    }

    public long epochSecond(int row) {
        return epochSeconds[row];
    }

    public double level(int row) {
        return levels[row];
    }

    /** Collects rows. They encode smallest when neighbours have the same id, or ids that begin alike. */
    public static final class Builder {
        private String[] ids = new String[16];
        private byte[] decimals = new byte[16];
        private long[] epochSeconds = new long[16];
        private double[] levels = new double[16];
        private int size;

        /** Adds a level that is already rounded to {@code places} decimals. */
        public void add(String id, int places, long epochSecond, double level) {
            if (!Double.isFinite(level) || places < 0 || places > PackedNumbers.MAX_DECIMALS) {
                throw new IllegalArgumentException(
                        "The level " + level + " of " + id + ", with " + places + " decimals, cannot be published.");
            }
            if (size == ids.length) {
                ids = Arrays.copyOf(ids, size * 2);
                decimals = Arrays.copyOf(decimals, size * 2);
                epochSeconds = Arrays.copyOf(epochSeconds, size * 2);
                levels = Arrays.copyOf(levels, size * 2);
            }
            ids[size] = id;
            decimals[size] = (byte) places;
            epochSeconds[size] = epochSecond;
            levels[size++] = level;
        }

        public int size() {
            return size;
        }

        public IntradayLevels build() {
            return new IntradayLevels(this);
        }
    }
}
