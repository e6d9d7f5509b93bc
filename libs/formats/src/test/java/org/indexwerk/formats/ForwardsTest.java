package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.refusal;

import org.indexwerk.engine.facts.SeriesKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only the one-month outright rate is read from forwards/. A bar in a table's text stands for a line break. */
class ForwardsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            EURUSD => date,rate|2024-03-13,1.0912
            EURUSD => date,spot,1W,1M,3M,12M|2024-03-13,1.09,1.0903,1.0912,1.094,1.11
            EURUSD => date,Spot,1M Points,1M Forward|2024-03-13,1.09,12,1.0912
            EURUSD => Datum;Kassakurs;Terminkurs 1 Monat|13.03.2024;1,09;1,0912
            EURUSD => date,tenor,rate|2024-03-13,SPOT,1.09|2024-03-13,1M,1.0912|2024-03-13,3M,1.094
            all => date,pair,tenor,rate|2024-03-13,EUR/USD,1M,1.0912|2024-03-13,EUR/USD,3M,1.094
            all => date,EURUSD Spot,EURUSD 1M,EURUSD 3M|2024-03-13,1.09,1.0912,1.094
            """)
    void theOutrightIsFoundAmongOtherFigures(String name, String table) {
        Book book = book("forwards/" + name + ".csv", table.replace('|', '\n'));

        assertThat(lines(book.facts().series(SeriesKind.FORWARDS))).containsExactly("EURUSD 2024-03-13 1.0912");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            EURUSD => date,spot,points|2024-03-13,1.09,12.5 => 'points' holds forward points
            EURUSD => date,rate,forward (pips)|2024-03-13,1.09,12.5 => 'forward (pips)' holds forward points
            EURUSD => date,spot|2024-03-13,1.09 => 'spot' holds spot rates
            EURUSD => date,3M|2024-03-13,1.094 => '3M' holds another tenor
            EURUSD => date,tenor,rate|2024-03-13,3M,1.094 => No row has the tenor 1M
            EURUSD => date,rate|2024-03-13,-12.5 => If these are forward points
            EURUSD_3M => date,rate|2024-03-13,1.094 => By its name the file holds another tenor
            all => date,instrument,rate|2024-03-13,EURUSD 3M,1.094 => line 2: 'EURUSD 3M' names another tenor
            """)
    void anythingElseIsRefused(String name, String table, String cause) {
        assertThat(refusal("forwards/" + name + ".csv", table.replace('|', '\n')))
                .contains(cause);
    }

    @Test
    void theSettingOverrulesAHeading() {
        Book book = book(
                "sources.yaml",
                "forwards/*: {columns: {forward: Swap}}",
                "forwards/EURUSD.csv",
                "date,spot,Swap\n2024-03-13,1.09,1.0912\n");

        assertThat(lines(book.facts().series(SeriesKind.FORWARDS))).containsExactly("EURUSD 2024-03-13 1.0912");
    }
}
