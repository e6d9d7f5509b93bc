package org.indexwerk.benchmarks.live;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Writes ticks as JSON: a random instrument, at a price within 5% of its close. The baseline gets the same ones. */
final class RandomTicks {
    private static final String[] IDS = IntStream.range(0, LiveBook.INSTRUMENTS)
            .mapToObj(LiveBook::instrument)
            .toArray(String[]::new);

    private final SplittableRandom random;

    RandomTicks(long seed) {
        random = new SplittableRandom(seed);
    }

    StringBuilder append(StringBuilder json, long epochMillis) {
        // Any two of these are within the default band of each other, so no tick is held.
        int cents = random.nextInt(9_600, 10_400);
        return json.append("{\"instrument\":\"")
                .append(IDS[random.nextInt(IDS.length)])
                .append("\",\"time\":")
                .append(epochMillis)
                .append(",\"price\":")
                .append(cents / 100)
                .append('.')
                .append(cents / 10 % 10)
                .append(cents % 10)
                .append('}');
    }
}
