package org.indexwerk.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.testing.RunningPlatform;

/** The local platform as users start it. */
public final class Platforms {
    public static final Path ROOT = Path.of(System.getProperty("indexwerk.root", "."));

    private Platforms() {}

    /** An empty one, not started yet. */
    public static RunningPlatform create(String... upOptions) throws IOException {
        return new RunningPlatform(List.of(ROOT.resolve("indexwerk").toString()), upOptions);
    }

    /** The sum over all its processes. It errs high: what they share is counted for each. */
    public static double residentMegabytes(RunningPlatform platform) {
        return megabytes(platform.processes(), "Rss:");
    }

    public static double residentMegabytes(ProcessHandle process) {
        return megabytes(List.of(process), "Rss:");
    }

    /** The sum with what they share counted once, so that it does not grow as PostgreSQL's sessions touch its buffers. */
    public static double proportionalMegabytes(RunningPlatform platform) {
        return megabytes(platform.processes(), "Pss:");
    }

    private static double megabytes(List<ProcessHandle> processes, String field) {
        if (!Files.exists(Path.of("/proc/self/smaps_rollup"))) {
            throw new IllegalStateException("Memory is measured on Linux only.");
        }
        return processes.stream()
                        .flatMap(Platforms::memoryOf)
                        .filter(line -> line.startsWith(field))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .sum()
                * 1024
                / 1e6;
    }

    private static Stream<String> memoryOf(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream();
        } catch (IOException ended) {
            return Stream.of();
        }
    }

    public static double secondsFor(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
