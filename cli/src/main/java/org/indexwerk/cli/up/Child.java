package org.indexwerk.cli.up;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.indexwerk.cli.remote.DataFolder;

/** One program's process, through its restarts. */
final class Child {
    private static final long LOG_BYTES = 20 << 20;
    private static final int PROBE_MILLIS = 2_000;
    private static final long LONGEST_PAUSE_SECONDS = 16;
    private static final Duration STEADY_AFTER = Duration.ofMinutes(1);

    private final Program program;
    private final DataFolder folder;
    private final String leash;
    private final Path log;
    private Process process;
    private long logStart;
    private long startedNanos;
    private int deathsInARow;
    private boolean mourned;
    private long restartNanos;
    private boolean announced;

    /** An unhealthy service has started, and says that it is not ready. */
    enum Phase {
        STARTING,
        UNHEALTHY,
        READY
    }

    Child(Program program, DataFolder folder, String leash) throws IOException {
        this.program = program;
        this.folder = folder;
        this.leash = leash;
        log = folder.logFile(program.name());
        process = launch();
    }

    Program program() {
        return program;
    }

    Path log() {
        return log;
    }

    int deathsInARow() {
        return deathsInARow;
    }

    /** Starts a dead process again, after a pause that grows while it keeps dying. */
    void supervise(Consumer<String> report) throws IOException {
        rotateLog();
        if (process.isAlive()) {
            return;
        }
        long now = System.nanoTime();
        if (!mourned) {
            mourned = true;
            deathsInARow = now - startedNanos > STEADY_AFTER.toNanos() ? 1 : deathsInARow + 1;
            restartNanos = now
                    + TimeUnit.SECONDS.toNanos(Math.min(LONGEST_PAUSE_SECONDS, (1L << Math.min(deathsInARow, 8)) / 4));
            Files.deleteIfExists(folder.pidFile(program.name()));
            report.accept(program.name() + " ended with status " + process.exitValue()
                    + ", and is started again. Its log: " + log);
        } else if (now - restartNanos >= 0) {
            process = launch();
            mourned = false;
        }
    }

    void forgetDeaths() {
        deathsInARow = 0;
    }

    Phase phase() throws IOException {
        if (!process.isAlive()) {
            return Phase.STARTING;
        }
        if (program.healthPort() == 0) {
            announced = announced
                    || logSinceStart().contains(program.server() ? "ready to accept connections" : " started in ");
            return announced ? Phase.READY : Phase.STARTING;
        }
        Phase own = probe("/q/health/ready");
        return own == Phase.READY ? probe("/q/health/group/kafka") : own;
    }

    private Phase probe(String path) throws IOException {
        HttpURLConnection health = (HttpURLConnection)
                URI.create(Layout.url(program.healthPort()) + path).toURL().openConnection(Proxy.NO_PROXY);
        health.setConnectTimeout(PROBE_MILLIS);
        health.setReadTimeout(PROBE_MILLIS);
        try {
            return health.getResponseCode() == HttpURLConnection.HTTP_OK ? Phase.READY : Phase.UNHEALTHY;
        } catch (IOException e) {
            return Phase.STARTING;
        } finally {
            health.disconnect();
        }
    }

    /** The last lines of the log that are no stack frames. */
    String lastWords() throws IOException {
        List<String> lines = logSinceStart()
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("\t"))
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - 6), lines.size())) + "\nThe whole log: "
                + log;
    }

    /** Asks it to stop, and returns the processes to wait for. */
    List<ProcessHandle> stop() throws IOException {
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        process.getOutputStream().close();
        return family;
    }

    private Process launch() throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", leash, program.name(), program.stopSignal()));
        command.addAll(program.command());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.path().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(program.environment());
        logStart = Files.exists(log) ? Files.size(log) : 0;
        startedNanos = System.nanoTime();
        announced = false;
        Process started = builder.start();
        Files.writeString(folder.pidFile(program.name()), started.pid() + "\n");
        return started;
    }

    private String logSinceStart() throws IOException {
        try (InputStream text = Files.newInputStream(log)) {
            text.skipNBytes(Math.min(logStart, Files.size(log)));
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    // The process holds the file open for appending, so it is copied and emptied, not renamed.
    private void rotateLog() throws IOException {
        if (log.toFile().length() > LOG_BYTES) {
            Files.copy(log, log.resolveSibling(log.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
            Files.write(log, new byte[0], StandardOpenOption.TRUNCATE_EXISTING);
            logStart = 0;
        }
    }
}
