package org.indexwerk.benchmarks.vendors;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Microseconds from the second for which a level stands until a vendor has read it, kept by that second. */
final class Delays {
    private static final int SIGNIFICANT_DIGITS = 3;

    private final Map<Long, Histogram> bySecond = new HashMap<>();

    synchronized void record(long epochSecond, Instant arrived, int levels) {
        if (levels > 0) {
            long micros = Duration.between(Instant.ofEpochSecond(epochSecond), arrived)
                            .toNanos()
                    / 1000;
            bySecond.computeIfAbsent(epochSecond, second -> new Histogram(SIGNIFICANT_DIGITS))
                    .recordValueWithCount(micros, levels);
        }
    }

    synchronized Histogram of(Collection<Long> epochSeconds) {
        Histogram sum = new Histogram(SIGNIFICANT_DIGITS);
        epochSeconds.stream()
                .flatMap(second -> Stream.ofNullable(bySecond.get(second)))
                .forEach(sum::add);
        return sum;
    }
}
