package org.indexwerk.cli.calc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Run;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each book is a few days from Monday, 2024-03-04. */
class DoubtsTest {
    private static final String BASKET = "basket: {returns: gross, weights: {A: 100%}}";
    private static final String FACTOR = "factor: {underlying: A, leverage: 2}";
    private static final String LIVE = "hours: {live: [\"09:00-17:00\"], every: 4h, close: \"17:00\"}\n";

    @TempDir
    Path book;

    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"59.9, true", "60, false", "167, false", "167.1, true", "10000, true", "1, true"})
    void aCloseBeyondTheBoundsIsDoubtedInEveryKindOfIndex(double close, boolean doubted) throws IOException {
        index("B", BASKET);
        index("F", "factor: {underlying: A, leverage: 0.5}");
        index("V", "volatilityTarget: {underlying: A, target: 10%, windows: [2], variance: sample, lag: 0}");
        Books.write(
                book,
                "prices/A.csv",
                "date,close\n2024-02-29,100\n2024-03-01,100\n2024-03-04,100\n2024-03-05," + close + "\n");

        assertThat(doubts()).isEqualTo(doubted ? List.of("A,2024-03-05,,price_step,B F V,prices/A.csv,5") : List.of());
        assertThat(levels()).hasSize(doubted ? 3 : 6);
    }

    @Test
    void anInstrumentHasItsOwnBounds() throws IOException {
        index("I", BASKET);
        closes("A", 100, 45, 100, 30);
        Books.write(book, "instruments.csv", "id,lowest_step,highest_step\nA,40,250\n");

        assertThat(doubts()).containsExactly("A,2024-03-07,,price_step,I,prices/A.csv,5");
    }

    @Test
    void aFactThatNoLevelUsesRaisesNoDoubt() throws IOException {
        index("I", "basket: {returns: price, weights: {A: 100%}}");
        closes("A", 100, 100, 100);
        closes("B", 100, 1, 100);
        Books.write(
                book,
                "actions.csv",
                "instrument,type,ex_date,amount,status\nA,cash_dividend,2024-03-05,1,announced\nB,special_dividend,2024-03-05,1,held\nA,special_dividend,2024-03-07,1,held\n");

        assertThat(doubts()).isEmpty();
    }

    @Test
    void theCloseAtWhichAnInstrumentIsTakenUpIsChecked() throws IOException {
        index("I", BASKET);
        Books.write(book, "prices/A.csv", "date,close\n2024-03-01,50\n2024-03-04,5000\n");

        assertThat(doubts()).containsExactly("A,2024-03-04,,price_step,I,prices/A.csv,3");
        assertThat(levels()).isEmpty();
    }

    @Test
    void oneRunListsTheDoubtsAfterAnEndAndThoseBehindAnInnerIndex() throws IOException {
        index("SHORT", "factor: {underlying: A, leverage: -3}");
        index("OUTER", "basket: {weights: {SHORT: 50%, B: 50%}}");
        closes("A", 100, 140, 140, 14);
        closes("B", 10, 10, 1000, 1000);

        assertThat(doubts())
                .containsExactly(
                        "A,2024-03-05,,index_end,OUTER SHORT,prices/A.csv,3",
                        "B,2024-03-06,,price_step,OUTER,prices/B.csv,4",
                        "A,2024-03-07,,price_step,OUTER SHORT,prices/A.csv,5");
        assertThat(levels()).hasSize(2);
    }

    @Test
    void twoPrintsWithinTheBoundsCannotEndAnIndexUnconfirmed() throws IOException {
        index("I", LIVE + "factor: {underlying: A, leverage: 4, resetLevel: 12.5%}");
        closes("A", 100, 100);
        Books.write(
                book,
                "ticks/t.csv",
                "time,instrument,price\n2024-03-05T10:00:00Z,A,100\n2024-03-05T10:00:01Z,A,70\n2024-03-05T10:00:02Z,A,70\n");

        assertThat(doubts()).containsExactly("A,2024-03-05,,index_end,I,ticks/t.csv,3");

        Run.of("confirm", "A", "2024-03-05", "--book", book, "--reason", "It crashed.");
        assertThat(doubts()).isEmpty();
        assertThat(levels()).last().asString().endsWith("terminated");
    }

    @ParameterizedTest
    @CsvSource({"A, 08:00, 1, true", "A, 18:00, 1, false", "A, 12:00, 70, false", "EURUSD, 12:00, 110, true"})
    void aLoadedTickIsDoubtedWhereABasketUsesIt(String id, String time, double price, boolean doubted)
            throws IOException {
        index("I", LIVE + BASKET);
        closes("A", 100, 100);
        Books.write(
                book,
                "instruments.csv",
                "id,currency\nA,EUR\n",
                "fx/EURUSD.csv",
                "date,rate\n2024-03-04,1.1\n",
                "ticks/t.csv",
                "time,instrument,price\n2024-03-05T" + time + ":00Z," + id + "," + price + "\n");

        assertThat(doubts()).isEqualTo(doubted ? List.of(id + ",2024-03-05,,tick_step,I,ticks/t.csv,2") : List.of());
    }

    @Test
    void aTickIsHeldAgainstThePriceAfterTheDaysActions() throws IOException {
        index("I", LIVE + FACTOR);
        closes("A", 100, 25);
        Books.write(
                book,
                "actions.csv",
                "instrument,type,ex_date,new,old\nA,split,2024-03-05,4,1\n",
                "ticks/t.csv",
                "time,instrument,price\n2024-03-05T10:00:00Z,A,25\n");

        assertThat(doubts()).isEmpty();
    }

    @Test
    void aSeriesStopsOnItsTenthTradingDayUnlessSomethingIsOnRecord() throws IOException {
        index("I", "basket: {weights: {A: 50%, B: 50%}}");
        closes("A", DoubleStream.generate(() -> 10).limit(13).toArray());
        closes("B", 10);

        assertThat(doubts()).containsExactly("B,2024-03-18,2024-03-20,stopped_series,I,prices/B.csv,2");
        assertThat(levels()).hasSize(10);

        Books.write(book, "disruptions.csv", "date,instrument,kind\n2024-03-07,B,suspension\n");
        assertThat(doubts()).isEmpty();
    }

    @Test
    void aMistypedYearGivesNotOneStaleClose() throws IOException {
        index("I", BASKET);
        Books.write(book, "prices/A.csv", "date,close\n2024-03-04,10\n2024-03-05,10\n2025-03-06,10\n");

        assertThat(doubts()).containsExactly("A,2024-03-06,2025-03-05,stopped_series,I,prices/A.csv,3");
        assertThat(levels()).hasSize(2);
    }

    @Test
    void oldRatesAreDoubtedAndAPairIsConfirmedEitherWayRound() throws IOException {
        index("FX", BASKET);
        index("RATE", "factor: {underlying: B, leverage: 2, rate: {id: R}}");
        closes("A", 10, 10, 10);
        closes("B", 10, 10, 10);
        Books.write(
                book,
                "instruments.csv",
                "id,currency\nA,EUR\n",
                "fx/EURUSD.csv",
                "date,rate\n2024-02-20,1.1\n",
                "rates/R.csv",
                "date,percent\n2024-01-30,3\n");

        assertThat(doubts())
                .containsExactly(
                        "EURUSD,2024-03-06,,stopped_series,FX,fx/EURUSD.csv,2",
                        "R,2024-03-06,,stopped_series,RATE,rates/R.csv,2");

        Books.write(book, "confirmations.csv", "Instrument;Datum;Grund\nUSD/EUR;06.03.2024;Fest\nr;06.03.2024;Fest\n");
        assertThat(doubts()).isEmpty();
    }

    @Test
    void aPairThatContradictsTheOneBeforeItIsDoubted() throws IOException {
        index("I", BASKET);
        closes("A", 10, 10);
        Books.write(
                book,
                "instruments.csv",
                "id,currency\nA,JPY\n",
                "fx/USDJPY.csv",
                "date,rate\n2024-03-04,150\n",
                "fx/JPYUSD.csv",
                "date,rate\n2024-03-05,150\n");

        assertThat(doubts()).containsExactly("JPYUSD,2024-03-05,,fx_step,I,fx/JPYUSD.csv,2");
    }

    @Test
    void aWeekendCloseIsRightIfItRepeatsFridaysOrTheCalendarIsOpen() throws IOException {
        index("I", "calendar: inputs\n" + FACTOR);
        Books.write(
                book,
                "prices/A.csv",
                "date,close\n2024-03-04,100\n2024-03-08,100\n2024-03-09,100\n2024-03-10,110\n2024-03-11,110\n");

        assertThat(doubts()).containsExactly("A,2024-03-10,,weekend_close,I,prices/A.csv,5");

        Books.write(book, "instruments.csv", "id,exchange\nA,everyday\n");
        assertThat(doubts()).isEmpty();
        assertThat(levels()).hasSize(8).last().asString().startsWith("I,2024-03-11,120.00,");
    }

    @Test
    void aSelectionIsDoubtedForWhatItsCandidatesLackAndForTheirSteps() throws IOException {
        index(
                "I",
                "basket: {selection: {count: 1}, review: {months: [3], selection: first tuesday, adjustment: first thursday}}");
        closes("A", 100, 100, 100, 100);
        closes("B", 90, 0.9, 0.9, 0.9);
        Books.write(
                book,
                "prices/C.csv",
                "date,close\n2024-03-05,5\n",
                "instruments.csv",
                "id\nA\nB\nC\n",
                "shares.csv",
                "date,instrument,shares\n2024-01-01,A,10\n2024-01-01,B,10\n");

        assertThat(doubts())
                .containsExactly(
                        "B,2024-03-05,,price_step,I,prices/B.csv,3",
                        "C,2024-03-05,,incomplete_selection,I,instruments.csv,4");
        assertThat(levels()).hasSize(3);
    }

    @Test
    void confirmAddsRowsThatExplainNamesAndLeavesAnotherLayoutAlone() throws IOException {
        index("I", BASKET);
        closes("A", 100, 40, 100);
        String theirs = "Instrument;Datum;Grund\nB;01.03.2024;Alt\n";
        Books.write(book, "confirmations.csv", theirs);

        assertThat(Run.of("confirm", "--book", book, "--reason", "x").err()).contains("--all");
        assertThat(Run.of("confirm", "A", "2024-03-04", "--book", book, "--reason", "x")
                        .err())
                .contains("These are open: A 2024-03-05");
        assertThat(Run.of("confirm", "A", "--book", book, "--reason", " ").err())
                .contains("needs a reason");
        assertThat(Run.of("confirm", "A", "2024-03-05", "--book", book, "--reason", "=A \"fall\", truly")
                        .status())
                .isZero();
        assertThat(doubts()).hasSize(1);
        assertThat(Run.of("confirm", "--all", "--book", book, "--reason", "A rise")
                        .status())
                .isZero();

        assertThat(doubts()).isEmpty();
        assertThat(book.resolve("confirmations.csv")).hasContent(theirs);
        assertThat(Run.of("explain", book, "I", "2024-03-05").out())
                .contains("Confirmed: =A \"fall\", truly", "confirmations/confirmed-1.csv, line 2");
    }

    @Test
    void theRealBookStopsWithoutItsConfirmationsAndOneRunListsAllThatItNeeds() throws IOException {
        Path real = Books.real();
        for (String name : real.toFile().list()) {
            if (!name.equals("confirmations.csv")) {
                Files.createSymbolicLink(book.resolve(name), real.resolve(name).toAbsolutePath());
            }
        }

        assertThat(doubts().stream().map(row -> row.substring(0, row.indexOf(',', row.indexOf(',') + 1))))
                .containsAll(Files.readAllLines(real.resolve("confirmations.csv")).stream()
                        .skip(1)
                        .map(row -> row.substring(0, row.indexOf(',', row.indexOf(',') + 1)))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        factor: {underlying: A, leverage: -1, borrowFee: -1%}                                                       | without its sign
        factor: {futures: {root: R, rollDaysBefore: 1}, leverage: 2, rate: {id: X}}                                 | factor.rate would count it a second time
        basket: {weights: {A: 50%, U: 50%}, maxWeight: 40%}                                                         | Raise it to at least 50%
        basket: {selection: {count: 3}, maxWeight: 30%}                                                             | With 3 members
        basket: {selection: {sectors: [Few]}, maxWeight: 40%}                                                       | With 2 members
        basket: {weights: {N: 50%, U: 50%}}                                                                         | N has no currency, although U has one
        factor: {underlying: E, leverage: 2}                                                                        | add a quantoFee
        volatilityTarget: {underlying: E, target: 10%, windows: [2], variance: sample, lag: 0}                      | basket of one member in USD
        volatilityTarget: {underlying: U, target: 10%, windows: [2], variance: sample, lag: 0, annualFee: -1%}      | without its sign
        """)
    void rulesThatCannotBeMeantGiveNoLevelWhateverIsConfirmed(String rules, String remedy) throws IOException {
        index("I", rules);
        writeCurrencies();
        Books.write(book, "confirmations.csv", "instrument,date,until,reason\nI,2024-01-01,2024-12-31,All\n");

        Run run = Run.of("calc", book, "--out", out);

        assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(run.err()).contains("indices/I.yaml", remedy);
        assertThat(levels()).isEmpty();
    }

    @Test
    void anInstrumentWithoutACurrencyCannotBeInThoseOfTwoIndicesButAQuantoMayFollowAny() throws IOException {
        writeCurrencies();
        index("I", "basket: {weights: {N: 100%}}");
        index("QUANTO", "factor: {underlying: E, leverage: 2, quantoFee: 0%}");
        assertThat(doubts()).isEmpty();

        Books.write(book, "indices/J.yaml", Books.tracker("J", "N").replace("USD", "EUR"));

        assertThat(Run.of("calc", book, "--out", out).err())
                .contains("N has no currency, and is read in EUR by J and in USD by I");
        assertThat(levels()).allMatch(row -> row.startsWith("QUANTO"));
    }

    @Test
    void aContractThatIsToBeHeldThroughAHolidayIsLeftTheDayBefore() throws IOException {
        index("I", "calendar: XNYS\nfactor: {futures: {root: R, rollDaysBefore: 0}, leverage: 1}");
        Books.write(book, "calendars/XNYS.csv", "date,status\n2024-03-06,closed\n");
        Books.write(
                book,
                "instruments.csv",
                "id,exchange,root,last_trading_day\nR1,XNYS,R,2024-03-06\nR2,XNYS,R,2024-06-05\n",
                "prices/all.csv",
                "date,R1,R2\n2024-03-04,100,200\n2024-03-05,110,200\n2024-03-07,,220\n");

        assertThat(doubts()).isEmpty();
        assertThat(levels()).last().asString().startsWith("I,2024-03-07,121.00,");
    }

    @Test
    void onAHalfDayTheLevelsKeepTheLastTickUntilTheWindowEnds() throws IOException {
        index("I", LIVE + BASKET);
        closes("A", 100, 103);
        Books.write(
                book,
                "instruments.csv",
                "id,exchange\nA,X\n",
                "calendars/X.csv",
                "date,status\n2024-03-05,half\n",
                "ticks/t.csv",
                "time,instrument,price\n2024-03-05T12:00:00Z,A,103\n");

        assertThat(doubts()).isEmpty();
        assertThat(out.resolve("intraday.csv"))
                .content()
                .contains("09:00:00Z,100.00", "13:00:00Z,103.00", "17:00:00Z,103.00");
    }

    private void writeCurrencies() throws IOException {
        Books.write(
                book,
                "instruments.csv",
                "id,currency,sector\nA,USD,Few\nU,USD,Few\nE,EUR,\n",
                "shares.csv",
                "date,A,U\n2024-01-01,1,1\n",
                "prices/all.csv",
                "date,A,U,E,N\n2024-02-28,1,1,1,1\n2024-03-04,1,1,1,1\n");
    }

    private void index(String id, String rules) throws IOException {
        Books.write(
                book,
                "indices/" + id + ".yaml",
                "id: " + id + "\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\n" + rules + "\n");
    }

    private void closes(String id, double... closes) throws IOException {
        Iterator<LocalDate> days = LocalDate.of(2024, 3, 4)
                .datesUntil(LocalDate.of(2025, 1, 1))
                .filter(TradingCalendar::isWeekday)
                .iterator();
        Books.write(
                book,
                "prices/" + id + ".csv",
                Arrays.stream(closes)
                        .mapToObj(close -> days.next() + "," + close + "\n")
                        .collect(Collectors.joining("", "date,close\n", "")));
    }

    /** The rows of doubts.csv up to their detail. The status must say whether there are any. */
    private List<String> doubts() throws IOException {
        Run run = Run.of("calc", book, "--out", out);
        assertThat(out.resolve("doubts.csv")).as(run.err()).exists();
        List<String> rows = Files.readAllLines(out.resolve("doubts.csv")).stream()
                .skip(1)
                .map(row -> String.join(",", Arrays.copyOf(row.split(",", -1), 7)))
                .toList();
        assertThat(run.status()).as(run.err()).isEqualTo(rows.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT);
        return rows;
    }

    private List<String> levels() throws IOException {
        return Files.readAllLines(out.resolve("levels.csv")).stream().skip(1).toList();
    }
}
