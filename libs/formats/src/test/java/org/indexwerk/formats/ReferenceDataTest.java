package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.notes;
import static org.indexwerk.formats.Reading.refusal;

import java.time.LocalDate;
import java.time.YearMonth;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.SeriesKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Free floats, delivery months, the terms of mergers, and confirmations. */
class ReferenceDataTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,instrument,shares,free_float\n2024-03-13,A,1000,85.5",
                "date,instrument,shares,free_float (fraction)\n2024-03-13,A,1000,0.855",
                "Datum;Ticker;Aktien;Streubesitz\n13.03.2024;A;1.000.000;85,5 %",
                "date,instrument,free_float\n2024-03-13,A,85.5"
            })
    void aFreeFloatIsInPercent(String table) {
        assertThat(lines(book("shares.csv", table).facts().series(SeriesKind.FREE_FLOATS)))
                .containsExactly("A 2024-03-13 85.5");
    }

    @Test
    void freeFloatsThatMayBeFractionsAreRefused() {
        assertThat(refusal("shares.csv", "date,instrument,shares,free_float\n2024-03-13,A,1000,0.85\n"))
                .contains("none is above 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"float", "free_flaot"})
    void aColumnThatMayBeTheFreeFloatIsNoted(String heading) {
        Book book = book("shares.csv", "date,instrument,shares," + heading + "\n2024-03-13,A,1000,850\n");

        assertThat(book.facts().series(SeriesKind.FREE_FLOATS)).isEmpty();
        assertThat(notes(book)).contains("'" + heading + "' is ignored");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03",
                "202403",
                "03/2024",
                "3.2024",
                "Mar-24",
                "Mär 24",
                "Mrz. 2024",
                "H24",
                "01.03.2024",
                "3/1/2024",
                "01/03/2024",
                "45352",
                "2024-03-01 00:00:00",
                "20240315"
            })
    void aDeliveryMonthIsReadAsSpreadsheetsSaveIt(String text) {
        Book book = book("instruments.csv", "id;root;delivery\nC;CL;" + text);

        assertThat(book.facts().instrument("C", LocalDate.of(2024, 1, 1)).delivery())
                .isEqualTo(YearMonth.of(2024, 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"March", "24-Mar", "03/24", "2024-13", "3/4/2024", "A24"})
    void aDeliveryMonthInDoubtIsRefused(String text) {
        assertThat(refusal("instruments.csv", "id;root;delivery\nC;CL;" + text))
                .contains("line 2: '" + text + "' is no delivery month");
    }

    @Test
    void aMergerNamesItsBuyerAndRatio() {
        Book book = book("actions.csv", "Ticker;Typ;Ex-Tag;Käufer;Neu;Alt\nA;Fusion;13.03.2024;b;0,75;1\n");

        assertThat(book.facts().allActionsOf("A"))
                .extracting(CorporateAction::terms)
                .containsExactly(new CorporateAction.StockMerger("B", 0.75, 1));
    }

    @Test
    void aMergersRatioWithoutABuyerIsNoted() {
        Book book = book("actions.csv", "instrument,type,ex_date,new,old\nA,merger,2024-03-13,1,2\n");

        assertThat(notes(book)).contains("line 2", "names no buyer");
    }

    @Test
    void aDateThatReadsAlikeBothWaysDoesNotSettleAnotherColumn() {
        assertThat(refusal("confirmations.csv", "instrument,date,until,reason\nA,1/1/2024,12/2/2024,Checked\n"))
                .contains("'12/2/2024' is ambiguous");
    }
}
