package org.indexwerk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @Test
    void helpListsTheCommandsOnStandardOutput() {
        Run run = Run.of("--help");

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("calc", "explain", "compare");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void everyCommandHasItsOwnHelp() {
        for (Class<?> command : Commands.neededFor("")) {
            String name =
                    command.getAnnotation(picocli.CommandLine.Command.class).name();
            Run run = Run.of(name, "--help");

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out()).startsWith("Usage: indexwerk " + name);
        }
    }

    @Test
    void aReaderThatHasHadEnoughIsNoFailure() throws IOException, InterruptedException {
        Process help = process("--help").start();
        help.getInputStream().close();

        assertThat(help.getErrorStream()).isEmpty();
        assertThat(help.waitFor()).isZero();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsAFailure() throws IOException, InterruptedException {
        Process help = process("--help").redirectOutput(new File("/dev/full")).start();

        assertThat(help.getErrorStream()).hasContent("Standard output could not be written in full.");
        assertThat(help.waitFor()).isEqualTo(3);
    }

    private static ProcessBuilder process(String argument) {
        return new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                argument);
    }

    @Test
    void theVersionIsThatOfTheBuild() {
        assertThat(Run.of("--version").out()).matches("indexwerk \\d+\\.\\d+\\.\\d+\\S*\\R");
    }

    @Test
    void noCommandIsWrongUsageAndShowsTheHelp() {
        Run run = Run.of();

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Usage: indexwerk", "calc");
    }

    @Test
    void aMisspeltCommandOrOptionGetsASuggestion() {
        assertThat(Run.of("calx").err()).contains("indexwerk calc");
        assertThat(Run.of("calc", "book", "--holdngs").err()).contains("--holdings");
    }

    @ParameterizedTest
    @ValueSource(strings = {"28.03.2024", "2024-02-30", "+99999999-01-01"})
    void aWrongDateSaysHowToWriteOne(String date) {
        Run run = Run.of("calc", "book", "--to", date);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(date, "like 2024-03-28").doesNotContain("Exception");
    }
}
