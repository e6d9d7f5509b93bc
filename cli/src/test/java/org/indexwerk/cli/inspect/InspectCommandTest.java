package org.indexwerk.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InspectCommandTest {
    @TempDir
    private Path folder;

    @Test
    void closesComeSortedAndWhatWasDetectedGoesToStandardError() throws IOException {
        Run run = inspect("all.csv", """
                Datum;Kürzel;Schlusskurs;Volumen
                14.03.2024;b;1.234,5;1,5 Mio.
                14.03.2024;a;2;
                13.03.2024;a;1;7
                """);

        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualTo("""
                date,instrument,close,volume
                2024-03-13,A,1,7
                2024-03-14,A,2,
                2024-03-14,B,1234.5,1500000
                """);
        assertThat(run.err())
                .contains("delimiter: semicolon", "dates: day-first", "decimal: comma", "close = Schlusskurs");
    }

    @Test
    void optionsSettleAnAmbiguousFile() throws IOException {
        String text = "date,close\n03/04/2024,1\n";

        Run refused = inspect("export.csv", text);
        Run settled = inspect("export.csv", text, "--dates=month-first", "--instrument=V");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("ambiguous", "--dates");
        assertThat(settled.out()).endsWith("2024-03-04,V,1,\n");
    }

    @Test
    void aFileInABookIsReadWithItsSettingsAndCurrencies() throws IOException {
        Books.write(folder, "sources.yaml", "A.csv: {dates: day-first}", "instruments.csv", "id,currency\nA,GBP\n");

        assertThat(inspect("prices/A.csv", "Date,USD,GBP\n03/04/2024,2,1.5\n").out())
                .endsWith("2024-04-03,A,1.5,\n");
    }

    @Test
    void textIsNoFormulaAndNegativeNumbersStayNumbers() throws IOException {
        assertThat(inspect("r.csv", "date,instrument,percent\n2024-03-13,=1+1,−0.5%\n", "--as=rates")
                        .out())
                .endsWith("2024-03-13,'=1+1,-0.5\n");
    }

    @Test
    void aDownloadsActionsCanBePrinted() throws IOException {
        assertThat(inspect("A.csv", "date,close,dividend\n2024-03-13,10,0.25\n", "--actions")
                        .out())
                .endsWith("A,cash_dividend,2024-03-13,0.25,,,,,,,,confirmed\n");
    }

    static List<Path> tablesOfScenarios() throws IOException {
        try (Stream<Path> files = Files.walk(Books.SCENARIOS)) {
            return files.filter(file ->
                            file.toString().endsWith(".csv") && !file.toString().contains("expected"))
                    .filter(file -> !Files.exists(bookOf(file).resolve("expected/error.txt")))
                    .sorted()
                    .toList();
        }
    }

    private static Path bookOf(Path table) {
        return Books.SCENARIOS.resolve(Books.SCENARIOS.relativize(table).getName(0));
    }

    @ParameterizedTest
    @MethodSource("tablesOfScenarios")
    void theOutputCanTakeTheFilesPlace(Path table) throws IOException {
        Path inScenarios = Books.SCENARIOS.relativize(table);
        Run first = Run.of("inspect", table);

        // Only the list of instruments says that a close below zero is that of a future.
        Path instruments = bookOf(table).resolve("instruments.csv");
        if (Files.exists(instruments)) {
            Files.copy(
                    instruments,
                    Files.createDirectories(folder.resolve("indices")).resolveSibling("instruments.csv"));
        }

        Run second = inspect(inScenarios.subpath(1, inScenarios.getNameCount()).toString(), first.out());

        assertThat(first.out().lines()).as(first.err()).hasSizeGreaterThan(1);
        assertThat(second.out()).as(second.err()).isEqualTo(first.out());
    }

    private Run inspect(String name, String text, String... options) throws IOException {
        Path file = Books.write(folder, name, text).resolve(name);
        return Run.of(
                Stream.concat(Stream.of("inspect", file), Stream.of(options)).toArray());
    }
}
