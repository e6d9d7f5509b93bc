package org.indexwerk.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
    @TempDir
    Path folder;

    private Path book;
    private Path out;

    /** A rises by 10% twice and then falls by 10%. BRK.B stays. */
    @BeforeEach
    void writeBook() throws IOException {
        out = folder.resolve("out");
        book = Books.write(
                folder.resolve("book"),
                "prices/all.csv",
                "date,A,BRK.B\n2024-03-04,100,50\n2024-03-05,110,50\n2024-03-06,121,50\n2024-03-07,108.9,50\n",
                "indices/long.yaml",
                """
                # Generated data.
                id: LONG
                name: <b>Long</b>
                currency: USD
                start: {date: 2024-03-04, level: 100}
                factor: {underlying: MIX, leverage: 2}
                """,
                "indices/mix.yaml",
                """
                id: MIX
                currency: USD
                start: {date: 2024-03-04, level: 100}
                basket: {weights: {A: 100%}}
                variants: [{id: MIX-PR, returns: price}]
                """,
                "indices/other.yaml",
                Books.tracker("OTHER", "BRK.B").replace("100%", "50%, A: 50%"));
    }

    @Test
    void theTableHasEveryCombinationAndAFailureStopsNoOther() throws IOException {
        Run run = sweep("LONG", "--vary", "factor.leverage=-1..1", "--vary", "start.level=100,1000", "--out", out);

        String csv = Files.readString(out.resolve("sweep.csv"));
        assertThat(run.status()).isZero();
        assertThat(csv).startsWith("factor.leverage,start.level,last_level,total_return,");
        assertThat(Tables.column(csv, "factor.leverage")).containsExactly("-1", "-1", "0", "0", "1", "1");
        assertThat(Tables.column(csv, "last_level")).containsExactly("89.10", "891.00", "", "", "108.90", "1089.00");
        assertThat(Tables.rows(csv).get(2).get("failure")).contains("leverage");
        assertThat(run.err()).contains("2 of 6 combinations failed", "rows 3, 4");
    }

    @Test
    void aNegativePercentageStaysANumberAndAFormulaStaysText() {
        Run run = sweep(
                "LONG",
                "--vary",
                "factor.leverage=-2",
                "--vary",
                "factor.resetLevel=-20%",
                "--vary",
                "name='=1+1'",
                "--out",
                "-");

        assertThat(run.out()).contains("\n-2,-20%,'=1+1,");
    }

    @Test
    void aSettingOfAnIndexUnderneathVaries() {
        Run run = sweep("LONG", "--vary", "mix:basket.weights={A: 100%},{brk.b: 100%}", "--out", "-");

        assertThat(Tables.column(run.out(), "last_level")).containsExactly("115.20", "100.00");
    }

    @Test
    void anIndexThatAValuePutsUnderneathVariesToo() {
        Run run = sweep(
                "LONG",
                "--vary",
                "factor.underlying=other",
                "--vary",
                "OTHER:basket.weights.BRK.B=50%,60%",
                "--out",
                "-");

        assertThat(Tables.column(run.out(), "last_date")).containsExactly("2024-03-07", "");
        assertThat(Tables.column(run.out(), "failure").get(1)).contains("sum to 110%");
    }

    @Test
    void aVariantFollowsTheSettingsOfItsMainIndex() {
        Run run = sweep("MIX-PR", "--vary", "start.level=10,20", "--out", "-");

        assertThat(Tables.column(run.out(), "last_level")).containsExactly("10.89", "21.78");
    }

    @Test
    void aRowThatStopsForAnInnerIndexHasThatOnesReason() {
        Run run = sweep("LONG", "--vary", "MIX:basket.maxWeight=100%,50%", "--out", "-");

        assertThat(Tables.column(run.out(), "failure").get(1)).contains("MIX stops on 2024-03-04", "cannot be met");
    }

    @Test
    void closesThatContainDividendsServeNoPriceIndex() throws IOException {
        Path adjusted = Books.write(
                folder.resolve("adjusted"),
                "indices/i.yaml",
                Books.tracker("I", "A"),
                "prices/A.csv",
                "date,close\n2024-03-04,100\n2024-03-05,101\n",
                "sources.yaml",
                "prices/A.csv: {adjusted: all}\n");

        Run run = Run.of("sweep", adjusted, "I", "--vary", "basket.returns=gross,price", "--out", "-");

        assertThat(Tables.column(run.out(), "last_level")).containsExactly("101.00", "");
        assertThat(Tables.column(run.out(), "failure").get(1)).contains("prices/A.csv", "adjusted for dividends");
    }

    @Test
    void aSplitGivesEachFigureOnBothSidesOfItsClose() {
        Run run = sweep("LONG", "--vary", "factor.leverage=2", "--split", "2024-03-06", "--out", "-");

        Map<String, String> row = Tables.rows(run.out()).get(0);
        assertThat(Double.valueOf(row.get("total_return_before"))).isCloseTo(0.44, within(1e-12));
        assertThat(Double.valueOf(row.get("total_return_after"))).isCloseTo(-0.2, within(1e-12));
        assertThat(Double.valueOf(row.get("max_drawdown_after"))).isCloseTo(-0.2, within(1e-12));
        assertThat(row).containsEntry("max_drawdown_before", "0");
    }

    @Test
    void aRowIsWrittenAsFilesThatGiveItsLevels() throws IOException {
        Run run = sweep(
                "LONG",
                "--vary",
                "factor.leverage=2,3",
                "--vary",
                "MIX:basket.weights={a: 50%, BRK.B: 50%}",
                "--row",
                2,
                "--out",
                out);

        assertThat(run.status()).isZero();
        assertThat(out.resolve("row-2/indices/long.yaml")).hasContent("""
                # Generated data.
                # Row 2 of a sweep: factor.leverage=3, MIX:basket.weights={a: 50%, BRK.B: 50%}
                id: LONG
                name: "<b>Long</b>"
                currency: USD
                start: {date: 2024-03-04, level: 100}
                factor: {underlying: MIX, leverage: 3}
                """);
        for (String file : new String[] {"indices/long.yaml", "indices/mix.yaml"}) {
            Books.write(book, file, Files.readString(out.resolve("row-2").resolve(file)));
        }
        assertThat(Run.of("calc", book, "--out", "-").out())
                .contains("LONG,2024-03-05,115.00", "MIX-PR,2024-03-05,105.00");
    }

    @Test
    void nullLeavesASettingOut() {
        Run run = sweep("LONG", "--vary", "name=null", "--vary", "factor.rate.lag=null", "--row", 1);

        assertThat(run.out()).contains("id: LONG\ncurrency: USD\n", "factor: {underlying: MIX, leverage: 2}\n");
    }

    @Test
    void anAmendmentThatOverrulesTheVariedSettingsIsPointedOut() throws IOException {
        Books.write(
                book,
                "decisions.yaml",
                "{index: LONG, type: replace, effective: 2024-03-06, underlying: A, reason: Why not}");

        assertThat(sweep("LONG", "--vary", "factor.leverage=2,3").err())
                .contains("changed the rules of LONG from 6 Mar 2024 on", "has them on none of 4 days");
    }

    @Test
    void aLongSweepLogsItsProgressAndPrintsItsBestRows() {
        Run run = sweep("LONG", "--vary", "factor.leverage=0.02..2:0.02");

        assertThat(run.err().lines().filter(line -> line.startsWith("Calculated ")))
                .hasSize(10)
                .endsWith("Calculated 100 of 100 combinations.");
        assertThat(run.out().lines()).hasSize(32).last().asString().contains("30 of 100");
    }

    @Test
    void tooManyAreRefusedBeforeTheBookIsRead() {
        Run run = Run.of("sweep", folder.resolve("none"), "X", "--vary", "a=1..101", "--vary", "b=1..100");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("10,100 combinations", "at most 10,000");
    }

    @Test
    void itFailsIfNoRowCanBeCalculated() {
        Run run = sweep("LONG", "--vary", "start.date=2024-03-09,2024-03-11", "--out", "-");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("is no calculation day", "It has no close");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LONG --vary factor.levrage=2,3                              | Did you mean 'leverage'
            LONG --vary basket.maxWeight=50%                            | write MIX:basket.maxWeight
            LONG --vary OTHER:decimals=3                                | LONG is not built on OTHER
            LONG --vary MIXX:decimals=3                                 | Did you mean MIX
            LONG --vary id=X                                            | cannot vary
            LONG --vary decimals=2 --vary LONG:decimals=3               | varied twice
            LONG --vary start.level=2 --vary start=null                 | varied twice
            MIX-PR --vary basket.returns=net                            | Sweep MIX
            LONG --vary decimals=2 --split 2024-03-07                   | between 2024-03-04 and 2024-03-07
            LONG --vary decimals=2,3 --row 3                            | from 1 to 2
            LONG --vary decimals=2,x --row 2                            | Row 2 is no definition
            LONG --vary decimals=2,3 --curve 1                          | needs --report
            LONG --vary decimals=2,3 --report prices.csv                | ends in .html
            """)
    void aSlipIsRefusedAndNothingIsWritten(String arguments, String message) {
        Run run = sweep(Stream.concat(Stream.of(arguments.split(" ", -1)), Stream.of("--out", out))
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(out).doesNotExist();
    }

    @Test
    void theReportHasEveryRowKeepsTextAsTextAndLoadsNothing() throws IOException {
        Path file = out.resolve("sweep.html");

        sweep(
                "LONG",
                "--vary",
                "factor.leverage=0,2,3,<i>",
                "--split",
                "2024-03-06",
                "--against",
                "OTHER",
                "--curve",
                3,
                "--report",
                file);

        String html = Files.readString(file);
        assertThat(html.replaceAll("(?s)<(script|style).*?</\\1>|<[^>]*>", " ").replaceAll("\\s+", " "))
                .contains(
                        "Generated data.",
                        "4 variations of LONG · 4 Mar 2024 – 7 Mar 2024 · split at 6 Mar 2024",
                        "As defined today Row 2 Leverage 2 Return +15.20%",
                        "3 3 118.30 All +18.30%",
                        "Before +69.00%",
                        "After −30.00%",
                        "1 0 Not calculated, for reason 1",
                        "Reason 2. factor.leverage is",
                        "against OTHER",
                        "only part of a year");
        assertThat(html)
                .contains("&lt;b&gt;Long", "[100.0,130.0,169.0,118.3]", "\"Draw row 3\" checked", "\"Draw row 2\">")
                .doesNotContain("<b>Long", "<i>", "unsafe-")
                .doesNotContainPattern("(src|href)=\"(?!#|data:)");
    }

    private Run sweep(Object... arguments) {
        return Run.of(
                Stream.concat(Stream.of("sweep", book), Stream.of(arguments)).toArray());
    }
}
