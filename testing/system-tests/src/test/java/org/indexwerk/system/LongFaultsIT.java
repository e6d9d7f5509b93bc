package org.indexwerk.system;

import java.nio.file.Path;
import java.util.List;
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
        try (RunningPlatform platform =
                SharedPlatform.create("--calc-replicas", "2").start()) {
            FaultRun run = new FaultRun(platform, seed);
            try {
                for (String currency : CURRENCIES) {
                    run.round("F" + currency, currency, 2 * Faults.KINDS.size());
                }
            } finally {
                System.out.println("Seed " + seed + ": " + run);
                platform.saveLogs(Path.of("target/logs/faults-" + seed));
            }
        }
    }
}
