package org.indexwerk.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.Main;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An index holds April's contract from 2024-02-26, and rolls into May's at the close of 2024-03-07. */
class FuturesContractsTest {
    private static final String SCHEDULE = "futures: {schedule: {CL: GHJKMNQUVXZF}, roll: {from: 5, days: 1}}";

    @TempDir
    private Path book;

    @ParameterizedTest
    @CsvSource({"CLJ4,CLK4", "CLJ24,CLK24", "CLJ2024,CLK2024", "CLJ24 Comdty,CLK24 Comdty", "clj24,clk24"})
    void aCodeGivesTheRootAndTheDeliveryMonth(String april, String may) throws IOException {
        index("CL", SCHEDULE);
        closes(april, 80, "2024-03-07");
        closes(may, 50, "2024-03-07");
        write("prices/last.csv", "date,instrument,close\n2024-03-08," + may + ",51\n");

        assertThat(run("calc", "--out", "-")).contains("CL,2024-03-07,100.00,", "CL,2024-03-08,102.00,");
    }

    @Test
    void aMissingContractIsNamedWithTheDayOnWhichItIsNeededAndTenDaysAhead() throws IOException {
        index("CL", SCHEDULE);
        closes("CLJ24", 80, "2024-02-27");
        assertThat(run("upcoming", "--days", "1")).contains("CLK24", "is missing", "needed on 2024-03-07");

        closes("CLJ24", 80, "2024-03-08");
        assertThat(run("calc", "--out", "-"))
                .contains("CL,2024-03-06,", "CLK24", "is missing", "needed on 2024-03-07")
                .doesNotContain("CL,2024-03-08,");
    }

    @Test
    void aContractThatExpiresWhileItIsHeldIsNamed() throws IOException {
        index("CL", SCHEDULE);
        write("instruments.csv", "id,root,delivery,last_trading_day\nCLJ24,CL,2024-04,2024-03-04\n");
        closes("CLJ24", 80, "2024-03-04");
        closes("CLK24", 50, "2024-03-08");

        assertThat(run("calc", "--out", "-"))
                .contains("CL,2024-03-04,", "CLJ24 expires on 2024-03-04, and is still held on 2024-03-05")
                .doesNotContain("CL,2024-03-05,");
    }

    @Test
    void aLastTradingDayThatTheRuleReadsIsAskedFor() throws IOException {
        index(
                "CL",
                "futures: {root: CL, bestRollYield: {monthsBeforeExpiry: 1, withinMonths: 13}, roll: {from: 5, days: 1}}");
        closes("CLJ24", 80, "2024-03-08");

        assertThat(run("calc", "--out", "-")).contains("CLJ24 has no last trading day, which is needed on 2024-02-26");
    }

    @Test
    void aRollBeyondTheMonthIsRefusedHoweverFar() throws IOException {
        index("CL", "futures: {schedule: {CL: HHKKNNUUXXFF}, roll: {from: 2000000000, days: 2000000000}}");
        closes("CLK24", 80, "2024-03-08");

        assertThat(run("calc", "--out", "-")).contains("CL.yaml, line 4", "ends by day 23");
    }

    @Test
    void theIndexAndAnOverlayOnItFollowTheHeldContractsTicks() throws IOException {
        String hours = "\nhours: {live: [\"09:00-10:00\"], every: 1h, close: \"20:00\"}";
        index("CL", SCHEDULE + hours);
        index("LESS", "decrement: {underlying: CL, percent: 36%, dayCount: ACT/360}" + hours);
        closes("CLJ24", 80, "2024-02-27");
        write("ticks/all.csv", "time,instrument,price\n2024-02-27T09:30:00Z,CLJ24,84\n");

        run("calc", "--out", book.resolve("out").toString());

        assertThat(book.resolve("out/intraday.csv"))
                .content()
                .contains(
                        "CL,2024-02-27T09:00:00Z,100.00",
                        "CL,2024-02-27T10:00:00Z,105.00",
                        "LESS,2024-02-27T09:00:00Z,99.90",
                        "LESS,2024-02-27T10:00:00Z,104.90");
    }

    private void index(String id, String rules) throws IOException {
        write(
                "indices/" + id + ".yaml",
                "id: " + id + "\ncurrency: USD\nstart: {date: 2024-02-26, level: 100}\n" + rules);
    }

    private void closes(String contract, int price, String through) throws IOException {
        write(
                "prices/at-" + price + ".csv",
                LocalDate.parse("2024-02-26")
                        .datesUntil(LocalDate.parse(through).plusDays(1))
                        .filter(TradingCalendar::isWeekday)
                        .map(day -> day + "," + contract + "," + price + "\n")
                        .collect(Collectors.joining("", "date,instrument,close\n", "")));
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(book.resolve(path).getParent());
        Files.writeString(book.resolve(path), text);
    }

    /** All that the command prints. */
    private String run(String command, String... options) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed);
        Main.run(
                out,
                out,
                Stream.concat(Stream.of(command, book.toString()), Stream.of(options))
                        .toArray(String[]::new));
        return printed.toString();
    }
}
