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
import org.indexwerk.cli.Books;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Run;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each book is a few days from Monday, 2024-03-04. */
class SecondSourceTest {
    private static final String BASKET = "basket: {returns: gross, weights: {A: 100%}}";

    @TempDir
    Path book;

    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"100.1, false", "99.9, false", "100.11, true", "99.89, true"})
    void aDifferencePastTheToleranceIsDoubtedInEveryKindOfIndex(String second, boolean doubted) throws IOException {
        index("B", BASKET);
        index("F", "factor: {underlying: A, leverage: 0.5}");
        index("D", "decrement: {underlying: A, dayCount: ACT/360, percent: 1%}");
        index("R", "futures: {schedule: {CL: ZZZZZZZZZZZZ}, roll: {from: 15, days: 1}}");
        for (String id : List.of("A", "CLZ24")) {
            series("prices/" + id, "100 100 100 100 100 100 100 100");
            series("second_prices/" + id, "100 100 100 " + second + " 100 100 100 100");
        }

        assertThat(doubts())
                .isEqualTo(
                        doubted
                                ? List.of(
                                        "A,2024-03-07,,sources_differ,B D F,prices/A.csv,5",
                                        "CLZ24,2024-03-07,,sources_differ,R,prices/CLZ24.csv,5")
                                : List.of());
        assertThat(levels()).hasSize(doubted ? 12 : 32);
    }

    @ParameterizedTest
    @CsvSource({"first, 104.00", "second, 102.00"})
    void aPersonSeesBothValuesAndPicksOne(String pick, String level) throws IOException {
        index("I", BASKET);
        series("prices/A", "50 52");
        series("second_prices/A", "50 51");

        assertThat(Run.of("calc", book).err())
                .contains(
                        "prices/A.csv, line 3; second_prices/A.csv, line 3",
                        "52 by the first source and 51 by the second",
                        "--pick");
        Run unpicked = Run.of("confirm", "--all", "--book", book, "--reason", "Fine");
        assertThat(unpicked.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(unpicked.err()).contains("--pick first or --pick second");

        Run.of("confirm", "A", "2024-03-05", "--pick", pick, "--book", book, "--reason", "As the exchange has it");

        assertThat(doubts()).isEmpty();
        assertThat(levels()).containsExactly("100.00", level);
        assertThat(Run.of("explain", book, "I", "2024-03-05").out())
                .contains("The " + pick + " was picked: As the exchange has it");
    }

    @Test
    void aConfirmationOfAllKindsPicksNothingAndKeepsItsFile() throws IOException {
        index("I", BASKET);
        series("prices/A", "50 52");
        series("second_prices/A", "50 51");
        String general = "instrument,date,until,reason\nA,2024-03-01,2024-03-31,All is well\n";
        Books.write(book, "confirmations.csv", general);

        assertThat(doubts()).hasSize(1);

        Run.of("confirm", "--all", "--pick", "second", "--book", book, "--reason", "Checked");
        assertThat(doubts()).isEmpty();
        assertThat(book.resolve("confirmations.csv")).hasContent(general);
    }

    @Test
    void aCloseInCentsIsOneDoubt() throws IOException {
        index("I", BASKET);
        series("prices/A", "50 5100 52");
        series("second_prices/A", "50 51 52");

        assertThat(doubts()).containsExactly("A,2024-03-05,,sources_differ,I,prices/A.csv,3");

        Run.of("confirm", "A", "--pick", "first", "--book", book, "--reason", "A slip");
        assertThat(doubts()).hasSize(2).allMatch(row -> row.contains("price_step"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "both have the fall, 100 42, 100 42.02, false",
        "both have the rise, 100 250, 100 250, false",
        "it may be a split, 100 51, 100 51, true",
        "it may be a reverse split, 100 990, 100 990, true",
        "it may be a 3-for-2 split, 100 66.7, 100 66.7, true",
        "the second lacks its start, 100 42, - 42, true",
        "the second lacks its end, 100 42, 100 -, true",
        "only the second has it, 100 -, 100 42, true"
    })
    void aStepNeedsNoPersonOnlyIfBothSourcesHaveItAndItIsUnlikeASplit(
            String name, String first, String second, boolean doubted) throws IOException {
        index("I", BASKET);
        series("prices/A", first);
        series("second_prices/A", second);
        Books.write(book, "checks.csv", "of,fallback\nprices,yes\n");

        String file = first.endsWith("-") ? "second_prices/A.csv" : "prices/A.csv";
        assertThat(doubts()).isEqualTo(doubted ? List.of("A,2024-03-05,,price_step,I," + file + ",3") : List.of());
        assertThat(events()).isEqualTo(doubted ? List.of() : List.of("2024-03-05,price_jump,A"));
    }

    @Test
    void agreementDoesNotExcuseClosesThatMissAnAction() throws IOException {
        index("I", BASKET);
        series("prices/A", "100 100");
        series("second_prices/A", "100 100");
        Books.write(book, "actions.csv", "instrument,type,ex_date,new,old\nA,split,2024-03-05,5,2\n");

        assertThat(doubts()).singleElement().asString().contains("action_misfit");
    }

    @Test
    void onlyAStatedRuleTakesTheSecondAndOnlyOnATradingDay() throws IOException {
        index("I", BASKET);
        series("prices/A", "50 - - 53");
        series("second_prices/A", "50 51 52 53");
        Books.write(
                book,
                "instruments.csv",
                "id,exchange\nA,OWN\n",
                "calendars/OWN.csv",
                "date,status\n2024-03-06,closed\n");
        assertThat(doubts()).isEmpty();
        assertThat(levels()).containsExactly("100.00", "100.00", "100.00", "106.00");

        Books.write(book, "checks.csv", "of,fallback\nprices,yes\n");

        assertThat(doubts()).isEmpty();
        assertThat(levels()).containsExactly("100.00", "102.00", "102.00", "106.00");
        assertThat(events()).containsExactly("2024-03-05,second_source,A");
        assertThat(Run.of("explain", book, "I", "2024-03-05").out())
                .contains("is the second source's, 51, by the rule", "second_prices/A.csv, line 3; checks.csv, line 2")
                .doesNotContain(" prices/A.csv");
    }

    @Test
    void aMissingCheckIsOnRecordUntilTheSecondSourceHasBeenSilentForTwoWeeks() throws IOException {
        index("I", BASKET);
        series("prices/A", "50 ".repeat(15).strip());
        series("second_prices/A", "50");

        assertThat(doubts()).isEmpty();
        assertThat(events()).hasSize(10).last().isEqualTo("2024-03-18,unchecked,A");
    }

    @Test
    void anInstrumentsOwnRuleComesFirstAndChecksBeginWithTheCommonOne() throws IOException {
        index("I", "basket: {weights: {A: 50%, B: 50%}}");
        for (String id : List.of("A", "B")) {
            series("prices/" + id, "100 100 100");
            series("second_prices/" + id, "101 100 101");
        }
        Books.write(
                book, "checks.csv", "Of;Instrument;Valid from;Tolerance\r\nprices;;05.03.2024;0,5%\r\nprices;b;;1\r\n");

        assertThat(doubts()).containsExactly("A,2024-03-06,,sources_differ,I,prices/A.csv,4");
    }

    @Test
    void ratesAndFxRatesAreCheckedAlike() throws IOException {
        index("I", BASKET);
        index("C", "cash: {rate: {id: R}}");
        Books.write(book, "instruments.csv", "id,currency\nA,EUR\n");
        series("prices/A", "50 50 50 50");
        series("fx/EURUSD", "1.25 2 2 2");
        series("second_fx/USDEUR", "0.8 0.5 0.51 0.5");
        series("rates/R", "3 15 15 15");
        series("second_rates/R", "3 15.01 15 15.02");

        assertThat(doubts())
                .containsExactly(
                        "EURUSD,2024-03-06,,sources_differ,I,fx/EURUSD.csv,4",
                        "R,2024-03-07,,sources_differ,C,rates/R.csv,5");
    }

    @Test
    void aCandidateIsCheckedOnItsSelectionDayAndOtherInstrumentsNever() throws IOException {
        index("I", "basket: {selection: {sectors: [Few], count: 1}}");
        Books.write(
                book,
                "instruments.csv",
                "id,currency,sector\nA,USD,Few\nB,USD,Few\nC,USD,\n",
                "shares.csv",
                "date,A,B\n2024-01-01,9,1\n");
        for (String id : List.of("A", "B", "C")) {
            series("prices/" + id, "50 50");
            series("second_prices/" + id, id.equals("A") ? "50 50" : "60 60");
        }

        assertThat(doubts()).containsExactly("B,2024-03-04,,sources_differ,I,prices/B.csv,2");
    }

    @Test
    void aSecondSourceThatIsAdjustedForASplitIsComparedAsTraded() throws IOException {
        index("I", BASKET);
        Books.write(
                book,
                "prices/A.csv",
                "date,close,split_coefficient\n2024-03-04,100,1\n2024-03-05,102,1\n2024-03-06,26,4\n",
                "second_prices/A.csv",
                "Date,Close/Last,Volume,Open,High,Low\n03/06/2024,$26.00,9,$1,$1,$1\n03/05/2024,$25.50,9,$1,$1,$1\n03/04/2024,$25.00,9,$1,$1,$1\n",
                "sources.yaml",
                "second_prices/*: {dates: month-first}\n");

        assertThat(doubts()).isEmpty();
        assertThat(levels()).containsExactly("100.00", "102.00", "104.00");
    }

    @Test
    void aSecondSourceAddsNoAction() throws IOException {
        index("I", BASKET);
        series("prices/A", "100 90 72");
        Books.write(
                book,
                "second_prices/A.csv",
                "date,close,dividend_amount,split_coefficient\n2024-03-04,100,0,1\n2024-03-05,90,10,1\n2024-03-06,72,0,1.25\n");

        assertThat(doubts()).isEmpty();
        assertThat(levels()).containsExactly("100.00", "90.00", "72.00");
        assertThat(Run.of("calc", book).err()).contains("The second source has a split of A on 2024-03-06");
    }

    @Test
    void aSecondSourceUnderAnotherIdGetsANote() throws IOException {
        index("I", BASKET);
        series("prices/A", "100 90");
        Books.write(book, "second_prices/all.csv", "date,instrument,close\n2024-03-04,A.N,100\n2024-03-04,B.N,100\n");

        assertThat(Run.of("calc", book).err()).contains("no close of A.N, nor of 1 more, so these check nothing");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "checks.csv | of,tolerance/prices,-1 | line 2: 'tolerance' is from 0 to 10",
                "checks.csv | of,tolerance/ticks,1 | line 2",
                "checks.csv | of,fallback/prices,maybe | line 2",
                "checks.csv | of,falback/prices,yes | Did you mean 'fallback'",
                "checks.csv | of,instrument/fx,A | is no currency pair",
                "checks.csv | of,tolerance/prices,1/prices,2 | is stated differently",
                "confirmations.csv | instrument,date,reason,doubt/A,2024-03-05,Why,sources_differ | 'pick' is first or second",
                "confirmations.csv | instrument,date,until,reason,pick/A,2024-03-05,2024-03-06,Why,first | A pick is for one date",
                "confirmations.csv | instrument,date,reason,pick/A,2024-03-05,Why,first/A,2024-03-05,Why,second | picks the other source",
                "second_prices/A.csv | Date,Adj Close/2024-03-04,99.123456 | cannot check others",
                "second-prices/A.csv | date,close/2024-03-04,100 | name it second_prices/"
            })
    void aFaultyFileIsRefusedWithItsCause(String file, String lines, String message) throws IOException {
        index("I", BASKET);
        series("prices/A", "100 100");
        Books.write(book, file, lines.replace('/', '\n') + "\n");

        Run run = Run.of("calc", book);

        assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(run.err()).contains(file.split("/", -1)[0], message);
    }

    private void index(String id, String rules) throws IOException {
        Books.write(
                book,
                "indices/" + id + ".yaml",
                "id: " + id + "\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\n" + rules + "\n");
    }

    /** One value a weekday, and a dash for none. */
    private void series(String path, String values) throws IOException {
        Iterator<LocalDate> days = LocalDate.of(2024, 3, 4)
                .datesUntil(LocalDate.of(2025, 1, 1))
                .filter(TradingCalendar::isWeekday)
                .iterator();
        Books.write(
                book,
                path + ".csv",
                Arrays.stream(values.split(" ", -1))
                        .map(value -> days.next() + "," + value + "\n")
                        .collect(Collectors.joining("", "date,close\n", "")));
    }

    /** Calculates, and gives the rows of doubts.csv up to their detail. */
    private List<String> doubts() throws IOException {
        Run run = Run.of("calc", book, "--out", out);
        assertThat(out.resolve("doubts.csv")).as(run.err()).exists();
        List<String> rows = cells("doubts.csv", 0, 7);
        assertThat(run.status()).as(run.err()).isEqualTo(rows.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT);
        return rows;
    }

    private List<String> levels() throws IOException {
        return cells("levels.csv", 2, 3);
    }

    private List<String> events() throws IOException {
        return cells("events.csv", 1, 4);
    }

    private List<String> cells(String file, int from, int to) throws IOException {
        return Files.readAllLines(out.resolve(file)).stream()
                .skip(1)
                .map(row -> String.join(",", Arrays.copyOfRange(row.split(",", -1), from, to)))
                .toList();
    }
}
