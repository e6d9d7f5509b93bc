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
            Faults faults = new Faults(platform, replicas, seed).withEveryKind();
            FaultRun run = new FaultRun(platform, faults);
            BriefFaults brief = new BriefFaults(platform, faults, seed);
            try {
                try (Evenings evenings = new Evenings(platform)) {
                    run.round("FAUD", "AUD", brief::start, List.of(Books.equities(platform)));
                    run.round("FNZD", "NZD", brief::start, List.of(Books.FUTURES));
                    System.out.println("Seed " + seed + ", evenings: " + evenings.assertAllWentRight());
                }
                // Last, because a live feed would refuse the replays.
                try (LiveFaults live = new LiveFaults(platform, replicas)) {
                    live.breakEachReplica(new Random(seed));
                    System.out.println("Seed " + seed + ", live: " + live.assertNoLevelIsMissing());
                }
            } finally {
                System.out.println("Seed " + seed + ": " + run + ", brief faults " + brief.dealt());
                platform.saveLogs(Path.of("target/logs/faults-" + seed));
            }
        }
    }
}
