package org.indexwerk.system;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The long fault run, which {@code system-tests/faults} starts. Each seed has a platform of its own. */
@EnabledIfSystemProperty(named = "indexwerk.faults.seeds", matches = ".+")
class LongFaultsIT {
    private static final List<String> CURRENCIES = List.of("AUD", "NZD", "SGD");

    static LongStream seeds() {
        return Stream.of(System.getProperty("indexwerk.faults.seeds").split(" ", -1))
                .mapToLong(Long::parseLong);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nothingIsLost(long seed) throws Exception {
        Replicas replicas = new Replicas(3, 2);
        try (RunningPlatform platform =
                SharedPlatform.create(replicas.upOptions()).start()) {
            FaultRun run = new FaultRun(platform, replicas, seed);
            try {
                for (String currency :
                        CURRENCIES.subList(0, Integer.getInteger("indexwerk.faults.rounds", CURRENCIES.size()))) {
                    run.round("F" + currency, currency, 2);
                }
                // Last, because a live feed would refuse the replays.
                try (LiveFaults live = new LiveFaults(platform, replicas)) {
                    live.breakEachReplica(new Random(seed));
                    System.out.println("Seed " + seed + ", live: " + live.assertNoLevelIsMissing());
                }
            } finally {
                System.out.println("Seed " + seed + ": " + run);
                platform.saveLogs(Path.of("target/logs/faults-" + seed));
            }
        }
    }
}
