package org.indexwerk.cli.upcoming;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two largest of A, B and C, selected on Friday, 2024-03-22 for Good Friday. C overtakes B. */
class UpcomingCommandTest {
    @TempDir
    Path book;

    @BeforeEach
    void writeBook() throws IOException {
        Books.write(
                book,
                "indices/TOP.yaml",
                """
                id: TOP
                name: Top two
                currency: USD
                start: {date: 2024-03-21, level: 100}
                basket:
                  returns: gross
                  weighting: equal
                  selection: {count: 2}
                  review: {months: [3], selection: fourth friday, adjustment: last friday}
                """,
                "instruments.csv",
                "id,exchange\nA,XNYS\nB,XNYS\nC,XNYS\nD,XNYS\n",
                "shares.csv",
                "date,instrument,shares\n2024-01-01,A,100\n2024-01-01,B,100\n2024-01-01,C,100\n",
                "prices/all.csv",
                "date,A,B,C,D\n2024-03-21,10,10,8,5\n2024-03-22,15,5,8,5\n",
                "confirmations.csv",
                "instrument,date,reason\nD,2024-03-21,Too small\nB,2024-03-22,The fall is real\n",
                "actions.csv",
                """
                instrument,type,ex_date,amount,new,old,status
                A,cash_dividend,2024-03-26,0.5,,,announced
                C,split,2024-04-03,,2,1,confirmed
                D,split,2024-04-03,,2,1,confirmed
                B,cash_dividend,2024-04-04,1,,,cancelled
                """);
    }

    @Test
    void aSelectionIsFollowedByItsProFormaAndAHolidayPostponesItsAdjustment() {
        // A is now 75 of 100 points and B 25, and 50 are traded. 50 points buy 3.33 of A and 6.25 of C.
        assertThat(lines("upcoming", book))
                .containsSubsequence(
                        "Coming up, as seen on 2024-03-22, through 2024-04-21:",
                        "2024-03-22 Fri PROBLEM D incomplete selection TOP D is out because it has no share count. Add one dated on or before 2024-03-22.",
                        "2024-03-26 Tue corporate action A announced TOP cash_dividend of 0.5",
                        "2024-03-29 Fri holiday XNYS closed TOP Its prices are carried.",
                        "2024-04-01 Mon adjustment postponed TOP 1 in, 1 out, turnover 50.0%. Scheduled for 2024-03-29; on 2024-03-29 XNYS is closed.",
                        "2024-04-03 Wed corporate action C confirmed TOP split 2 for 1",
                        "2024-04-04 Thu corporate action B cancelled TOP cash_dividend of 1",
                        "A kept 75.00% 50.00% 3.33333333 15 USD",
                        "B deleted 25.00% 0.00% 0.00000000 5 USD",
                        "C added 0.00% 50.00% 6.25000000 8 USD")
                .noneMatch(line -> line.contains("corporate action D"));
    }

    @Test
    void anEarlierDayDoesNotSeeTheSelection() {
        assertThat(lines("upcoming", book, "--on", "2024-03-21", "--days", 8))
                .contains(
                        "2024-03-22 Fri selection scheduled TOP For the adjustment of 2024-03-29.",
                        "2024-03-29 Fri adjustment scheduled TOP")
                .noneMatch(line -> line.contains("Pro-forma") || line.contains("2024-04-"));
    }

    @Test
    void aDayThatIsNotClosedYetIsListedItself() {
        assertThat(lines("upcoming", book, "--on", "2024-03-26", "--days", 1))
                .anyMatch(line -> line.startsWith("2024-03-26 Tue corporate action A"));
    }

    @Test
    void aDecisionIsListedOnTheDayThatItTakesEffectAndTheProFormaFollowsIt() throws IOException {
        Books.write(
                book,
                "decisions.yaml",
                "- {index: TOP, type: exclude, instrument: C, effective: 2024-03-25, reason: Sanctions}\n");

        assertThat(lines("upcoming", book))
                .anyMatch(
                        line -> line.startsWith("2024-03-25 Mon decision C exclude TOP") && line.contains("Sanctions"))
                .contains("B kept 25.00% 50.00% 10.00000000 5 USD");
    }

    @Test
    void aFutureIsListedOnEachRollDayAndSoIsTheEndOfItsChain() {
        Path futures = Books.SCENARIOS.resolve("factor-futures");

        // Four trading days before 2024-04-03, across Easter.
        assertThat(lines("upcoming", futures, "--on", "2024-03-25", "--days", 90))
                .contains(
                        "2024-03-26 Tue roll F1 scheduled LONG Into F2.",
                        "2024-04-02 Tue roll F2 scheduled LONG Into F3.")
                .anyMatch(line -> line.contains("PROBLEM F3 no roll LONG It is to be left on 2024-05-31"));
        assertThat(lines("upcoming", futures, "--on", "2024-04-02"))
                .anyMatch(line -> line.startsWith("2024-04-03 Wed roll F2 overdue"));
    }

    @Test
    void anIndexWhoseClosesEndLongBeforeSaysSo() {
        assertThat(lines("upcoming", book, "--on", "2024-06-03"))
                .anyMatch(line -> line.contains("PROBLEM behind TOP Its newest close is of 2024-03-22"));
    }

    @Test
    void anIndexThatHasStoppedSaysWhy() {
        assertThat(lines("upcoming", Books.SCENARIOS.resolve("error-no-tax-rate"), "--on", "2024-12-31"))
                .anyMatch(line -> line.contains("PROBLEM stopped ONE") && line.contains("withholding rate"));
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        assertThat(Run.of("upcoming", book, "--days", 0).err()).contains("--days must be from 1 to 366");
        assertThat(Run.of("upcoming", book, "--index", "TOPP").err()).contains("Did you mean TOP?");
        assertThat(Run.of("upcoming", book, "--data", book).err()).contains("either a book, or a platform");
        assertThat(Run.of("upcoming", "--data", book).err()).contains("No platform is running");
    }

    private static List<String> lines(Object... arguments) {
        Run run = Run.of(arguments);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
    }
}
