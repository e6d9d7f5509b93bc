package org.indexwerk.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Main;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code calc} on whole books, and holds the files against those in each book's {@code expected/}. */
class ScenarioTest {
    private static final Set<String> KINDS_ALWAYS_LISTED = Set.of("rebalance", "reset", "roll", "terminated");

    @TempDir
    Path out;

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.indexwerk.scenarios.Scenarios#names")
    void aScenarioGivesItsExpectedResults(String name) throws IOException {
        check(Scenarios.BOOKS.resolve(name));
    }

    /** Real market data and administrators' own levels are not part of the project. They are tested where they lie beside it. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "books/real",
                "books/curves",
                "published/sofr",
                "published/estr",
                "published/energy-futures",
                "published/volatility-futures"
            })
    void realDataGivesItsExpectedResults(String name) throws IOException {
        Path book = Scenarios.ROOT.resolve("../shared").resolve(name);
        Assumptions.assumeTrue(Files.isDirectory(book)
                && System.getProperty("indexwerk.scenario", "").isEmpty());
        check(book);
    }

    private void check(Path book) throws IOException {
        StringWriter errors = new StringWriter();
        int status = Main.run(
                new PrintWriter(new StringWriter()),
                new PrintWriter(errors),
                "calc",
                book.toString(),
                "--out",
                out.toString(),
                "--holdings");

        Path expected = book.resolve("expected");
        if (Files.exists(expected.resolve("error.txt"))) {
            assertThat(status).as(errors.toString()).isEqualTo(ExitStatus.BAD_INPUT);
            assertThat(errors.toString()).contains(Files.readAllLines(expected.resolve("error.txt")));
            if (Files.exists(expected.resolve("levels.csv"))) {
                // These are the right levels. A run that stops gives only some of them, and no other.
                assertThat(keys(rows(out, "levels.csv"), "index", "date", "level"))
                        .isSubsetOf(keys(rows(expected, "levels.csv"), "index", "date", "level"));
            }
            return;
        }
        assertThat(status).as(errors.toString()).isEqualTo(ExitStatus.SUCCESS);
        if (Files.exists(expected.resolve("published.csv"))) {
            checkPublished(rows(expected, "published.csv"));
            return;
        }
        if (!rows(expected, "levels.csv").get(0).getHeader().contains("status")) {
            // Levels that were worked out on paper come with nothing else.
            assertThat(keys(rows(out, "levels.csv"), "index", "date", "level"))
                    .isEqualTo(keys(rows(expected, "levels.csv"), "index", "date", "level"));
            return;
        }
        checkLevels(rows(expected, "levels.csv"));
        assertThat(keys(rows(out, "intraday.csv"), "index", "time", "level"))
                .isEqualTo(keys(rows(expected, "intraday.csv"), "index", "time", "level"));
        checkEvents(rows(expected, "events.csv"), rows(expected, "levels.csv"));
        checkWeights(rows(expected, "weights.csv"));
    }

    private void checkPublished(List<NamedCsvRecord> published) throws IOException {
        Map<String, BigDecimal> levels = new HashMap<>();
        rows(out, "levels.csv")
                .forEach(row -> levels.put(key(row, "index", "date"), new BigDecimal(row.getField("level"))));
        assertThat(published).isNotEmpty();
        for (NamedCsvRecord row : published) {
            assertThat(levels.get(key(row, "index", "date")))
                    .as(key(row, "index", "date"))
                    .isCloseTo(
                            new BigDecimal(row.getField("level")), within(new BigDecimal(row.getField("tolerance"))));
        }
    }

    private void checkLevels(List<NamedCsvRecord> expected) throws IOException {
        List<NamedCsvRecord> levels = rows(out, "levels.csv");
        assertThat(expected).isNotEmpty();
        assertThat(keys(levels, "index", "date", "level", "status"))
                .isEqualTo(keys(expected, "index", "date", "level", "status"));
        for (int i = 0; i < levels.size(); i++) {
            double unrounded = number(expected.get(i), "unrounded");
            assertThat(number(levels.get(i), "unrounded"))
                    .as(key(levels.get(i), "index", "date"))
                    .isCloseTo(unrounded, within(Math.max(1e-12, 1e-9 * Math.abs(unrounded))));
        }
    }

    /** The expected files leave out the first composition, of the backtest and of the index proper. */
    private void checkEvents(List<NamedCsvRecord> expected, List<NamedCsvRecord> levels) throws IOException {
        Map<String, String> starts = new HashMap<>();
        levels.forEach(
                row -> starts.putIfAbsent(key(row, "index", "status"), key(row, "index", "date") + " rebalance"));
        Set<String> kinds = new HashSet<>(KINDS_ALWAYS_LISTED);
        kinds.addAll(keys(expected, "kind"));
        Function<List<NamedCsvRecord>, List<String>> compared = events -> events.stream()
                .filter(row -> kinds.contains(row.getField("kind")))
                .map(row -> key(row, "index", "date", "kind"))
                .filter(event -> !starts.containsValue(event))
                .sorted()
                .toList();
        assertThat(compared.apply(rows(out, "events.csv"))).isEqualTo(compared.apply(expected));
    }

    private void checkWeights(List<NamedCsvRecord> expected) throws IOException {
        Map<String, Double> weights = new HashMap<>();
        for (NamedCsvRecord row : rows(out, "holdings.csv")) {
            weights.put(key(row, "index", "date", "instrument"), number(row, "weight"));
        }
        for (NamedCsvRecord row : expected) {
            String holding = key(row, "index", "date", "instrument");
            assertThat(weights.get(holding)).as(holding).isCloseTo(number(row, "weight"), within(1e-6));
        }
    }

    private static List<NamedCsvRecord> rows(Path folder, String name) throws IOException {
        if (!Files.exists(folder.resolve(name))) {
            return List.of();
        }
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
            return csv.stream().toList();
        }
    }

    private static List<String> keys(List<NamedCsvRecord> rows, String... columns) {
        return rows.stream().map(row -> key(row, columns)).toList();
    }

    private static String key(NamedCsvRecord row, String... columns) {
        return Arrays.stream(columns).map(row::getField).collect(Collectors.joining(" "));
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
