package org.indexwerk.cli.calc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.indexwerk.cli.Books;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stock DE falls from 50 to 40 on 6 March, so a gross dividend of 10 leaves the index at 100, and none at 80. */
class ActionsInBooksTest {
    private static final String DIVIDEND = "instrument,type,ex_date,amount,status\nDE,cash_dividend,2024-03-06,10,%s\n";

    @TempDir
    Path book;

    @BeforeEach
    void writeBook() throws IOException {
        Books.write(
                book,
                "indices/T.yaml",
                Books.tracker("T", "DE"),
                "prices/DE.csv",
                "date,close\n2024-03-04,50\n2024-03-05,50\n2024-03-06,40\n");
    }

    @ParameterizedTest
    @CsvSource({"'', 100.00", "Confirmed, 100.00", "canceled, 80.00"})
    void onlyAConfirmedActionMovesTheIndex(String status, String level) throws IOException {
        Books.write(book, "actions.csv", DIVIDEND.formatted(status));

        assertThat(levels()).last().isEqualTo(level);
    }

    @ParameterizedTest
    @ValueSource(strings = {"announced", "held"})
    void anOpenActionStopsTheIndexOnItsExDateUntilAPersonSaysToGoOnWithoutIt(String status) throws IOException {
        Books.write(book, "actions.csv", DIVIDEND.formatted(status));

        assertThat(Run.of("calc", book).err())
                .contains(
                        "actions.csv, line 2: The cash dividend of DE on 2024-03-06 is " + status,
                        "T stops on 2024-03-06");
        assertThat(Run.of("calc", book, "--to", "2024-03-05").err()).isEmpty();

        Run.of("confirm", "de", "--book", book, "--reason", "It was not paid.");
        assertThat(levels()).last().isEqualTo("80.00");
    }

    @Test
    void anUnknownStatusIsRefused() throws IOException {
        Books.write(book, "actions.csv", DIVIDEND.formatted("confirmd"));

        assertThat(Run.of("calc", book).err()).contains("actions.csv, line 2", "is no status", "confirmed");
    }

    @Test
    void anInvertedRatioIsDoubtedWithItsLine() throws IOException {
        Books.write(book, "actions.csv", "instrument,type,ex_date,new,old\nDE,split,2024-03-06,4,5\n");

        assertThat(Run.of("calc", book).err())
                .contains(
                        "actions.csv, line 2; prices/DE.csv, line 4: The close of DE went from 50 to 40",
                        "seems inverted");
    }

    @Test
    void aComingDividendAboveThePriceIsNotedAtOnce() throws IOException {
        Books.write(book, "actions.csv", "instrument,type,ex_date,amount\nDE,cash_dividend,2024-04-02,45\n");

        assertThat(Run.of("calc", book).err()).contains("actions.csv, line 2", "not below the price of 40");
    }

    @ParameterizedTest
    @CsvSource({"2024-03-06, 97.56", "2024-03-07, 88.89"})
    void anInstrumentsOwnRateComesBeforeItsCountrys(String validFrom, String level) throws IOException {
        Books.write(
                book,
                "indices/T.yaml",
                Books.tracker("T", "DE").replace("gross", "net"),
                "instruments.csv",
                "id,country\nDE,DE\n",
                "actions.csv",
                DIVIDEND.formatted(""),
                "withholding.csv",
                "country,instrument,percent,valid_from\nDE,,50,\n,de,10," + validFrom + "\n");

        // 80 × 50 / (50 − 9), and 80 × 50 / (50 − 5).
        assertThat(levels()).last().isEqualTo(level);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,close\n2024-03-07,44\n",
                "date,instrument,close\n2024-03-07,deer,44\n",
                "date,DE,DEER\n2024-03-06,40,\n2024-03-07,,44\n"
            })
    void aNewTickerContinuesTheHistory(String prices) throws IOException {
        Books.write(
                book,
                "instruments.csv",
                "id,trades_as,valid_from\nDE,,\nDE,DEER,2024-03-06\n",
                "actions.csv",
                DIVIDEND.formatted("").replace("DE,", "DEER,"),
                "prices/DEER.csv",
                prices);
        assertThat(levels()).containsExactly("100.00", "100.00", "100.00", "110.00");

        Books.write(book, "indices/T.yaml", Books.tracker("T", "DEER"));
        assertThat(levels()).containsExactly("100.00", "100.00", "100.00", "110.00");
    }

    @Test
    void aTickerThatNamesAnotherInstrumentIsRefused() throws IOException {
        Books.write(book, "instruments.csv", "id,trades_as\nDE,X\nX,\n");

        assertThat(Run.of("calc", book).err()).contains("instruments.csv, line 2: DE cannot trade as X");
    }

    @Test
    void theRealBooksActionsAllFitItsCloses() {
        assertThat(Run.of("calc", Books.real(), "--index", "V-TR").err()).isEmpty();
    }

    @Test
    void aFallAsExactAsASplitIsDoubtedThoughItIsNoStep() throws IOException {
        Books.write(book, "prices/more.csv", "date,instrument,close\n2024-03-07,DE,26.7\n");

        assertThat(Run.of("calc", book).err()).contains("prices/more.csv, line 2", "no action explains it");
    }

    private List<String> levels() {
        Run run = Run.of("calc", book, "--out", "-");
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().skip(1).map(line -> line.split(",", -1)[2]).toList();
    }
}
