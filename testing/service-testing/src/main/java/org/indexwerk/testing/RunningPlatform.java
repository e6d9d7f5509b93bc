package org.indexwerk.testing;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.indexwerk.servers.Folders;
import org.indexwerk.servers.Ports;
import org.jspecify.annotations.Nullable;

/** {@code indexwerk up} on a temporary folder and free ports, for system tests and benchmarks. It needs only the JDK. */
public final class RunningPlatform implements AutoCloseable {
    /** In the order of their ports. */
    public static final List<String> SERVICES =
            List.of("publication", "market-data", "corporate-actions", "rebalance", "index-calc");

    public static final Duration PATIENCE = Duration.ofMinutes(Long.getLong("indexwerk.patience.minutes", 6));

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<String> indexwerk;
    private final List<String> upOptions;
    private final Path scratch = Files.createTempDirectory("indexwerk-platform");
    private final int port = Ports.freeBlock();
    private final Map<String, String> environment = new HashMap<>();
    private Path data = scratch.resolve("data");
    private Function<List<String>, Outcome> commands = this::runAsProcess;
    private @Nullable Process up;

    /** What a command printed and returned. */
    public record Outcome(int status, String out, String err) {
        public Outcome orThrow() {
            if (status != 0) {
                throw new IllegalStateException("The command ended with status " + status + ":\n" + out + err);
            }
            return this;
        }
    }

    /** {@code indexwerk} is the command that runs the command line. Nothing runs before {@link #start}. */
    public RunningPlatform(List<String> indexwerk, String... upOptions) throws IOException {
        this.indexwerk = List.copyOf(indexwerk);
        this.upOptions = List.of(upOptions);
    }

    /** Gives the services a clock that stands at {@code time}. Call it before the start: market time never goes back. */
    public RunningPlatform withClockAt(Instant time) {
        clock().moveTo(time);
        return withEnvironment("INDEXWERK_CLOCK_FILE", clock().file().toString());
    }

    /** Keeps the data in a folder that outlasts the platform. Call it before the start. */
    public RunningPlatform withData(Path folder) {
        data = folder;
        return this;
    }

    public RunningPlatform withEnvironment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Runs the commands this way, and not each in a JVM of its own. {@link #start} still makes a process. */
    public RunningPlatform withCommands(Function<List<String>, Outcome> runner) {
        commands = runner;
        return this;
    }

    /** Returns when the platform is ready. After a stop it starts again on the same data. */
    public RunningPlatform start() throws IOException {
        Path output = scratch.resolve("up.txt");
        ProcessBuilder builder =
                builder(Stream.concat(Stream.of("up", "--data", data(), "--port", port), upOptions.stream()));
        Process started = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        up = started;
        Runtime.getRuntime().addShutdownHook(new Thread(started::destroy));
        await("the platform is ready", () -> !started.isAlive() || read(output).contains("\nready"));
        if (!started.isAlive()) {
            throw new IllegalStateException("The platform did not start:\n" + read(output));
        }
        return this;
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        Process running = Objects.requireNonNull(up);
        running.destroy();
        return running.onExit().join().exitValue();
    }

    public Path data() {
        return data;
    }

    /** A new folder that is deleted with the platform. */
    public Path newFolder() throws IOException {
        return Files.createTempDirectory(scratch, "folder");
    }

    public int port() {
        return port;
    }

    public TestClock clock() {
        return new TestClock(scratch.resolve("clock"));
    }

    /** Runs a command against this platform, by adding {@code --data}. */
    public Outcome command(Object... arguments) {
        return run(
                Stream.concat(Stream.of(arguments), Stream.of("--data", data())).toArray());
    }

    /** Runs a command as it is. Each argument counts as its text. */
    public Outcome run(Object... arguments) {
        return commands.apply(Stream.of(arguments).map(String::valueOf).toList());
    }

    /** The same in a process of its own, whatever {@link #withCommands} was given. */
    public Outcome runAsProcess(List<?> arguments) {
        try {
            Path folder = newFolder();
            Process process = builder(arguments.stream())
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile())
                    .start();
            try {
                await(arguments + " has ended", () -> !process.isAlive());
            } finally {
                process.destroy();
            }
            return new Outcome(process.exitValue(), read(folder.resolve("out")), read(folder.resolve("err")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public URI uri(String service, String path) {
        return URI.create("http://127.0.0.1:" + (port + SERVICES.indexOf(service)) + path);
    }

    public String token(String role) {
        return secret(role + ".token");
    }

    /** One of the credentials that the first start made. */
    public String secret(String name) {
        Properties secrets = new Properties();
        try (Reader text = Files.newBufferedReader(data().resolve("credentials.properties"))) {
            secrets.load(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Objects.requireNonNull(secrets.getProperty(name), name);
    }

    /** A GET with that role's token, or with none, to be completed and given to {@link #send}. */
    public HttpRequest.Builder request(String service, @Nullable String role, String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(service, path)).timeout(PATIENCE);
        return role == null ? request : request.header("Authorization", "Bearer " + token(role));
    }

    public HttpResponse<String> send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    public HttpResponse<String> postJson(String service, String role, String path, String json) {
        return send(request(service, role, path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    /** The rows that publication gives an operator as CSV, without the header; none for an unknown index. */
    public List<String> published(String path) {
        HttpResponse<String> reply =
                send(request("publication", "operator", path).header("Accept", "text/csv"));
        if (reply.statusCode() != 200 && reply.statusCode() != 404) {
            throw new IllegalStateException(path + " gave " + reply.statusCode() + ": " + reply.body());
        }
        return reply.statusCode() == 404
                ? List.of()
                : reply.body().lines().skip(1).toList();
    }

    /** The process that {@code run/NAME.pid} names. */
    public ProcessHandle process(String name) {
        return ProcessHandle.of(Long.parseLong(
                        read(data().resolve("run/" + name + ".pid")).strip()))
                .orElseThrow();
    }

    /** The same, or nothing while it is between two starts. */
    public Optional<ProcessHandle> findProcess(String name) {
        try {
            return Optional.of(process(name)).filter(RunningPlatform::runs);
        } catch (UncheckedIOException | NoSuchElementException | NumberFormatException between) {
            return Optional.empty();
        }
    }

    /** {@code up} and all that descends from it. */
    public List<ProcessHandle> processes() {
        Process running = Objects.requireNonNull(up);
        return Stream.concat(Stream.of(running.toHandle()), running.descendants())
                .toList();
    }

    /** Whether it runs: a process that has ended and is not reaped yet has no command. */
    public static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    public static void await(String condition, BooleanSupplier holds) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!holds.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Waited in vain until " + condition + ".");
            }
            try {
                Thread.sleep(20);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        }
    }

    /** Copies the logs to a folder that outlasts the platform. */
    public void saveLogs(Path target) throws IOException {
        Folders.delete(target);
        Files.createDirectories(target);
        try (DirectoryStream<Path> logs = Files.newDirectoryStream(data().resolve("logs"))) {
            for (Path log : logs) {
                Files.copy(log, target.resolve(log.getFileName()));
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (up != null) {
            stop();
        }
        Folders.delete(scratch);
    }

    private ProcessBuilder builder(Stream<?> arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(indexwerk.stream(), arguments.map(String::valueOf))
                .toList());
        builder.environment().putAll(environment);
        return builder;
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
