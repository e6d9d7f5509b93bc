package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.refusal;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A refusal names the file, the line, the cause and the remedy. */
class MessagesTest {
    private static final String PRICES = "prices/A.csv";
    private static final String ACTIONS = "instrument,type,ex_date,amount,new,old\n";
    private static final String HEAD = "id: X\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\n";
    private static final String YAML = "indices/X.yaml";

    static Stream<Arguments> doubts() {
        return Stream.of(
                arguments(PRICES, "date,close\n03/01/2024,1\n04/01/2024,1\n", 2, "ambiguous", "{dates: month-first}"),
                arguments(PRICES, "date,close\n13/01/2024,1\n01/14/2024,1\n", 3, "ambiguous", "one way"),
                arguments(PRICES, "date,close\n24-03-28,1\n24-04-30,1\n", 2, "day from the year", "year-first"),
                arguments(PRICES, "date,close\n2024-12-03,1\n13/03/2024,1\n", 3, "swapped", "original"),
                arguments(PRICES, "date;close\n2024-03-13;17.942\n", 2, "ambiguous", "{decimal: comma}"),
                arguments(PRICES, "date,close\n2024-03-13,\"17,942\"\n", 2, "ambiguous", "{decimal: point}"),
                arguments(PRICES, "date\tclose\n2024-03-13\t998\n2024-03-14\t1.002\n", 3, "ambiguous", "decimal:"),
                arguments(PRICES, "date;close\n2024-03-13;1.5\n2024-03-14;1,6\n", 3, "ambiguous", "one way"),
                arguments(PRICES, "date,close,\n2024-03-13,171,13\n", 2, "171,13 is ambiguous", "in quotes"),
                arguments(
                        PRICES, "Date,Close (Bid),Close (Ask)\n2024-03-13,1,2\n", 1, "ambiguous", "{columns: {close:"),
                arguments(PRICES, "2024-03-13,1,2,3\n2024-03-14,1,2,3\n", 1, "no header", "{columns: {close:"),
                arguments(PRICES, "date,close\n2024-03-10T23:00Z,1\n2024-03-11T23:00Z,1\n", 2, "Sunday", "{day: next}"),
                arguments("ticks/A.csv", "time,price\n2024-03-13 09:00:00,1\n", 2, "no offset", "{zone:"),
                arguments("fx/all.csv", "date,EUR,GBP\n2024-03-14,0.92,0.78\n", 1, "ambiguous", "USDEUR"),
                arguments("fx/all.csv", "date,one,two,rate\n2024-03-14,USD,JPY,148\n", 1, "ambiguous", "'base'"),
                arguments("fx/USDEUR.csv", "date,EURUSD\n2024-03-14,1.1\n", 1, "ambiguous", "{instrument:"));
    }

    static Stream<Arguments> faultsInTables() {
        return Stream.of(
                arguments(PRICES, "date,close\n2024-03-13,0\n", 2, "above zero", "leave the cell empty"),
                arguments(PRICES, "date,close\n2024-03-13,−1\n", 2, "is -1", "Correct it"),
                arguments(PRICES, "date,close\n2024-03-13,1\n2024-03-14,1O2\n", 3, "'1O2'", "Correct it"),
                arguments(PRICES, "date,close\n2024-03-13,1\n2024-02-30,1\n", 3, "is no date", "2024-03-08"),
                arguments(PRICES, "date,close\n2024-03-13,1\n,2\n", 3, "no date", "Add it"),
                arguments(PRICES, "date,close\n2024-03-13,171.5,13\n", 2, "3 cells", "in quotes"),
                arguments(PRICES, "date,close\n2024-03-13,1\n2024-03-14,\"1\n", 3, "never closes", "closing one"),
                arguments(
                        PRICES,
                        "date,close,currency\n2024-03-13,150,GBp\n2024-03-14,1.5,GBP\n",
                        3,
                        "GBP and GBX",
                        "trading currency"),
                arguments(PRICES, "date,close,volume\n2024-03-13,171.5,9\n2024-03-14,17", 3, "cut short", "N/A"),
                arguments(PRICES, "date,A,B\n2024-03-13,1,\n2024-03-14,1\n2024-03-15,1\n", 3, "shifted", "N/A"),
                arguments(
                        PRICES,
                        "date,close\n2024-03-13,1\n2024-03-14 (to be confirmed),2\n",
                        3,
                        "is no date",
                        "2024-03-08"),
                arguments(PRICES, "date,close\n2024-03-13,110'16\n2024-03-14,110'35\n", 3, "in 32nds", "Correct it"),
                arguments("actions.csv", ACTIONS + "\nA;split;2024-03-13;;4;1\n", 3, "one cell", "Part its cells"),
                arguments(PRICES, "id,2024-03-13,2024-03-14,2024-03-15\nA,1,2,3\n", 1, "across", "Transpose"),
                arguments("actions.csv", ACTIONS + "A,splitt,2024-03-13,,4,1\n", 2, "'splitt'", "'split'"),
                arguments("actions.csv", ACTIONS + "A,reverse split,2024-03-13,,10,1\n", 2, "fewer", "new=1"),
                arguments(
                        "actions.csv",
                        ACTIONS + "A,dividend,2024-03-13,1\nA,dividend,2024-03-13,2\n",
                        3,
                        "line 2",
                        "'id'"),
                arguments("instruments.csv", "id,curency\nA,USD\n", 1, "'curency'", "'currency'"),
                arguments("withholding.csv", "country,percent\nAtlantis,30\n", 2, "no country", "two letters"),
                arguments("calendars/X.csv", "date\n2024-03-13\n", 1, "'status' is missing", "Add it"));
    }

    static Stream<Arguments> faultsInYaml() {
        return Stream.of(
                arguments(YAML, HEAD + "factor: {underlying: A, levrage: 2}", 4, "'levrage'", "'leverage'"),
                arguments(
                        YAML, HEAD + "factor: {underlying: A, leverage: 2, borrowFee: 1.65}", 4, "borrowFee", "% sign"),
                arguments(
                        YAML, HEAD + "factor: {underlying: A, leverage: 2, resetLevel: -25%}", 4, "resetLevel", "sign"),
                arguments(YAML, HEAD + "basket:\n  weights: {A: 60%, B: 30%}", 5, "90%", "100%"),
                arguments(YAML, HEAD + "id: Y\nfactor: {underlying: A, leverage: 2}", 4, "line 1", "Remove"),
                arguments(YAML, HEAD + "factor:\n\tleverage: 2", 5, "not valid YAML", "spaces"),
                arguments("sources.yaml", "A.csv:\n  date: day-first", 2, "'date'", "'dates'"));
    }

    @ParameterizedTest
    @MethodSource({"doubts", "faultsInTables", "faultsInYaml"})
    void aRefusalSaysWhereWhatAndWhatToDo(String path, String text, int line, String cause, String remedy) {
        assertThat(refusal(path, text))
                .startsWith(path + ", line " + line + ": ")
                .contains(cause, remedy);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "actions.csv",
                "actions/m.fin",
                "instruments.csv",
                "withholding.csv",
                "disruptions.csv",
                "shares.csv",
                "calendars/X.csv",
                "prices/A.csv",
                "rates/R.csv",
                "fx/EURUSD.csv",
                "ticks/A.csv",
                "decisions.yaml",
                "sources.yaml"
            })
    void aFileWithNothingInItIsRefused(String path) {
        for (String nothing : new String[] {"", "\uFEFF", " \r\n"}) {
            assertThat(refusal(path, nothing)).startsWith(path + ": The file is empty");
        }
    }

    @Test
    void twoValuesForOneFactNameBothPlaces() {
        assertThat(refusal(
                        "prices/V.csv", "date,close\n2015-03-19,66.81\n",
                        "prices/us.csv", "date,MA,V\n2015-03-18,1,\n2015-03-19,1,267.24\n"))
                .isEqualTo("prices/V.csv, line 2: The close of V on 2015-03-19 is 66.81, but prices/us.csv, line 3 says"
                        + " 267.24. Remove one of them. If one file is adjusted for splits, use the other.");
    }

    @Test
    void allProblemsComeTogetherAndOneFileDoesNotBuryTheOthers() {
        String message =
                refusal(PRICES, "date,close\n" + "2024-03-13,x1\n".repeat(500), "rates/R.csv", "<html></html>");

        assertThat(message)
                .contains("480 more problems", "rates/R.csv: The file is a web page")
                .hasLineCount(22);
    }

    @Test
    void aMessageCannotSteerTheTerminal() {
        assertThat(refusal(PRICES, "date,close\n2024-03-13,1\u001b[2J1\n")).contains("'1?[2J1'");
    }
}
