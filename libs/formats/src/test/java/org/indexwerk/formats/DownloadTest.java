package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.notes;
import static org.indexwerk.formats.Reading.refusal;

import java.util.List;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A made-up stock pays 2 on 13 March, when it closes at 400, and splits 4 for 1 the next day. No action counts twice. */
class DownloadTest {
    private static final String FILE = "prices/A.csv";
    private static final String ACTIONS = "actions.csv";
    private static final String LISTED_SPLIT = "instrument,type,ex_date,amount,new,old\nA,split,2024-03-14,,4,1\n";
    private static final String HEAD = "instrument,type,ex_date,amount,new,old,price,other\n";
    private static final String NASDAQ = "Date,Close/Last,Volume\n03/14/2024,$101,40\n03/13/2024,$100,40\n";
    private static final String INDEX = "indices/I.yaml";
    private static final CorporateAction.Terms SPLIT = new CorporateAction.Split(4, 1);
    private static final List<String> AS_TRADED = List.of("A 2024-03-13 400", "A 2024-03-14 101");
    private static final List<String> ADJUSTED = List.of("A 2024-03-13 100", "A 2024-03-14 101");
    private static final String ALPHA_VANTAGE = """
            timestamp,close,adjusted_close,volume,dividend_amount,split_coefficient
            2024-03-14,101,99,40,0.0000,4.0
            2024-03-13,400,98,10,2.0000,1.0
            """;
    private static final String YFINANCE = """
            Date,Open,Close,Adj Close,Volume,Dividends,Stock Splits
            2024-03-13 00:00:00-04:00,1,100,98,40,0.5,0.0
            2024-03-14 00:00:00-04:00,1,101,99,40,0.0,4.0
            """;
    private static final String YAHOO = """
            Date,Open,Close,Adj Close,Volume
            2024-03-13,1,100,98,40
            2024-03-14,1,101,99,40
            """;

    @Test
    void columnsBesideClosesAsTradedBecomeActions() {
        Book book = book(FILE, ALPHA_VANTAGE);

        assertThat(lines(book.facts().closes())).isEqualTo(AS_TRADED);
        assertThat(terms(book)).containsExactly(dividend(2), SPLIT);
        assertThat(book.notes()).isEmpty();
    }

    @Test
    void anActionInBothADownloadAndTheListIsOneAction() {
        Book book = book(FILE, ALPHA_VANTAGE, ACTIONS, LISTED_SPLIT + "A,cash_dividend,2024-03-13,2,,\n");

        assertThat(terms(book)).containsExactly(dividend(2), SPLIT);
    }

    @Test
    void aDownloadAndTheListMustAgree() {
        assertThat(refusal(FILE, ALPHA_VANTAGE, ACTIONS, LISTED_SPLIT + "A,cash_dividend,2024-03-13,3,,\n"))
                .contains("prices/A.csv, line 3", "is 2, but actions.csv, line 3 says 3");
    }

    @Test
    void aRatioThatIsWrittenTheOtherWayRoundIsRefused() {
        assertThat(refusal(FILE, ALPHA_VANTAGE.replace(",4.0", ",1:4"))).contains("line 2", "ambiguous", "Write 4");
    }

    @Test
    void aDividendThatIsRepeatedOnEveryRowIsRefusedUnlessItIsListed() {
        String daily = "date,close,dividend\n2024-03-13,9,1\n2024-03-14,9,1\n";

        assertThat(refusal(FILE, daily)).contains("line 3", "several days running");
        assertThat(terms(book(FILE, daily, ACTIONS, HEAD + "A,dividend,2024-03-14,1")))
                .hasSize(2);
    }

    @Test
    void yahoosSplitIsTakenOutOfItsClosesAndApplied() {
        Book book = book(FILE, YFINANCE);

        assertThat(lines(book.facts().closes())).isEqualTo(AS_TRADED);
        assertThat(terms(book)).containsExactly(dividend(2), SPLIT);
    }

    @Test
    void aListedSplitIsTakenOutOfYahoosClosesDividendsAndVolumes() {
        Book book = book(FILE, YFINANCE, ACTIONS, LISTED_SPLIT);

        assertThat(lines(book.facts().closes())).isEqualTo(AS_TRADED);
        assertThat(lines(book.facts().volumes())).containsExactly("A 2024-03-13 10", "A 2024-03-14 40");
        assertThat(terms(book)).containsExactly(dividend(2), SPLIT);
        assertThat(notes(book)).contains("already adjusted for the split of 2024-03-14");
    }

    @Test
    void soItIsWhenYahoosFileHasNoColumnOfSplits() {
        Book book = book(FILE, YAHOO, ACTIONS, LISTED_SPLIT);

        assertThat(lines(book.facts().closes())).isEqualTo(AS_TRADED);
        assertThat(terms(book)).containsExactly(SPLIT);
        assertThat(notes(book))
                .contains("already adjusted for the split of 2024-03-14")
                .hasLineCount(1);
    }

    @Test
    void closesAsTradedUnderYahoosHeadingsStayAsTheyAre() {
        Book book = book(FILE, YAHOO.replace(",100,", ",400,"), ACTIONS, LISTED_SPLIT);

        assertThat(lines(book.facts().closes())).isEqualTo(AS_TRADED);
        assertThat(book.notes()).isEmpty();
    }

    @Test
    void otherClosesThatSeemToContainAListedSplitGetAWarning() {
        Book book = book(FILE, "date,close\n2024-03-13,100\n2024-03-14,101\n", ACTIONS, LISTED_SPLIT);

        assertThat(lines(book.facts().closes())).isEqualTo(ADJUSTED);
        assertThat(notes(book)).contains("actions.csv, line 2", "seem already adjusted", "count twice");
    }

    @Test
    void aSettingSettlesASplitThatIsTooSmallToShow() {
        String small = LISTED_SPLIT.replace("4,1", "21,20");

        Book settled = book(FILE, YAHOO, ACTIONS, small, "sources.yaml", "A.csv: {adjusted: splits}");

        assertThat(refusal(FILE, YAHOO, ACTIONS, small)).contains("count twice", "{adjusted: splits}");
        assertThat(lines(settled.facts().closes())).containsExactly("A 2024-03-13 105", "A 2024-03-14 101");
    }

    @Test
    void dividendsAreNotAppliedToClosesThatContainThem() {
        Book book = book(FILE, """
                Date,Open,Close,Volume,Dividends,Stock Splits
                2024-03-12,1,99.50123,40,0.0,0.0
                2024-03-13,1,100,40,0.5,0.0
                """);

        assertThat(terms(book)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Date,Close/Last,Volume/03/14/2024,$101,1/03/13/2024,$100,1 | 21,20 | 105",
                "Date,Price,Vol.,Change %/03/14/2024,101,1K,1%/03/13/2024,100,1K,0% | 51,50 | 102",
                "Datum;Erster;Schlusskurs/14.03.2024;1;101/13.03.2024;1;100 | 1,10 | 10"
            })
    void aListedSplitOfAnySizeIsTakenOutOfAPortalsCloses(String table, String ratio, String traded) {
        Book book =
                book(FILE, table.replaceAll("/(?=03/1|1\\d\\.)", "\n"), ACTIONS, HEAD + "A,split,2024-03-14,," + ratio);

        assertThat(lines(book.facts().closes())).containsExactly("A 2024-03-13 " + traded, "A 2024-03-14 101");
    }

    @Test
    void aSplitAfterAFilesEndShowsWhereItMeetsTheNextFile() {
        String split = HEAD + "A,split,2024-03-18,,4,1";
        String next = "date,close\n2024-03-15,%d\n2024-03-18,%d\n";

        assertThat(lines(book(FILE, NASDAQ, ACTIONS, split, "prices/new/A.csv", next.formatted(408, 103))
                        .facts()
                        .closes()))
                .startsWith("A 2024-03-13 400", "A 2024-03-14 404");
        assertThat(lines(book(FILE, NASDAQ, ACTIONS, split, "prices/new/A.csv", next.formatted(102, 26))
                        .facts()
                        .closes()))
                .startsWith("A 2024-03-13 100", "A 2024-03-14 101");
    }

    @Test
    void soDoesOneThatOnlyTheNextFileHas() {
        Book book = book(FILE, YFINANCE, "prices/old/A.csv", "Date,Close,Adj Close\n2024-03-12,99,97\n");

        assertThat(lines(book.facts().closes())).startsWith("A 2024-03-12 396", "A 2024-03-13 400");
    }

    @Test
    void aSplitAfterAFilesEndIsLeftOpenWhereNoLevelDependsOnIt() {
        assertThat(lines(book(FILE, NASDAQ, ACTIONS, HEAD + "A,split,2024-06-03,,4,1")
                        .facts()
                        .closes()))
                .isEqualTo(ADJUSTED);
        assertThat(lines(book(FILE, NASDAQ, ACTIONS, HEAD + "A,dividend,2024-03-14,1\nA,split,2199-06-03,,4,1")
                        .facts()
                        .closes()))
                .isEqualTo(ADJUSTED);
    }

    @Test
    void oneEventOnTwoDatesIsRefused() {
        assertThat(refusal(FILE, ALPHA_VANTAGE, ACTIONS, HEAD + "A,dividend,2024-03-14,2"))
                .contains("has it on 2024-03-14");
        assertThat(refusal(FILE, YFINANCE, ACTIONS, HEAD + "A,split,2024-03-15,,4,1"))
                .contains("count twice");
    }

    @Test
    void aSplitBesideASpinOffMustFitItsTerms() {
        String spinOff = HEAD + "A,spin_off,2024-03-14,,1,1,25,K";

        assertThat(lines(book(FILE, YFINANCE.replace(",4.0", ",1.27"), ACTIONS, spinOff)
                        .facts()
                        .closes()))
                .startsWith("A 2024-03-13 127");
        assertThat(refusal(FILE, YFINANCE, ACTIONS, spinOff)).contains("does not fit the spin-off");
    }

    @ParameterizedTest
    @CsvSource({"price", "net"})
    void closesWithTheDividendsInThemServeOnlyAGrossIndex(String returns) {
        String adjusted = "Date,Adj Close\n2024-03-13,98\n2024-03-14,99\n";

        assertThat(refusal(FILE, adjusted, INDEX, Reading.basket(returns))).contains("would be a gross index");
        assertThat(refusal(FILE, NASDAQ, INDEX, Reading.basket(returns), "sources.yaml", "A.csv: {adjusted: all}"))
                .contains("would be a gross index");
        assertThat(lines(book(FILE, adjusted, INDEX, Reading.basket("gross"), ACTIONS, HEAD + "A,dividend,2024-03-14,2")
                        .facts()
                        .closes()))
                .containsExactly("A 2024-03-13 100", "A 2024-03-14 99");
    }

    @Test
    void yfinancesClosesServeAPriceIndexIfTheyShowThatNothingWasPaid() {
        String download = "Price,Close,Open\nTicker,A,A\nDate,,\n2024-03-13,%s,1\n2024-03-14,10.5,1\n";

        assertThat(book(FILE, download.formatted("10.380000114440918"), INDEX, Reading.basket("price"))
                        .facts()
                        .closes())
                .containsKey("A");
        assertThat(refusal(FILE, download.formatted("10.217364311218262"), INDEX, Reading.basket("price")))
                .contains("auto_adjust=False");
    }

    @Test
    void aCapitalGainIsPaidUnlessTheDividendMayIncludeIt() {
        String fund = "date,close,Dividends,Capital Gains\n2024-03-13,94,%d,5\n";

        assertThat(terms(book(FILE, fund.formatted(1)))).containsExactly(dividend(6));
        assertThat(refusal(FILE, fund.formatted(6))).contains("Capital Gains", "actions.csv");
        assertThat(terms(book(FILE, fund.formatted(6), ACTIONS, HEAD + "A,dividend,2024-03-13,6")))
                .containsExactly(dividend(6));
        assertThat(refusal(FILE, "date,close,Special Dividend\n2024-03-13,94,5\n"))
                .contains("'Special Dividend'");
    }

    @Test
    void aDividendKeepsTheCurrencyThatItNames() {
        Book book =
                book("instruments.csv", "id,currency\nA,GBX\n", FILE, "date,close,Dividends\n2024-03-13,94,0.02 USD\n");

        assertThat(terms(book))
                .containsExactly(new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, 0.02, "USD"));
    }

    @Test
    void anUploadIsHeldAgainstTheAcceptedCloses() {
        Facts accepted = book(FILE, "date,close\n2024-03-12,398\n2024-03-13,400\n", ACTIONS, LISTED_SPLIT)
                .facts();
        String before = "Date,Close/Last\n03/13/2024,$100\n";

        assertThat(lines(Reading.upload(accepted, FILE, before).facts().closes()))
                .containsExactly("A 2024-03-13 400");
    }

    @Test
    void anUploadMustSettleWhatLaterOnesCouldNotFindOut() {
        Facts nothing = book().facts();

        assertThatThrownBy(() -> Reading.upload(nothing, FILE, "Date,Adj Close\n2024-03-13,98\n"))
                .hasMessageContaining("added later");
        assertThatThrownBy(() -> Reading.upload(nothing, FILE, NASDAQ, ACTIONS, HEAD + "A,split,2024-06-03,,21,20"))
                .hasMessageContaining("{downloaded:");
    }

    private static List<CorporateAction.Terms> terms(Book book) {
        return book.facts().actionsOf("A").stream().map(CorporateAction::terms).toList();
    }

    private static CorporateAction.Terms dividend(double amount) {
        return new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, amount, null);
    }
}
