package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.SeriesKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables in data/ and weights/. A bar in a table's text stands for a line break. */
class FieldsAndWeightsTest {
    private static final String INSTRUMENTS = "id\nA\nB\n";

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            date,A,B|2024-03-13,2.5%,-3% => A=2.5 B=-3
            Datum;A;B|13.03.2024;2,5;1.003,25 => A=2.5 B=1003.25
            date,instrument,value,Score|2024-03-13,A,100,2.5 => A=2.5
            date,instrument,value|2024-03-13,A,2.5B => A=2500000000
            date,instrument,PER|2024-03-13,A,9 => A=9
            date,A,B|2024-03-13,A,B|2024-03-14,AA+,N/A => A=A A=AA+ B=B
            date,instrument,Moodys|2024-03-13,A,Aa => A=Aa
            date,instrument,value|2024-03-13,A,Severe|2024-03-14,A,None => A=Severe A=None
            date,instrument,text|2024-03-13,A,010|2024-03-13,B,5G => A=010 B=5G
            """)
    void aFieldHoldsNumbersOrTexts(String table, String expected) {
        Book book = book("instruments.csv", INSTRUMENTS, "data/score.csv", table.replace('|', '\n'));

        assertThat(values(book)).containsExactly(expected.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            date,instrument,close,dy|2024-03-13,A,100,2.5 => {columns: {value: HEADING}}
            date,instrument|2024-03-13,A => The column 'value' is missing
            date,instrument,value|2024-03-13,A,1|2024-03-13,B,5G => line 3: '5G' in the column 'value' is no number, and its column is not headed 'text'
            date,instrument,value|2024-03-13,A,AA|2024-03-13,B,#REF! => line 3: '#REF!' in the column 'value' is the error of
            date,instrument,value|2024-03-13,A,AA|2024-03-13,A,B => is 'AA', but data/score.csv, line 3 says 'B'
            date,instrument,value|2024-03-13,A,1e305 => is too large
            instrument,2024-03-13|A,1|B,2 => The dates run across
            """)
    void aFieldThatCannotBeReadIsRefused(String table, String cause) {
        assertThat(refusal("data/score.csv", table.replace('|', '\n'))).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"fraction, A=2.5", "1000, A=25"})
    void theUnitOfAFieldIsWhatOneStandsFor(String unit, String expected) {
        Book book = book(
                "sources.yaml",
                "data/*: {unit: " + unit + "}",
                "data/score.csv",
                "date,instrument,value\n2024-03-13,A,0.025\n");

        assertThat(values(book)).containsExactly(expected);
    }

    @Test
    void aFieldsFolderMayHaveAFileAnInstrument() {
        Book book = book("instruments.csv", INSTRUMENTS, "data/score/B.csv", "date,value\n2024-03-13,7\n");

        assertThat(lines(book.facts().series(SeriesKind.FIELDS))).containsExactly("score/B 2024-03-13 7");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            date,A,B|2024-03-13,130%,-30% => {}
            Datum;A;B;Summe|13.03.2024;130,0;-30,0;100,0 => {}
            date,Ticker,Name,Price,Index Weight|2024-03-13,a,Alder,12.5,130|2024-03-13,b,Birch,13,(30) => {}
            date,instrument,weight|2024-03-13,A,130|2024-03-13,B,-30|2024-03-13,Total,100 => {}
            date,instrument,weight (bp)|2024-03-13,A,13000|2024-03-13,B,-3000 => {}
            date,instrument,weight|2024-03-13,A,1.3|2024-03-13,B,-0.3 => {unit: fraction}
            """)
    void weightsAreInPercent(String table, String settings) {
        Book book = book("sources.yaml", "weights/*: " + settings, "weights/I.csv", table.replace('|', '\n'));

        assertThat(lines(book.facts().series(SeriesKind.WEIGHTS)))
                .containsExactly("I/A 2024-03-13 130", "I/B 2024-03-13 -30");
    }

    @Test
    void weightsThatSumToOneAreOfferedTheirSetting() {
        assertThat(refusal("weights/I.csv", "date,A,B\n2024-03-13,0.6,0.4\n"))
                .contains("sum to 1, as fractions do", "\"weights/I.csv\": {unit: fraction}");
    }

    @Test
    void aWeightThatIsNoNumberIsNotAlsoBlamedOnTheSum() {
        assertThat(refusal("weights/I.csv", "date,instrument,weight\n2024-03-13,A,60\n2024-03-13,B,4O\n"))
                .contains("line 3: '4O'")
                .doesNotContain("sum to");
    }

    private static List<String> values(Book book) {
        FieldTexts texts = FieldTexts.of(book.facts());
        List<String> values = new ArrayList<>();
        new TreeMap<>(book.facts().series(SeriesKind.FIELDS)).forEach((id, series) -> {
            for (int i = 0; i < series.size(); i++) {
                values.add(SeriesKind.instrumentOf(id) + "=" + texts.written(series.valueAt(i)));
            }
        });
        return values;
    }
}
