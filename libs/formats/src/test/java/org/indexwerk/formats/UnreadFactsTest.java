package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.notes;
import static org.indexwerk.formats.Reading.refusal;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A faulty fact refuses a book only if an index reads it. The index here holds A from 13 March on. */
class UnreadFactsTest {
    private static final String INDEX = "indices/I.yaml";
    private static final String ACTIONS = "instrument,type,ex_date,amount,new,old,other\n";
    private static final String SELECTION =
            Reading.basket("gross").replace("weights: {A: 100%}", "selection: {count: 1}");

    /** Files in which $ stands for the instrument at fault. */
    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("prices/all.csv", "date,instrument,close\n2024-03-14,$,1\n2024-03-14,$,2\n2024-03-14,C,2\n"),
                arguments("prices/all.csv", "date,instrument,close\n2024-03-14,$,-1\n2024-03-14,C,2\n"),
                arguments("prices/all.csv", "date,C,$\n2024-03-14,1,2\n2024-03-15,1,1O\n"),
                arguments("prices/all.csv", "date;C;$\n2024-03-14;1;2.5\n2024-03-15;1;2,5\n"),
                arguments("prices/new/$.csv", "date,close\n04/03/2024,1\n"),
                arguments("prices/new/$.csv", "date,close,dividend\n2024-03-14,1,-1\n"),
                arguments("ticks/all.csv", "time,instrument,price\n2024-03-14T10:00:00Z,$,0\n"),
                arguments("actions.csv", ACTIONS + "$,name change,2024-03-14\n"),
                arguments("actions.csv", ACTIONS + "$,dividend,2024-03-14,x1\n"),
                arguments("actions.csv", ACTIONS + "$,dividend,2024-03-14,1\n$,dividend,2024-03-14,2\n"),
                arguments("instruments.csv", "id,isin\n$,XS0000000008\n"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultCountsOnlyForAnInstrumentThatIsRead(String path, String text) {
        assertThat(notes(book(files("B", path, text)))).contains("No index reads this");
        assertThat(refusal(files("A", path, text))).startsWith(path.replace("$", "A"));
    }

    private static String[] files(String id, String path, String text) {
        return new String[] {
            INDEX,
            Reading.basket("gross"),
            "prices/A.csv",
            "date,close\n2024-03-13,1\n",
            path.replace("$", id),
            text.replace("$", id)
        };
    }

    @Test
    void neitherOfTwoValuesIsKept() {
        Book book = book(files("B", "prices/B.csv", "date,close\n2024-03-13,3\n2024-03-14,1\n2024-03-14,2\n"));

        assertThat(lines(book.facts().closes())).containsExactly("A 2024-03-13 1", "B 2024-03-13 3");
    }

    @Test
    void aSpunOffShareIsRead() {
        assertThat(refusal(
                        INDEX,
                        Reading.basket("gross"),
                        "actions.csv",
                        ACTIONS + "A,spin_off,2024-03-14,,1,1,B\n",
                        "prices/B.csv",
                        "date,close\n2024-03-14,-1\n"))
                .contains("close of B");
    }

    @Test
    void onlyASelectionReadsVolumes() {
        String prices = "date,close,volume\n2024-03-13,1,5\n2024-03-14,1,x5\n";

        assertThat(book(INDEX, Reading.basket("gross"), "prices/A.csv", prices)
                        .facts()
                        .closesOf("A")
                        .size())
                .isEqualTo(2);
        assertThat(refusal(INDEX, SELECTION, "instruments.csv", "id\nA\n", "prices/A.csv", prices))
                .contains("'x5'");
    }

    @Test
    void aPairIsReadIfItLiesBetweenTwoCurrenciesInUse() {
        String[] files = {
            INDEX,
            Reading.basket("gross"),
            "instruments.csv",
            "id,currency\nA,CHF\n",
            "fx/ecb.csv",
            "date,USD,CHF,ISK\n2024-03-13,1.1,0.9,0\n"
        };

        assertThat(book(files).facts().fx()).containsOnlyKeys("EURUSD", "EURCHF");
        files[3] = "id,currency\nA,ISK\n";
        assertThat(refusal(files)).contains("EURISK");
    }

    @Test
    void aValueBeforeTheStartIsReadOnlyIfItWouldBeCarriedIntoIt() {
        String prices = "date,close\n2024-03-08,1\n2024-03-11,-1\n%s,1\n";

        assertThat(notes(book(INDEX, Reading.basket("gross"), "prices/A.csv", prices.formatted("2024-03-13"))))
                .contains("left out");
        assertThat(refusal(INDEX, Reading.basket("gross"), "prices/A.csv", prices.formatted("2024-03-14")))
                .contains("line 3");
    }

    @Test
    void zeroIsNoPriceWithoutAVolumeButAFutureMaySettleAtOrBelowIt() {
        Book book = book(
                "instruments.csv", "id,root,last_trading_day\nF,CL,2024-04-22\n",
                "prices/all.csv",
                        "date,instrument,close,volume\n2024-03-13,A,0,0\n2024-03-14,A,0,\n2024-03-13,F,0,0\n2024-03-14,F,0,7\n2024-03-15,F,-37.5,7\n");

        assertThat(lines(book.facts().closes())).containsExactly("F 2024-03-14 0", "F 2024-03-15 -37.5");
        assertThat(refusal("prices/A.csv", "date,close,volume\n2024-03-13,0,7\n"))
                .contains("above zero");
    }

    @Test
    void aSelectionNeedsTheSplitsThatItsCandidatesClosesContain() {
        assertThat(refusal(
                        INDEX,
                        SELECTION,
                        "instruments.csv",
                        "id\nA\n",
                        "prices/A.csv",
                        "Date,Close/Last\n03/13/2024,$25\n",
                        "shares.csv",
                        "date,instrument,shares\n2024-03-01,A,100\n2024-06-01,A,400\n"))
                .contains("list the split");
    }
}
