package org.indexwerk.benchmarks.live;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.benchmarks.calc.UniverseBook;
import org.indexwerk.servers.Folders;
import org.indexwerk.testing.RunningPlatform;

/** One index gives a level each second, while a large book that it has nothing to do with is loaded and then corrected. */
final class BesideALoad {

    private static final int QUIET_SECONDS = 15;

    private final RunningPlatform platform;
    private volatile boolean ended;
    private volatile double peakMegabytes;

    private BesideALoad(RunningPlatform platform) {
        this.platform = platform;
    }

    static void measure(Scorecard card) throws IOException {
        Path large = UniverseBook.of(UniverseBook.STOCKS);
        try (RunningPlatform platform = Platforms.create()) {
            Path out = platform.newFolder();
            double calc = Platforms.secondsFor(
                    () -> platform.run("calc", large, "--out", out).orThrow());
            card.figure("calc of the large book", calc, "s");
            Folders.delete(out);
            try {
                new BesideALoad(platform.start()).run(large, calc, card);
            } finally {
                platform.saveLogs(Platforms.ROOT.resolve("testing/benchmarks/target/logs"));
            }
        }
    }

    private void run(Path large, double calcSeconds, Scorecard card) throws IOException {
        platform.command("load", LiveBook.of(0).writeLoneIndex(platform.newFolder()))
                .orThrow();
        CompletableFuture<Void> feeding =
                CompletableFuture.runAsync(this::feed, work -> new Thread(work, "feed").start());
        try (Listener listener = new Listener(platform, "?index=" + LiveBook.LONE_INDEX)) {
            listener.longestGapMillis(() -> listener.awaitSeconds(QUIET_SECONDS));
            double quiet = listener.longestGapMillis(() -> listener.awaitSeconds(QUIET_SECONDS));
            card.figure("longest gap, quiet", quiet, "ms");

            double[] seconds = new double[1];
            double loading = listener.longestGapMillis(() -> seconds[0] =
                    Platforms.secondsFor(() -> platform.command("load", large).orThrow()));
            card.figure("load, until all is published", seconds[0], "s");
            card.atMost("load / calc", seconds[0] / calcSeconds, 5, "times");
            card.atMost("peak memory of the platform (PSS)", peakMegabytes, 4_000, "MB");
            card.atMost("longest gap while loading / quiet", loading / quiet, 2, "times");
            Platforms.processorSeconds(platform)
                    .forEach((name, time) -> card.figure("  processor time of " + name, time, "s"));
            Platforms.megabytesByProgram(platform)
                    .forEach((name, size) -> card.figure("  memory of " + name + " afterwards", size, "MB"));

            Object[] withdrawal = {"correction", "withdraw", "close", "S0007", "2023-06-15", "--reason", "A benchmark"};
            double correcting = listener.longestGapMillis(() -> seconds[0] =
                    Platforms.secondsFor(() -> platform.command(withdrawal).orThrow()));
            card.figure("withdrawing one close", seconds[0], "s");
            card.atMost("longest gap while correcting / quiet", correcting / quiet, 2, "times");
        } finally {
            ended = true;
            feeding.join();
        }
    }

    private void feed() {
        for (int sequence = 1; !ended; sequence++) {
            String tick = "{\"source\": \"benchmark\", \"sequence\": %d, \"instrument\": \"%s\", \"price\": %d}"
                    .formatted(sequence, LiveBook.LONE_INSTRUMENT, 100 + sequence % 3);
            platform.postJson("market-data", "feed", "/api/v1/ticks", tick);
            if (sequence % 20 == 0) {
                peakMegabytes = Math.max(peakMegabytes, Platforms.proportionalMegabytes(platform));
            }
            LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
        }
    }
}
