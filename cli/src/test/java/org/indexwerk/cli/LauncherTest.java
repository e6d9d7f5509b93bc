package org.indexwerk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the real script and a real JVM in a copy of the checkout. Maven, which is running this test, is played by a
 * script that notes each build and hands over the classes of this one.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            echo "$*" >> builds.log
            echo "[INFO] Building engine 0.1.0      [2/5]"
            echo "[INFO] a detail"
            test ! -e broken || echo "[ERROR] what is broken"
            test ! -e broken || exit 1
            cp stand-in.jar cli/target/cli-0.jar
            printf %s "$TEST_CLASSPATH" > cli/target/launcher-classpath.txt
            """;

    @TempDir
    Path temporary;

    private Path checkout;

    @BeforeEach
    void copyCheckout() throws IOException {
        checkout = Books.write(
                temporary.resolve("a checkout"),
                "pom.xml",
                "",
                "indices/A.yaml",
                "",
                "libs/engine/pom.xml",
                "",
                "libs/engine/src/main/A.java",
                "first",
                "libs/formats/pom.xml",
                "",
                "libs/contracts/pom.xml",
                "",
                "cli/pom.xml",
                "",
                "maven",
                MAVEN);
        assertThat(checkout.resolve("maven").toFile().setExecutable(true)).isTrue();
        Files.copy(Books.ROOT.resolve("indexwerk"), checkout.resolve("indexwerk"), StandardCopyOption.COPY_ATTRIBUTES);
        new JarOutputStream(Files.newOutputStream(checkout.resolve("stand-in.jar")), new Manifest()).close();
    }

    @Test
    void launchersThatStartTogetherShareOneBuildAndKeepItOffStandardOutput() throws Exception {
        List<Process> launchers = List.of(start("--version"), start("--version"));

        String messages = "";
        for (Process launcher : launchers) {
            Run run = finish(launcher);
            assertThat(run.out()).as(run.err()).matches("indexwerk \\S+\\R");
            messages += run.err();
        }
        assertThat(messages).containsOnlyOnce("  2/5 engine\n").doesNotContain("a detail");
        assertThat(builds()).singleElement().asString().contains("-Dquick", "--projects cli");
    }

    @Test
    void aChangedSourceIsBuiltAgainAndAFailedBuildNeverRunsTheOldOne() throws Exception {
        Books.write(temporary, "my book/indices/ONE.yaml", Books.tracker("ONE", "A"));
        Books.write(temporary, "my book/prices/A.csv", "date,close\n2024-03-04,50\n");
        assertThat(finish(start("calc", "my book")).out()).contains("ONE", "100.00");

        Books.write(checkout, "libs/engine/src/main/A.java", "other", "broken", "");
        Run run = finish(start("calc", "my book"));

        assertThat(builds()).hasSize(2);
        assertThat(run.status()).isEqualTo(ExitStatus.FAULT);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("what is broken", "The build failed");
    }

    /** From outside the checkout, through a link. */
    private Process start(String... arguments) throws IOException {
        Path link = temporary.resolve("link");
        if (!Files.exists(link)) {
            Files.createSymbolicLink(link, Path.of("a checkout/indexwerk"));
        }
        ProcessBuilder launcher = new ProcessBuilder(Stream.concat(Stream.of(link.toString()), Stream.of(arguments))
                        .toList())
                .directory(temporary.toFile());
        launcher.environment().put("INDEXWERK_MAVEN", checkout.resolve("maven").toString());
        launcher.environment().put("TEST_CLASSPATH", System.getProperty("java.class.path"));
        launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return launcher.start();
    }

    private static Run finish(Process launcher) throws IOException, InterruptedException {
        if (!launcher.waitFor(2, TimeUnit.MINUTES)) {
            launcher.destroyForcibly();
            throw new AssertionError("The launcher did not end.");
        }
        return new Run(
                launcher.exitValue(),
                new String(launcher.getInputStream().readAllBytes(), StandardCharsets.UTF_8),
                new String(launcher.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds.log"));
    }
}
