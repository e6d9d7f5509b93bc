package org.indexwerk.cli.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {

    @TempDir
    Path folder;

    private Path book;
    private Path out;

    /** A gives 10 points and then 5, B takes 5 on the first day, and C takes 2 on the second. */
    @BeforeEach
    void writeBook() throws IOException {
        out = folder.resolve("out");
        book = Books.write(
                folder.resolve("book"),
                "indices/MIX.yaml",
                Books.tracker("MIX", "A").replace("\"A\": 100%", "A: 50%, B: 25%, C: 25%"),
                "instruments.csv",
                "id,currency,country,sector\nA,USD,US,Banks\nB,USD,DE,Banks\nC,USD,US,\n",
                "actions.csv",
                "instrument,ex_date,type,new,old\nC,2024-03-05,split,2,1\n",
                "rates/LATE.csv",
                "date,rate\n2024-03-05,2\n",
                "prices/all.csv",
                "date,A,B,C\n2024-03-04,50,25,50\n2024-03-05,60,20,25\n2024-03-06,65,20,23\n");
    }

    /** The expected values are those of testing/benchmarks/against_empyrical.py, in its column for the index's own year. */
    @Test
    void theFiguresAreEmpyricals() throws IOException {
        Path example = Books.ROOT.resolve("examples/book");

        Run.of("calc", example, "--index", "SILVER4", "--against", "PAY4", "--risk-free", "EURIBOR3M", "--out", out);

        NamedCsvRecord figures = rows("figures.csv").get(0);
        Map.of(
                        "total_return",
                        -0.5965,
                        "volatility",
                        0.945286299982,
                        "sharpe",
                        -1.21850869995,
                        "sortino",
                        -1.28857675416,
                        "max_drawdown",
                        -0.745809234389,
                        "beta",
                        0.619085618849,
                        "tracking_error",
                        0.939465386162,
                        "information_ratio",
                        -1.12059508303)
                .forEach((column, expected) ->
                        assertThat(number(figures, column)).as(column).isCloseTo(expected, within(1e-10)));
    }

    @Test
    void eachGroupingSumsToTheReturn() throws IOException {
        Run run = Run.of("calc", book, "--figures", "--out", out);

        assertThat(run.out().replaceAll("\\s+", " "))
                .contains(
                        "part of a year",
                        "Member gave A +15.00% C -2.00% B -5.00% Rounding 0.00% In all +8.00%",
                        "Sector gave Banks +10.00% Not known -2.00% Rounding",
                        "Country gave US +13.00% DE -5.00% Rounding");
        Map<String, Double> sums = rows("attribution.csv").stream()
                .collect(Collectors.groupingBy(
                        row -> row.getField("by"), Collectors.summingDouble(row -> number(row, "contribution"))));
        assertThat(sums).containsOnlyKeys("member", "sector", "country", "currency");
        assertThat(sums.values()).allSatisfy(sum -> assertThat(sum).isCloseTo(0.08, within(1e-15)));
    }

    @Test
    void aPeriodStartsAtTheCloseOfItsFirstDayAlsoInTheReport() throws IOException {
        Path report = folder.resolve("report.html");

        Run.of("calc", book, "--from", "2024-03-05", "--report", report);

        // 5 and -2 points on a level of 105.
        assertThat(Files.readString(report).replaceAll("(<[^>]*>|\\s)+", " "))
                .contains("5 Mar 2024 – 6 Mar 2024, part of a year", "A +4.76% B 0.00% C −1.90%", "In all +2.86%");
    }

    @Test
    void aFileOfLevelsIsABenchmark() throws IOException {
        Path twice = Files.writeString(
                folder.resolve("theirs.csv"), "Datum;Kurs\n04.03.2024;200,0\n05.03.2024;210,0\n06.03.2024;216,0\n");

        Run.of("calc", book, "--against", twice, "--out", out);

        NamedCsvRecord figures = rows("figures.csv").get(0);
        assertThat(number(figures, "beta")).isCloseTo(1, within(1e-12));
        assertThat(number(figures, "tracking_error")).isZero();
        assertThat(figures.getField("information_ratio")).isEmpty();
    }

    @Test
    void aRateThatDoesNotCoverThePeriodGivesNoRatioAndSaysWhy() throws IOException {
        Run run = Run.of("calc", book, "--risk-free", "LATE", "--out", out);

        assertThat(run.err()).contains("The rate LATE does not cover all of 2024-03-04 to 2024-03-06");
        assertThat(rows("figures.csv").get(0).getField("sharpe")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--against, C, has corporate actions",
        "--against, NOTHING, is no index or instrument of the book",
        "--risk-free, SOFR, Give --risk-free one of 'LATE'"
    })
    void whatCannotBeMeantIsRefusedAndNothingIsWritten(String option, String value, String message) {
        Run run = Run.of("calc", book, option, value, "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(out).doesNotExist();
    }

    @Test
    void aRunWithoutFiguresLeavesNoneOfAnEarlierOne() {
        Run.of("calc", book, "--figures", "--out", out);
        assertThat(out.resolve("figures.csv")).exists();

        Run.of("calc", book, "--out", out);

        assertThat(out).isDirectoryNotContaining("glob:**/{figures,period-returns,drawdowns,attribution}.csv");
    }

    private List<NamedCsvRecord> rows(String file) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(out.resolve(file))) {
            return csv.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
