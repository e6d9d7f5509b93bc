package org.indexwerk.publication.intraday;

import java.util.Collection;
import java.util.Map;
import org.indexwerk.contracts.results.PackedNumbers;

/**
 * Intraday levels as they are stored, in {@link PackedNumbers}: the format's version, and then for each level the
 * change in its index's key, the change in time in seconds, and the level. One takes four to six bytes.
 */
final class PackedLevels {
    private static final int VERSION = 1;

    private final PackedNumbers.Writer out = new PackedNumbers.Writer();
    private int count;
    private int previousKey;
    private long previousSecond;
    private long firstSecond = Long.MAX_VALUE;
    private long lastSecond = Long.MIN_VALUE;

    /** Takes unpacked levels one by one. */
    interface Sink {
        void add(int key, long epochSecond, double level, int decimals);
    }

    PackedLevels() {
        out.number(VERSION);
    }

    void add(int key, long epochSecond, double level, int decimals) {
        out.number((long) key - previousKey);
        out.number(epochSecond - previousSecond);
        out.level(level, decimals);
        previousKey = key;
        previousSecond = epochSecond;
        firstSecond = Math.min(firstSecond, epochSecond);
        lastSecond = Math.max(lastSecond, epochSecond);
        count++;
    }

    long firstSecond() {
        return firstSecond;
    }

    long lastSecond() {
        return lastSecond;
    }

    byte[] toBytes() {
        return out.toBytes();
    }

    static void unpack(byte[] bytes, Sink sink) {
        PackedNumbers.Reader in = new PackedNumbers.Reader(bytes);
        long version = in.number();
        if (version != VERSION) {
            throw new IllegalStateException(
                    "Intraday levels are stored in format " + version + ". Upgrade this service.");
        }
        int key = 0;
        long second = 0;
        while (in.hasMore()) {
            key += (int) in.number();
            second += in.number();
            double level = in.level();
            sink.add(key, second, level, in.decimals());
        }
    }

    /** After the given arguments, five arrays: the map's keys, counts, first and last seconds, and bytes. */
    static Object[] columns(long entry, Map<Integer, PackedLevels> rows) {
        Collection<PackedLevels> packs = rows.values();
        return new Object[] {
            entry,
            rows.keySet().stream().mapToInt(Integer::intValue).toArray(),
            packs.stream().mapToInt(pack -> pack.count).toArray(),
            packs.stream().mapToLong(pack -> pack.firstSecond).toArray(),
            packs.stream().mapToLong(pack -> pack.lastSecond).toArray(),
            packs.stream().map(pack -> pack.out.toBytes()).toArray(byte[][]::new)
        };
    }
}
