package org.indexwerk.system;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.indexwerk.cli.Main;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives a test a {@link RunningPlatform} as a parameter. A start takes half a minute, so all tests share one: each uses
 * ids of its own, moves the clock only forward, and leaves the platform running. Its logs end up in target/logs.
 */
final class SharedPlatform implements ParameterResolver {
    /** The Tuesday before Easter, on whose Sunday Europe changes to summer time. */
    static final Instant START = Instant.parse("2027-03-23T10:00:00Z");

    static final Path ROOT = Path.of(System.getProperty("indexwerk.root"));

    /** The folder of native executables that {@code -Dindexwerk.native} names, from the project's root. */
    static final Optional<Path> NATIVE =
            Optional.ofNullable(System.getProperty("indexwerk.native")).map(ROOT::resolve);

    /** A platform that is not started yet. The launcher is not used: it would run Maven inside Maven. */
    static RunningPlatform create(String... upOptions) throws IOException {
        List<String> indexwerk = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dindexwerk.root=" + ROOT,
                "-cp",
                System.getProperty("java.class.path"),
                "org.indexwerk.cli.Main");
        List<String> options = new ArrayList<>(List.of(upOptions));
        NATIVE.ifPresent(folder -> options.addAll(List.of("--native", folder.toString())));
        return new RunningPlatform(indexwerk, options.toArray(String[]::new))
                .withClockAt(START)
                .withCommands(SharedPlatform::runHere)
                .withEnvironment("INDEXWERK_DATABASE_TIMEOUT", "10s")
                .withEnvironment("INDEXWERK_SERVICE_OPTS", "-XX:TieredStopAtLevel=1");
    }

    /** The tests give hundreds of commands, and a JVM for each would take minutes in all. */
    static RunningPlatform.Outcome runHere(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = assertTimeoutPreemptively(
                RunningPlatform.PATIENCE,
                () -> Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new)),
                arguments.toString());
        return new RunningPlatform.Outcome(status, out.toString(), err.toString());
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == RunningPlatform.class;
    }

    @Override
    public RunningPlatform resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Held.class, unused -> Held.start(), Held.class)
                .platform();
    }

    private record Held(RunningPlatform platform) implements AutoCloseable {
        static Held start() {
            try {
                return new Held(create("--one-person").start());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            try (platform) {
                platform.saveLogs(Path.of("target/logs/shared"));
            }
        }
    }
}
