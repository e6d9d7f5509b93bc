package org.indexwerk.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.indexwerk.servers.Ports;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the package as someone who is not root, from a path with spaces, with a new home folder. */
class PackageIT {
    private static final Path ROOT = Path.of(System.getProperty("indexwerk.root"));
    private static final String VERSION = System.getProperty("indexwerk.version");
    private static final Path ARCHIVE = ROOT.resolve("packaging/distribution/target/indexwerk-" + VERSION + ".tar.gz");

    @TempDir
    static Path temporary;

    private static Path installed;
    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxr-xr-x"));
        home = Files.createDirectory(temporary.resolve("a home"));
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path programs = Files.createDirectory(temporary.resolve("my programs"));
        output(new ProcessBuilder("tar", "-xzf", ARCHIVE.toString(), "-C", programs.toString()));
        installed = programs.resolve("indexwerk-" + VERSION);
        Files.createSymbolicLink(home.resolve("iw"), installed.resolve("bin/indexwerk"));
    }

    @Test
    void calcWritesTheExampleBooksLevels() throws IOException {
        output(indexwerk("calc", installed.resolve("examples/book").toString(), "--out", "my results"));

        assertThat(Files.readString(home.resolve("my results/levels.csv"))).contains("SILVER4", "2025-03-12");
        assertThat(output(indexwerk("--version"))).isEqualTo("indexwerk " + VERSION + "\n");
    }

    @Test
    void theServicesShareTheirJars() throws IOException {
        String jar = "lib/main/org.indexwerk.engine-" + VERSION + ".jar";

        assertThat(Files.isSameFile(
                        installed.resolve("lib/rebalance").resolve(jar),
                        installed.resolve("lib/publication").resolve(jar)))
                .isTrue();
    }

    @Test
    void theDemoPublishesWithNothingFromTheCheckoutOrFromMaven() throws IOException {
        int port = Ports.freeBlock();
        Path log = temporary.resolve("demo.txt");
        Process demo = indexwerk("demo", "--port", Integer.toString(port))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        List<ProcessHandle> processes;
        try {
            RunningPlatform.await(
                    "the demo is ready", () -> !demo.isAlive() || read(log).contains("\nready"));
            assertThat(demo.isAlive()).as(read(log)).isTrue();

            assertThat(get(port, "/api/v1/indices/SOLMOPAY/levels")).contains("official");
            assertThat(get(port, "/")).contains("DEMO247", "Generated data");
            processes = demo.descendants().toList();
            assertThat(processes)
                    .hasSizeGreaterThan(RunningPlatform.SERVICES.size())
                    .map(process -> process.info().commandLine().orElse(""))
                    .noneMatch(command -> command.contains(ROOT + "/") || command.contains("/.m2/"));
            assertThat(Files.getOwner(home.resolve(".indexwerk")).getName()).isNotEqualTo("root");
        } finally {
            demo.destroy();
            demo.onExit().join();
        }

        assertThat(demo.exitValue()).isZero();
        assertThat(processes).noneMatch(RunningPlatform::runs);
    }

    private static ProcessBuilder indexwerk(String... arguments) {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.add(home.resolve("iw").toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH", "/usr/bin:/bin",
                        "HOME", home.toString(),
                        "JAVA_HOME", System.getProperty("java.home"),
                        "INDEXWERK_MAVEN", "false",
                        "INDEXWERK_SERVICE_OPTS", "-XX:TieredStopAtLevel=1"));
        return builder;
    }

    private static String output(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }

    private static String get(int port, String path) throws IOException {
        try (InputStream body =
                URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
