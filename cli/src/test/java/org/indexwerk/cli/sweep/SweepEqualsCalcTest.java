package org.indexwerk.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.indexwerk.engine.statistics.Statistic;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The definitions that {@code calc} gets are filled in as text, so no code of the sweep has a hand in them. */
class SweepEqualsCalcTest {
    /** A blank is {@code <key = the book's value | another | ...>}. */
    private static final Pattern BLANK = Pattern.compile("<(\\S+) = ([^>]*)>");

    private static final Map<String, String> DEFINITIONS = Map.of(
            "FIXED", """
            currency: <currency = USD | EUR>
            start: {date: <start.date = 2023-02-01 | 2023-01-09 | 2023-03-01 | 2023-02-04>, level: 100}
            basket:
              weights: <basket.weights = {A: 50%, B: 30%, D: 20%} | {A: 20%, B: 40%, D: 40%} | {c: 60%, E: 40%}>
              returns: <basket.returns = gross | net | price>
              formula: <basket.formula = units | divisor>
              transactionCost: <basket.transactionCost = 0.1% | 0% | 1%>
              review: {months: <basket.review.months = all | [3, 9]>, adjustment: third friday, days: <basket.review.days = 1 | 3>}
            """,
            "PICKED", """
            currency: USD
            start: {date: 2023-02-01, level: 100}
            basket:
              selection:
                count: <basket.selection.count = 3 | 2 | 4>
                rankBy: <basket.selection.rankBy = marketCap | return(10)>
                minMarketCap: <basket.selection.minMarketCap = 1000 | 80000>
              weighting: <basket.weighting = marketCap | equal>
              maxWeight: <basket.maxWeight = 50% | 35% | 30%>
              review: {months: all, adjustment: <basket.review.adjustment = third friday | last business day>}
            """,
            "LONG", """
            currency: USD
            start: {date: 2023-03-01, level: 100}
            decimals: <decimals = 2 | 4>
            carry: <carry = rounded | unrounded>
            hours: {zone: UTC, live: ["09:00-17:00"], every: 1h, close: "17:00"}
            factor:
              underlying: <factor.underlying = A | b | FIXED>
              leverage: <factor.leverage = 2 | 3.5 | 0 | -2>
              resetLevel: <factor.resetLevel = 20% | 4% | 7%>
              rate: {id: RATE, lag: <factor.rate.lag = 1 | 2>}
            """,
            "TARGET", """
            currency: USD
            start: {date: 2023-04-03, level: 100}
            volatilityTarget:
              underlying: PICKED
              target: <volatilityTarget.target = 10% | 5% | 15%>
              windows: <volatilityTarget.windows = [20] | [10, 30]>
              variance: sample
              lag: 1
              maxWeight: 150%
              executionFee: <volatilityTarget.executionFee = 0.04% | 0%>
            """);

    private static final List<String> INDICES = List.of("FIXED", "PICKED", "LONG", "TARGET");

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("indexwerk.seeds", 12));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void eachRowIsWhatCalcGivesForThatDefinition(long seed) throws IOException {
        Path book = folder.resolve("book");
        RandomBook.write(book, new SplittableRandom(seed));
        writeDefinitions(book, "", Map.of());
        String id = INDICES.get((int) (seed % INDICES.size()));
        Random random = new Random(seed);
        List<String> axes = axes(id, "", random, id.equals("TARGET") ? 1 : 3);
        if (id.equals("TARGET")) {
            axes.addAll(axes("PICKED", "PICKED:", random, 2));
        }
        List<Object> arguments = new ArrayList<>(
                List.of("sweep", book, id, "--out", "-", "--against", "OUTSIDE", "--risk-free", "RATE"));
        axes.forEach(axis -> arguments.addAll(List.of("--vary", axis)));

        Run sweep = Run.of(arguments.toArray());

        assertThat(sweep.status()).as(sweep.err()).isZero();
        List<Map<String, String>> rows = Tables.rows(sweep.out());
        assertThat(rows).hasSize(8);
        for (Map<String, String> row : rows) {
            writeDefinitions(book, id, row);
            assertIsWhatCalcGives(row, book, id);
        }
    }

    private void assertIsWhatCalcGives(Map<String, String> row, Path book, String id) throws IOException {
        Path out = folder.resolve("out");
        Run calc = Run.of(
                "calc", book, "--index", id, "--out", out, "--figures", "--against", "OUTSIDE", "--risk-free", "RATE");
        assertThat(row.get("failure").isEmpty()).as("%s%n%s", row, calc.err()).isEqualTo(calc.status() == 0);
        if (calc.status() != 0) {
            // An inner index's reason comes first, and calc was not asked about that index.
            String own = row.get("failure").replaceFirst("^.*(?=" + id + " stops on)", "");
            assertThat(calc.err()).contains(own.split("\\. ", -1)[0]);
            assertThat(row).containsEntry("last_level", "");
            return;
        }
        List<Map<String, String>> levels = Tables.rows(Files.readString(out.resolve("levels.csv")));
        Map<String, String> figures =
                Tables.rows(Files.readString(out.resolve("figures.csv"))).get(0);
        Map<String, String> expected = new HashMap<>();
        expected.put("first_date", levels.get(0).get("date"));
        expected.put("last_date", levels.get(levels.size() - 1).get("date"));
        expected.put("last_level", levels.get(levels.size() - 1).get("level"));
        List<String> events = Tables.column(Files.readString(out.resolve("events.csv")), "kind");
        expected.put("resets", Integer.toString(Collections.frequency(events, "reset")));
        for (Statistic statistic : Statistic.values()) {
            expected.put(statistic.column(), figures.get(statistic.column()));
        }
        assertThat(row).containsAllEntriesOf(expected);
    }

    /** So many of the index's blanks, each with the book's value and another, in any order. */
    private static List<String> axes(String id, String prefix, Random random, int count) {
        List<String> axes = new ArrayList<>();
        BLANK.matcher(DEFINITIONS.get(id)).results().forEach(blank -> {
            String[] values = blank.group(2).split(" \\| ", -1);
            List<String> two = new ArrayList<>(List.of(values[0], values[1 + random.nextInt(values.length - 1)]));
            Collections.shuffle(two, random);
            axes.add(prefix + blank.group(1) + "=" + String.join(",", two));
        });
        Collections.shuffle(axes, random);
        return new ArrayList<>(axes.subList(0, count));
    }

    private static void writeDefinitions(Path book, String swept, Map<String, String> row) throws IOException {
        for (String id : INDICES) {
            String text = BLANK.matcher(DEFINITIONS.get(id))
                    .replaceAll(blank -> row.getOrDefault(
                            (id.equals(swept) ? "" : id + ":") + blank.group(1),
                            blank.group(2).split(" \\| ", -1)[0]));
            Books.write(book, "indices/" + id + ".yaml", "id: " + id + "\n" + text);
        }
        Books.write(book, "indices/OUTSIDE.yaml", Books.tracker("OUTSIDE", "D").replace("2024-03-04", "2023-01-02"));
    }
}
