package org.indexwerk.cli.calc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalcCommandTest {
    @TempDir
    Path book;

    @TempDir
    Path out;

    @BeforeEach
    void writeBook() throws IOException {
        Books.write(
                book,
                "indices/ONE.yaml",
                Books.tracker("ONE", "A"),
                "indices/TWO.yaml",
                Books.tracker("TWO", "B"),
                "prices/all.csv",
                """
                date,A,B
                2024-03-04,50,10
                2024-03-05,55,11
                2024-03-06,49.5,12
                """);
    }

    @Test
    void theSummaryHasALineAnIndex() {
        Run run = Run.of("calc", book);

        // Returns of +10% and -10%: √(0.02 × 260.9) = 228.4%.
        assertThat(run.out().lines().map(line -> line.replaceAll(" +", " ")))
                .hasSize(3)
                .contains("ONE 2024-03-04 2024-03-06 99.00 - 228.4% -10.0% 0");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aDashPrintsTheLevelsAndNothingElse() {
        Run run = Run.of("calc", book, "--index", "TWO", "--to", "2024-03-05", "--out", "-");

        assertThat(run.out()).isEqualTo("""
                index,date,level,unrounded,status
                TWO,2024-03-04,100.00,100,official
                TWO,2024-03-05,110.00,110,official
                """);
    }

    @Test
    void aFailingIndexKeepsItsEarlierLevelsAndStopsNoOther() throws IOException {
        Books.write(book, "actions.csv", "instrument,type,ex_date,amount\nA,cash_dividend,2024-03-06,60\n");

        Run run = Run.of("calc", book, "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("FAILED on 2024-03-06");
        assertThat(run.err()).contains("actions.csv, line 2", "ONE stops on 2024-03-06");
        assertThat(out.resolve("levels.csv"))
                .content()
                .contains("ONE,2024-03-05", "TWO,2024-03-06")
                .doesNotContain("ONE,2024-03-06");
    }

    @Test
    void aBadBookReportsAllItsProblemsAndWritesNothing() throws IOException {
        Books.write(book, "prices/C.csv", "date,close\n2024-03-04,-1\n", "indices/ONE.yaml", "id: ONE\ncolour: red\n");

        Run run = Run.of("calc", book, "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("prices/C.csv, line 2", "indices/ONE.yaml, line 2")
                .doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void anUnknownIndexListsTheKnownOnes() {
        Run run = Run.of("calc", book, "--index", "THREE");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("'THREE'", "ONE, TWO");
    }

    @Test
    void aMissingBookIsNamed() {
        Run run = Run.of("calc", book.resolve("nowhere"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("nowhere");
    }

    @Test
    void aLastDayBeforeTheStartGivesNoLevels() {
        Run run = Run.of("calc", book, "--to", "2024-03-01");

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("starts on 2024-03-04");
    }

    @Test
    void holdingsAreWrittenOnRequestX() {
        Run.of("calc", book, "--out", out);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("levels.csv", "intraday.csv", "events.csv", "selections.csv", "doubts.csv");

        Run.of("calc", book, "--out", out, "--holdings");
        assertThat(out.resolve("holdings.csv")).content().contains("ONE,2024-03-05,A,2,55,1,1\n");

        Run.of("calc", book, "--out", out);
        assertThat(out.resolve("holdings.csv")).doesNotExist();
    }

    @Test
    void selectionsListEveryCandidateWithItsReason() {
        Run.of("calc", Books.SCENARIOS.resolve("basket-selection"), "--out", out);

        assertThat(out.resolve("selections.csv"))
                .content()
                .startsWith(
                        "index,selection_date,adjustment_date,instrument,market_cap,traded_value,rank,weight,reason\n")
                .containsPattern("CAPPED,2024-06-20,2024-06-20,BIG,[0-9.]+,[0-9.]+,\\d,0.4,.+")
                .containsPattern("EQUAL,[-0-9]+,2024-07-05,\\w+,,,,,.+");
    }

    @Test
    void theSameWarningsOfSeveralIndicesShareALine() throws IOException {
        Books.write(book, "indices/TWO.yaml", Books.tracker("TWO", "A"), "prices/A.csv", "date,close\n2024-06-03,50\n");
        Books.write(book, "confirmations.csv", "instrument,date,until,reason\nA,2024-03-07,2024-05-31,Suspended\n");

        Run run = Run.of("calc", book);

        assertThat(run.err()).contains("stale_price", "ONE, TWO: 62 for A, 2024-03-07 to 2024-05-31");
        assertThat(run.err().lines()).hasSizeLessThan(6);
    }

    @Test
    void theRealBooksSummaryAndWarningsFitOnAScreen() {
        Run run = Run.of("calc", Books.real());

        assertThat(run.out().lines()).hasSize(12);
        assertThat((run.out() + run.err()).lines()).hasSizeLessThan(40);
    }
}
