package org.indexwerk.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Other programs, and the texts that they print. */
final class Tools {
    static final Path ROOT = Path.of(System.getProperty("indexwerk.root"));
    static final ObjectMapper YAML = new YAMLMapper();

    record Outcome(int status, String out, String err) {
        String orFail() {
            assertThat(status).as("the exit status after:%n%s%s", out, err).isZero();
            return out;
        }
    }

    private Tools() {}

    /** A tool that {@code .ci/tools} has fetched, or that is on the path. Without it the test skips, except in CI. */
    static Path need(String name) {
        Optional<Path> tool = Stream.concat(
                        Stream.of(ROOT.resolve("target/tools")),
                        Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(Path::of))
                .map(folder -> folder.resolve(name))
                .filter(Files::isExecutable)
                .findFirst();
        String reason = name + " is not installed. On Debian, .ci/tools fetches what these tests need.";
        assertFalse(tool.isEmpty() && Boolean.getBoolean("indexwerk.tools.required"), reason);
        assumeTrue(tool.isPresent(), reason);
        return tool.orElseThrow();
    }

    /** Each word counts as its text. */
    static Outcome run(Object... command) {
        try {
            Process process =
                    new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).start();
            process.getOutputStream().close();
            CompletableFuture<String> err = CompletableFuture.supplyAsync(
                    () -> process.errorReader(UTF_8).lines().collect(Collectors.joining("\n")));
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Outcome(process.onExit().join().exitValue(), out, err.join());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The documents of a YAML text. */
    static List<JsonNode> parse(String yaml) {
        try {
            return YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonNode parse(Path file) {
        return parse(read(file)).get(0);
    }
}
