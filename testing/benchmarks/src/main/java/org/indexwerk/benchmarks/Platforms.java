package org.indexwerk.benchmarks;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.indexwerk.servers.Postgres;
import org.indexwerk.testing.RunningPlatform;

/** The local platform as users start it. */
public final class Platforms {
    public static final Path ROOT = Path.of(System.getProperty("indexwerk.root", "."));

    private static final int POSTGRES_PORT_OFFSET = 5;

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

    /** What each of {@code up}'s programs has used so far, with its children that still run. */
    public static Map<String, Double> processorSeconds(RunningPlatform platform) throws IOException {
        return byProgram(
                platform,
                processes -> processes.stream()
                                .mapToLong(each -> each.info()
                                        .totalCpuDuration()
                                        .orElse(Duration.ZERO)
                                        .toMillis())
                                .sum()
                        / 1e3);
    }

    /** The parts of {@link #proportionalMegabytes}, but for the commands. */
    public static Map<String, Double> megabytesByProgram(RunningPlatform platform) throws IOException {
        return byProgram(platform, processes -> megabytes(processes, "Pss:"));
    }

    private static Map<String, Double> byProgram(
            RunningPlatform platform, ToDoubleFunction<List<ProcessHandle>> measure) throws IOException {
        Map<String, Double> measured = new TreeMap<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(platform.data().resolve("run"), "*.pid")) {
            for (Path file : files) {
                String name = file.getFileName().toString().replace(".pid", "");
                platform.findProcess(name)
                        .filter(process -> !name.equals("up"))
                        .map(process -> Stream.concat(Stream.of(process), process.descendants())
                                .toList())
                        .ifPresent(processes -> measured.put(name, measure.applyAsDouble(processes)));
            }
        }
        return measured;
    }

    /** One of the platform's databases. */
    public static Connection connect(RunningPlatform platform, String database) throws SQLException {
        String url = "jdbc:postgresql://127.0.0.1:" + (platform.port() + POSTGRES_PORT_OFFSET) + "/" + database;
        return DriverManager.getConnection(url, Postgres.USER, platform.secret("database.password"));
    }

    public static double secondsFor(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
