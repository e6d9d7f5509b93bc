package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.notes;

import java.util.stream.Stream;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Made-up numbers in the layouts of publishers and programs. */
class PriceFilesTest {
    static Stream<String> twoCloses() {
        return Stream.of(
                "2024-03-13,1234.5\n2024-03-14,1236\n",
                "Date,Close\n3/13/2024 16:00:00,1234.5\n3/14/2024 16:00:00,1236",
                "Date, Open, High, Low, Close\n03/14/24, 1, 2, 1, 1236.00\n03/13/24, 1, 2, 1, 1234.50\n",
                "Date,Close/Last,Volume\n03/14/2024,$1236,5\n03/13/2024,$1234.5,5\n",
                "<TICKER>,<PER>,<DATE>,<TIME>,<CLOSE>\nA,D,20240313,000000,1234.5\nA,D,20240314,000000,1236\n",
                "\n\"A AG(WKN: 1 Börse: Xetra)\"\n\n\"Datum\";\"Schluss\"\n\"14.03.2024\";\"1.236\"\n\"13.03.2024\";\"1.234,5\"\n",
                "Datum;Kurs\nMittwoch, 13. März 2024;1.234,50 €\nDonnerstag, 14. März 2024;1.236,- €\n",
                "Datum;Kurs\n13.3.24;CHF 1'234.50\n14.3.24;CHF 1’236.00\n",
                "| date | close |\n|---|---|\n| 2024-03-13 | 1234.5 |\n| 2024-03-14 | 1236 |\n",
                "   date    | close\n-----------+-------\n2024-03-13 | 1234.5\n2024-03-14 |   1236\n(2 rows)\n",
                "Trade Date           Close\n2024-03-13 17:30  1 234.5\n2024-03-14 17:30  1 236.0\n",
                "      date  close\n1 2024-03-13 1234.5\n2 2024-03-14 1236.0\n",
                "\"date,close\"\n\"2024-03-13,1234.5\"\n\"2024-03-14,1236\"\n",
                "time,open,close\n1710288000,1,1234.5\n1710374400,1,1236\n",
                "Start,2024-03-01\nEnd,2024-03-31\n\ndate,close\n2024-03-13,1234.5\n2024-03-14,1236\nAverage,1235.25\n",
                "Date;Last;Close\n13/03/2024;1;1234.5\n14/03/2024;1;1236\n",
                "Date,Series,ltp,close\n13-Mar-2024,EQ,1,\"1,234.50\"\n14-Mar-2024,EQ,1,\"1,236.00\"\n",
                "Date,Close (adj.),Close (unadj.)\n2024-03-13,1,1234.5\n2024-03-14,1,1236\n",
                "Datum;Schlusskurs (Vortag);Kurs\n13.03.2024;1,2;1234,5\n14.03.2024;1234,5;1236\n",
                "Date,Close %,Price\n2024-03-13,1.2,1234.5\n2024-03-14,0.1,1236\n",
                "Price,Close,Open\nTicker,A,A\nDate,,\n2024-03-13,1234.5,1\n2024-03-14,1236,1\n",
                ",date,instrument,close\n0,2024-03-13,a,1234.5\n1,2024-03-14,A,1236\n2,2024-03-15,A,#N/A N/A\n",
                "date,close\n2024-03-13,1234.5\ndate,close\n2024-03-13,1234.50\n2024-03-14,1.236e3\n");
    }

    @ParameterizedTest
    @MethodSource
    void twoCloses(String text) {
        assertThat(lines(book("prices/A.csv", text).facts().closes()))
                .containsExactly("A 2024-03-13 1234.5", "A 2024-03-14 1236");
    }

    @ParameterizedTest
    @CsvSource({
        "31.12.22 31.12.23 31.12.24, 2022-12-31",
        "15.03.24 20.06.24 25.01.24, 2024-01-25",
        "28/03/24 30/04/24 31/05/24, 2024-03-28",
        "13-03-24 14-03-24, 2024-03-13",
        "24-03-13 24-03-14 24-03-15 24-03-18 24-03-19, 2024-03-13",
        "15-May-23 15-May-24, 2023-05-15",
        "03.11.2024 03.13.2024, 2024-03-11",
        "04.03.2024, 2024-03-04",
        "31.12.99 03.01.00, 1999-12-31"
    })
    void theWholeColumnDecidesTheOrderOfADate(String dates, String earliest) {
        Book book = book("prices/A.csv", "date,close\n" + dates.replace(" ", ",1\n") + ",1\n");

        assertThat(book.facts().closesOf("A").dateAt(0)).hasToString(earliest);
    }

    @Test
    void tickersMayBeWordsOrNumbers() {
        Book book = book("prices/all.csv", "Date,LOW,NA,OPEN,DAY,NAN,0700\n2024-03-13,1,2,3,4,5,6\n");

        assertThat(book.facts().closes()).containsOnlyKeys("LOW", "NA", "OPEN", "DAY", "NAN", "0700");
    }

    @Test
    void tablesSideBySideKeepTheirOwnDates() {
        Book book = book(
                "prices/all.csv", "A,,,B,\nDate,PX_LAST,,Date,PX_LAST\n3/14/2024,2,,3/15/2024,3\n3/13/2024,1,,,\n");

        assertThat(lines(book.facts().closes())).containsExactly("A 2024-03-13 1", "A 2024-03-14 2", "B 2024-03-15 3");
    }

    @ParameterizedTest
    @CsvSource({
        "V (1).csv",
        "V Historical Data.csv",
        "daily_adjusted_V.csv",
        "v.csv.txt",
        "Download Data - STOCK_US_XNYS_V.csv"
    })
    void whatABrowserOrAPublisherAddsToANameIsDropped(String name) {
        assertThat(book("prices/" + name, "date,close\n2024-03-13,1\n").facts().closes())
                .containsOnlyKeys("V");
    }

    @Test
    void pointsInAShareCountGroupItsDigits() {
        Book book = book("shares.tsv", "date\tinstrument\tshares\n2024-03-13\tA\t500.000\n");

        assertThat(lines(book.facts().shares())).containsExactly("A 2024-03-13 500000");
    }

    @Test
    void aPairMayStandInTwoColumns() {
        Book book = book("fx/all.csv", "date,from,to,rate\n2024-03-14,USD,JPY,148.3\n2024-03-14,gbp,usd,1.27\n");

        assertThat(lines(book.facts().fx())).containsExactly("GBPUSD 2024-03-14 1.27", "USDJPY 2024-03-14 148.3");
    }

    @ParameterizedTest
    @CsvSource({
        "all, USD, EURUSD",
        "all, USDJPY, USDJPY",
        "EUR_USD Historical Data, Price, EURUSD",
        "JPY=X, Close, USDJPY",
        "fred, DEXJPUS, USDJPY",
        "fred, DEXUSEU, EURUSD"
    })
    void aPairIsKnownByItsPublishersName(String file, String heading, String pair) {
        assertThat(book("fx/" + file + ".csv", "date," + heading + "\n2024-03-14,1.5\n")
                        .facts()
                        .fx())
                .containsOnlyKeys(pair);
    }

    @Test
    void anAmountKeepsTheCurrencyThatItsHeadingNames() {
        Book book = book("actions.csv", "instrument,type,ex_date,amount (pence)\nA,Dividend,2024-03-13,12\n");

        assertThat(book.facts().actionsOf("A").get(0).terms())
                .isEqualTo(new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, 12, "GBX"));
    }

    @ParameterizedTest
    @CsvSource({"GBP, GBp, 1.5", "ZAR, ZAc, 1.5", "ILS, ILA, 1.5", "USD, USd, 1.5", "KWD, KWF, 0.15", "ZAc, ZAC, 150"})
    void closesInAMinorUnitAreBroughtToTheInstrumentsWithTheirDividends(String inBook, String inFile, double close) {
        Book book = book(
                "instruments.csv", "id,currency\nA," + inBook + "\n",
                "prices/A.csv", "date,close,dividend,currency\n2024-03-13,150,15," + inFile + "\n");

        assertThat(book.facts().closesOf("A").valueAt(0)).isEqualTo(close);
        assertThat(book.facts().actionsOf("A").get(0).terms())
                .isEqualTo(new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, close / 10, null));
    }

    @ParameterizedTest
    @CsvSource({"EUR, USD, instruments.csv", "GBX, GBP, Write GBX", "BWP, BWp, in BWp", "ZAR, ZAc, could be in either"})
    void closesInACurrencyThatMayNotBeTheInstrumentsAreRefused(String inBook, String inFile, String words) {
        assertThat(Reading.refusal(
                        "instruments.csv", "id,currency\nA," + inBook + "\n",
                        "actions.csv", "instrument,type,ex_date,amount\nA,dividend,2024-03-14,1\n",
                        "prices/A.csv", "date,close,currency\n2024-03-13,150," + inFile + "\n"))
                .contains("prices/A.csv, line 2", inFile, words);
    }

    @Test
    void closesMayChangeTheirCurrencyWhenTheInstrumentDoes() {
        Book book = book(
                "instruments.csv", "id,currency,valid_from\nA,USD,\nA,EUR,2024-03-14\n",
                "prices/A.csv", "date,close,currency\n2024-03-13,11,USD\n2024-03-14,10,EUR\n");

        assertThat(book.facts().closesOf("A").size()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "110'16 110'08 | 110.5 110.25",
                "110-16+ 99-312 | 110.515625 99.9765625",
                "110'165 110'16.25 | 110.515625 110.5078125",
                "450'2 1012'6 | 450.25 1012.75",
                "1'250 110'900 | 1250 110900",
                "110_16/32 110_1/4 | 110.5 110.25"
            })
    void aPriceMayEndInAFraction(String written, String values) {
        String[] cells = written.split(" ");
        Series closes = book(
                        "prices/A.csv",
                        ("date,close\n2024-03-13," + cells[0] + "\n2024-03-14," + cells[1]).replace('_', ' '))
                .facts()
                .closesOf("A");

        assertThat(closes.valueAt(0) + " " + closes.valueAt(1))
                .isEqualTo(values.replaceAll("(?<![\\d.])(\\d+)(?![\\d.])", "$1.0"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Stock_A,Stock_B,Stock_C | STOCK_A STOCK_B STOCK_C",
                "Price_A,Price_B,Price_M | PRICE_A PRICE_B PRICE_M",
                "Close_A,Close_B,Close_T | A B T",
                "Close_AMD,Close_NVDA,Close_COP | AMD COP NVDA",
                "Stock,Bond,Index | BOND INDEX STOCK"
            })
    void noColumnOfAWideFileVanishes(String headings, String ids) {
        assertThat(book("prices/all.csv", "date," + headings + "\n2024-03-13,1.5,2.5,3.5\n")
                        .facts()
                        .closes())
                .containsOnlyKeys(ids.split(" "));
    }

    @Test
    void aSettlementPriceComesBeforeTheLastTrade() {
        assertThat(lines(book("prices/A.csv", "Date,Close,Prev Settle,Settle\n2024-03-13,1.5,2.5,3.5\n")
                        .facts()
                        .closes()))
                .containsExactly("A 2024-03-13 3.5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "date,FXEURCAD,FXUSDCAD,TWI index/2024-03-14,1.5,1.25,99 | EURCAD 1.5,USDCAD 1.25",
                "date,base,USD,JPY,EUR/2024-03-14,USD,1,148,0.9 | USDEUR 0.9,USDJPY 148",
                "BASE_CUR,QUOTE_CUR,UNIT_MULT,TIME_PERIOD,OBS_VALUE/JPY,NOK,2,2024-03-14,7.1 | JPYNOK 0.071",
                "date,from,to,rate/2024-03-14,100 JPY,CHF,0.6/2024-03-14,USD,CHF,0.9 | JPYCHF 0.006,USDCHF 0.9",
                "date,CHF per 100 JPY,USD to CHF/2024-03-14,0.6,0.9 | JPYCHF 0.006,USDCHF 0.9",
                "date,GBp,USDZAc/2024-03-14,85,1900 | EURGBX 85,USDZAC 1900"
            })
    void pairsAndTheirUnitsAreReadAsBanksWriteThem(String table, String rates) {
        assertThat(lines(book("fx/all.csv", table.replace('/', '\n')).facts().fx()))
                .containsExactly(rates.replace(" ", " 2024-03-14 ").split(","));
    }

    @Test
    void aProgramMayLeaveOutTheEmptyCellsAtTheEndOfEveryRow() {
        assertThat(lines(book("prices/all.csv", "date,A,B\n2024-03-12,1\n2024-03-13,2\n2024-03-14,3,4\n")
                        .facts()
                        .closes()))
                .hasSize(4);
    }

    @Test
    void textsThatLookAlikeAreEqual() {
        Book book = book("instruments.csv", "id,sector\nA,Gu\u0308ter\u00A0und Waren\n");

        assertThat(book.facts().instruments().get("A")).singleElement().satisfies(row -> assertThat(row.sector())
                .isEqualTo("Güter und Waren"));
    }

    @Test
    void aSumBelowTheActionsIsNoAction() {
        Book book = book("actions.csv", "instrument,type,ex_date,amount\nTOTAL,dividend,2024-03-13,1\nTotal,,,1\n");

        assertThat(book.facts().actionsOf("TOTAL")).hasSize(1);
    }

    @Test
    void numbersThatAreLeftOutAreNoted() {
        assertThat(notes(book("prices/all.csv", "date,A,,B\n2024-03-13,1,2,3\n")))
                .contains("column 3 have no heading");
        assertThat(notes(book("prices/all.csv", "date,Gold,Silver,Value\n2024-03-13,1,2,3\n")))
                .contains("'Gold' are not read", "'Silver' are not read");
    }

    @Test
    void settingsNameTheFormatTheColumnsAndTheInstrument() {
        Book book = book(
                "sources.yaml",
                        "prices/export*.csv: {dates: month-first, decimal: comma, columns: {close: 3}, instrument: V}",
                "prices/export 7.csv", "When;Morning;Evening\n03/04/2024;1.000;1.234\n");

        assertThat(lines(book.facts().closes())).containsExactly("V 2024-03-04 1234");
    }
}
