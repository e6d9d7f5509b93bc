package org.indexwerk.benchmarks.live;

import java.io.IOException;
import java.util.Map;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/** The same live book and feed on one replica of index-calc and on four, by the processor time of the busiest. */
final class Sharing {

    private static final int WARM_UP_SECONDS = 45;
    private static final int SECONDS = 30;

    private Sharing() {}

    static void measure(LiveBook book, double ticksASecond, Scorecard card) throws IOException {
        double one = busiestSeconds(book, 1, ticksASecond, card);
        card.atMost(
                "the busiest of four replicas / one", busiestSeconds(book, 4, ticksASecond, card) / one, 0.4, "times");
    }

    private static double busiestSeconds(LiveBook book, int replicas, double ticksASecond, Scorecard card)
            throws IOException {
        try (RunningPlatform platform = Platforms.create("--calc-replicas", Integer.toString(replicas));
                Trial trial = new Trial(platform.start(), book)) {
            trial.run(ticksASecond, WARM_UP_SECONDS);
            Map<String, Double> before = Platforms.processorSeconds(platform);
            long missed = trial.run(ticksASecond, SECONDS).delays().missed();
            double busiest = Platforms.processorSeconds(platform).entrySet().stream()
                    .filter(process -> process.getKey().startsWith("index-calc"))
                    .mapToDouble(process -> process.getValue() - before.getOrDefault(process.getKey(), 0.0))
                    .max()
                    .orElseThrow();
            card.atMost(replicas + " replica(s): levels missed or doubled", (double) Math.abs(missed), 0, "");
            card.figure(replicas + " replica(s): the busiest's processor time", busiest, "s");
            return busiest;
        }
    }
}
