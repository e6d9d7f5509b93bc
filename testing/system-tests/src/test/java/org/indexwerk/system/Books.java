package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.testing.RunningPlatform;

/** Books for the tests, and what a platform must publish for them. */
final class Books {
    static final Path SCENARIOS = SharedPlatform.ROOT.resolve("testing/scenarios/books");
    static final Path FUTURES = SCENARIOS.resolve("futures-random");

    private Books() {}

    /** A book of the reference set, which lies beside the checkout and is no part of the project. */
    static Path reference(String name) {
        Path book = SharedPlatform.ROOT.resolve("../shared").resolve(name);
        assumeTrue(Files.isDirectory(book), "The reference books are not beside this checkout.");
        return book;
    }

    /**
     * The example book under ids of its own. Its dollars become {@code currency}, so that its FX rates are its own. The
     * real book must have no rates of that currency.
     */
    static Path example(RunningPlatform platform, String prefix, String currency) throws IOException {
        Map<String, String> names = prefixed(
                prefix,
                "PAY4",
                "PAY4VT",
                "SILVER4",
                "XAG",
                "EFFR",
                "EURIBOR3M",
                "ALDR",
                "CEDR",
                "DGWD",
                "ERLE",
                "FRNE",
                "WLLW",
                "Electronic");
        names.putAll(Map.of("USD", currency, "EURUSD", "EUR" + currency));
        Path book = renamed(platform, SharedPlatform.ROOT.resolve("examples/book"), names);
        // Withholding rates are by country, so all books on a platform must agree on them.
        Files.writeString(book.resolve("withholding.csv"), "country,percent\nDE,26.375\nFR,30\nUS,30\n");
        return book;
    }

    /** Generated equity indices of each kind, with a hedged one on them. */
    static Path equities(RunningPlatform platform) throws IOException {
        Map<String, String> names = prefixed("EQ", "CLIENT", "R");
        names.putAll(Map.of("USD", "THB", "EURUSD", "EURTHB", "JPY", "PHP", "EURJPY", "EURPHP", "JP", "PH"));
        Path equities = renamed(platform, SCENARIOS.resolve("equity-random"), names);
        // Without sectors, these indices would also select among the stocks of the platform's other tests.
        for (String index : List.of("CALM", "SCORE", "TOP", "TREND")) {
            Path file = equities.resolve("indices/" + index + ".yaml");
            Files.writeString(
                    file, Files.readString(file).replace("selection: {", "selection: {sectors: [A, B, C, D], "));
        }
        write(equities, "indices/HEDGED.yaml", """
                id: HEDGED
                currency: EUR
                start: {date: 2014-04-24, level: 1000}
                hedged: {underlying: TOP}
                """);
        return equities;
    }

    static Map<String, String> prefixed(String prefix, String... ids) {
        return Stream.of(ids).collect(Collectors.toMap(id -> id, id -> prefix + id, (a, b) -> a, HashMap::new));
    }

    /** A copy with whole words replaced, in names and contents, so that several books fit on one platform. */
    static Path renamed(RunningPlatform platform, Path book, Map<String, String> names) throws IOException {
        Pattern words = Pattern.compile("\\b(" + String.join("|", names.keySet()) + ")\\b");
        UnaryOperator<String> rename = text -> words.matcher(text).replaceAll(word -> names.get(word.group()));
        Path copy = platform.newFolder();
        try (Stream<Path> files = Files.walk(book)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                write(copy, rename.apply(book.relativize(file).toString()), rename.apply(Files.readString(file)));
            }
        }
        return copy;
    }

    static void write(Path book, String file, String text) throws IOException {
        Files.createDirectories(book.resolve(file).getParent());
        Files.writeString(book.resolve(file), text);
    }

    /** The folder of result files that {@code calc} writes for a book. */
    static Path calculated(RunningPlatform platform, Path book) throws IOException {
        Path out = platform.newFolder();
        platform.run("calc", book, "--out", out).orThrow();
        return out;
    }

    /** A folder's levels.csv by index, in the form of the levels route, with every close at version 1. */
    static Map<String, List<String>> closes(Path results) throws IOException {
        return rows(results.resolve("levels.csv"), row -> row[0], row -> row[1] + "," + row[2] + "," + row[4] + ",1");
    }

    static List<String> indices(RunningPlatform platform) throws IOException {
        return new ObjectMapper()
                .readTree(platform.send(platform.request("index-calc", "operator", "/api/v1/indices"))
                        .body())
                .findValuesAsText("id");
    }

    /** A text that changes when market-data accepts a batch. */
    static String progress(RunningPlatform platform) {
        return platform.send(platform.request("market-data", "feed", "/api/v1/progress"))
                .body();
    }

    static List<String> publishedCloses(RunningPlatform platform, String index) {
        return platform.published("/api/v1/indices/" + index + "/levels");
    }

    static void assertCloses(RunningPlatform platform, Path results) throws IOException {
        closes(results).forEach((index, expected) -> assertSame(index, publishedCloses(platform, index), expected));
    }

    /** The days of these books are the same in UTC as in their indices' zones. */
    static void assertIntraday(RunningPlatform platform, Path results) throws IOException {
        rows(
                        results.resolve("intraday.csv"),
                        row -> row[0] + "/intraday?date=" + row[1].substring(0, 10),
                        row -> row[1] + "," + row[2])
                .forEach((route, expected) ->
                        assertSame(route, platform.published("/api/v1/indices/" + route), expected));
    }

    // Names the first difference, instead of printing thousands of rows.
    static void assertSame(String what, List<String> published, List<String> expected) {
        for (int i = 0; i < Math.max(published.size(), expected.size()); i++) {
            assertThat(i < published.size() ? published.get(i) : "nothing")
                    .as("%s, row %d of %d published and %d expected", what, i + 1, published.size(), expected.size())
                    .isEqualTo(i < expected.size() ? expected.get(i) : "nothing");
        }
    }

    private static Map<String, List<String>> rows(
            Path file, Function<String[], String> key, Function<String[], String> value) throws IOException {
        Map<String, List<String>> rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.mapping(value, Collectors.toList())));
        assertThat(rows).as("the rows of %s", file).isNotEmpty();
        return rows;
    }
}
