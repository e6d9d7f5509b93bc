package org.indexwerk.system;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;

/** Faults that end no process. They come all the time, also while the platform recovers from one of {@link Faults}. */
final class BriefFaults {

    private static final int LONGEST_JUMP_SECONDS = 300;

    private final RunningPlatform platform;
    private final Faults faults;
    private final Random random;
    private final Map<String, Runnable> kinds = new TreeMap<>(Map.of(
            "stall", this::stall,
            "slow server", this::slowDown,
            "cut connections", this::cutConnections,
            "clock jump", this::jumpClock));
    private final Map<String, Integer> dealt = new ConcurrentSkipListMap<>();
    private volatile boolean ended;
    private int clockErrorSeconds;

    BriefFaults(RunningPlatform platform, Faults faults, long seed) {
        this.platform = platform;
        this.faults = faults;
        random = new Random(seed);
    }

    /** They come until the result is closed. The clock then stands ahead of all that it has shown, as market time does. */
    AutoCloseable start() {
        ended = false;
        CompletableFuture<Void> dealing = CompletableFuture.runAsync(this::deal, FaultRun.OWN_THREAD);
        return () -> {
            ended = true;
            dealing.join();
            setClockError(LONGEST_JUMP_SECONDS);
        };
    }

    Map<String, Integer> dealt() {
        return dealt;
    }

    private void deal() {
        List<String> names = List.copyOf(kinds.keySet());
        while (!ended) {
            faults.unlessOneIsHeld(kinds.get(names.get(random.nextInt(names.size()))));
            PlatformClient.pause(random.nextInt(800));
        }
    }

    /** As in a long garbage collection. */
    private void stall() {
        List<String> names = faults.processNames();
        List<ProcessHandle> family = familyOf(names.get(random.nextInt(names.size())));
        if (!family.isEmpty()) {
            hold(family, 100 + random.nextInt(1_400));
            dealt.merge("stall", 1, Integer::sum);
        }
    }

    /** To the services it is a slow network: for a while, each reply comes up to a quarter of a second late. */
    private void slowDown() {
        List<ProcessHandle> family = familyOf(random.nextBoolean() ? "kafka" : "postgres");
        if (!family.isEmpty()) {
            for (int times = 0; times < 4; times++) {
                hold(family, 250);
                PlatformClient.pause(10);
            }
            dealt.merge("slow server", 1, Integer::sum);
        }
    }

    private void cutConnections() {
        String service = RunningPlatform.SERVICES.get(random.nextInt(RunningPlatform.SERVICES.size()));
        List<String> cut = Databases.query(platform, service.replace('-', '_'), """
                SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()""");
        if (!cut.isEmpty()) {
            dealt.merge("cut connections", 1, Integer::sum);
        }
    }

    /** Forward or back, and never far from the true time. */
    private void jumpClock() {
        setClockError(random.nextInt(2 * LONGEST_JUMP_SECONDS + 1) - LONGEST_JUMP_SECONDS);
        dealt.merge("clock jump", 1, Integer::sum);
    }

    private void setClockError(int seconds) {
        platform.clock().moveTo(platform.clock().instant().plusSeconds(seconds - clockErrorSeconds));
        clockErrorSeconds = seconds;
    }

    private List<ProcessHandle> familyOf(String name) {
        return platform.findProcess(name).map(Faults::withDescendants).orElse(List.of());
    }

    private static void hold(List<ProcessHandle> processes, int millis) {
        Faults.signalThoseLeft("STOP", processes);
        try {
            PlatformClient.pause(millis);
        } finally {
            Faults.signalThoseLeft("CONT", processes);
        }
    }
}
