package org.indexwerk.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.indexwerk.formats.Fin.EX_DATE;
import static org.indexwerk.formats.Fin.ISIN;
import static org.indexwerk.formats.Fin.OTHER_ISIN;
import static org.indexwerk.formats.Fin.cash;
import static org.indexwerk.formats.Fin.credit;
import static org.indexwerk.formats.Fin.dividend;
import static org.indexwerk.formats.Fin.event;
import static org.indexwerk.formats.Fin.option;
import static org.indexwerk.formats.Fin.sequence;
import static org.indexwerk.formats.Fin.shares;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.facts.Notification;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class Mt564Test {
    private static final String EFFECTIVE = ":98A::EFFD//20240306";
    private static final String CONFIRMED = dividend("BANKDEFF", "M1", "NEWM", "COMP", "", "USD0,25");
    private static final String QUARTER = "cash_dividend of 0.25 on 2024-03-06, confirmed";

    @TempDir
    Path folder;

    @BeforeEach
    void writeBook() throws IOException {
        write(
                "indices/T.yaml",
                "id: T\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\nbasket: {weights: {A: 100%}}\n");
        write("instruments.csv", "id,currency,exchange,isin\nA,USD,XNYS," + ISIN + "\nB,USD,XNYS," + OTHER_ISIN + "\n");
        write("prices/A.csv", "date,close\n2024-03-04,50\n2024-03-05,50\n");
    }

    static Stream<Arguments> subset() {
        String subscription = sequence("CASHMOVE", ":22H::CRDB//DEBT :90B::PRPP//ACTU/USD30,");
        return Stream.of(
                arguments(event("DVCA", EX_DATE, cash(":92F::GRSS//USD0,25")), "cash_dividend of 0.25"),
                arguments(
                        event("DVCA", ":98C::XDTE//20240306000000", cash(":92J::GRSS//INCO/EUR1,/ACTU")),
                        "cash_dividend of 1 EUR"),
                arguments(
                        event("DVCA", EX_DATE + " :22F::DIVI//SPEC", option("CASH", ":92F::GRSS//USD2,")),
                        "special_dividend of 2"),
                arguments(
                        event(
                                "DVCA",
                                EX_DATE,
                                cash(":92F::GRSS//EUR9,").replace("DFLT//Y", "DFLT//N") + cash(":92F::GRSS//USD3,")),
                        "cash_dividend of 3"),
                arguments(event("CAPD", EX_DATE, cash(":92F::GRSS//USD1,5")), "capital_return of 1.5"),
                arguments(event("DVSE", EX_DATE, shares(ISIN, ":92D::ADEX//1,/20,")), "stock_dividend 1 for 20"),
                arguments(event("BONU", EX_DATE, shares(ISIN, ":92D::ADEX//3,/1,")), "stock_dividend 3 for 1"),
                arguments(event("SPLF", EX_DATE, shares(ISIN, ":92D::NEWO//4,/1,")), "split 4 for 1"),
                arguments(event("SPLF", EX_DATE, shares(ISIN, ":92D::ADEX//3,/1,")), "split 4 for 1"),
                arguments(event("SPLR", EFFECTIVE, shares("XS0000000025", ":92D::NEWO//1,/10,")), "split 1 for 10"),
                arguments(
                        event("RHTS", EX_DATE, option("EXER", credit(ISIN, ":92D::ADEX//1,/4,") + subscription)),
                        "rights 1 for 4 at 30"),
                arguments(
                        Fin.message(
                                "BANKDEFF",
                                "M1",
                                "NEWM",
                                "COMP",
                                "RHTS",
                                "",
                                EX_DATE,
                                sequence("INTSEC", ":92D::RTUN//2,/1,")
                                        + option("EXER", credit(ISIN, ":92D::NEWO//3,/7,") + subscription)
                                        + option("LAPS", "")),
                        "rights 6 for 7 at 30"),
                arguments(
                        event("SOFF", EX_DATE, shares(OTHER_ISIN, ":90B::INDC//ACTU/USD12,5 :92D::ADEX//1,/2,")),
                        "spin_off 1 for 2 of B at 12.5"),
                arguments(event("MRGR", EFFECTIVE, shares(OTHER_ISIN, ":92D::NEWO//1,/2,")), "merger"),
                arguments(event("TEND", EFFECTIVE, cash(":90B::OFFR//ACTU/USD60,")), "takeover"),
                arguments(event("DLST", EFFECTIVE, ""), "delisting"),
                arguments(event("BRUP", EFFECTIVE, ""), "insolvency"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("subset")
    void aMessageOfTheSubsetGivesItsAction(String message, String terms) throws IOException {
        Book book = read(message);

        assertThat(actions(book)).containsExactly(terms + " on 2024-03-06, confirmed");
        assertThat(book.notes()).isEmpty();
    }

    static Stream<Arguments> outside() {
        return Stream.of(
                arguments(event("DVOP", EX_DATE, cash(":92F::GRSS//USD1,")), "DVOP"),
                arguments(CONFIRMED.replace("O564", "O566"), "MT566"),
                arguments(CONFIRMED.replace(ISIN, "XS0000000025"), "No instrument has the ISIN XS0000000025"),
                arguments(CONFIRMED.replace(ISIN, "XS0000000008"), "check digit"),
                arguments(CONFIRMED.replace("ISIN " + ISIN, "/US/123456789"), "no ISIN"),
                arguments(CONFIRMED.replace("USD0,25", "USD0.25"), "such as USD0,25"),
                arguments(CONFIRMED.replace("USD0,25", "USD50,"), "not below the price of 50"),
                arguments(CONFIRMED.replace("USD0,25", "QQQ1,"), "not in ISO 4217"),
                arguments(CONFIRMED.replace("GRSS", "NETT"), "no gross rate"),
                arguments(CONFIRMED.replace(":92F::GRSS//USD0,25", ":92K::GRSS//UKWN"), "not complete yet"),
                arguments(CONFIRMED.replace("20240306", "20240230"), "such as 20190516"),
                arguments(CONFIRMED.replace("XDTE", "RDTE"), "no ex-date"),
                arguments(CONFIRMED.replace("MAND", "VOLU"), "voluntary"),
                arguments(CONFIRMED.replace("CAEV//", "CAEV/BANK/"), "BANK/DVCA"),
                arguments(CONFIRMED.replace("COMP", "INFO"), "none of COMP"),
                arguments(CONFIRMED.replace(":23G:", ":28E:1/MORE\n:23G:"), "one page of several"),
                arguments(
                        event("DVCA", EX_DATE, cash(":92J::GRSS//TXBL/USD1, :92J::GRSS//TXFR/USD1,")), "several parts"),
                arguments(
                        event("DVCA", EX_DATE, cash(":92F::GRSS//USD1,") + cash(":92F::GRSS//EUR1,")),
                        "more than one default option"),
                arguments(event("SPLF", EX_DATE, shares(ISIN, ":92D::NEWO//1,/4,")), "may be inverted"),
                arguments(event("SPLR", EX_DATE, shares(ISIN, ":92D::NEWO//0,/4,")), "is zero"),
                arguments(event("BONU", EX_DATE, shares(OTHER_ISIN, ":92D::ADEX//1,/4,")), "not that of A"),
                arguments(
                        event("SOFF", EX_DATE, shares("XS0000000025", ":92D::ADEX//1,/4,")),
                        "No instrument has the ISIN"),
                arguments(
                        event(
                                "RHTS",
                                EX_DATE,
                                option("EXER", credit(ISIN, ":92D::NEWO//1,/4, :90B::PRPP//ACTU/USD3,"))),
                        "RTUN"),
                arguments(event("MRGR", EFFECTIVE, shares(ISIN, ":92D::NEWO//1,/1,")), "outlive"),
                arguments(event("DVCA", EX_DATE, option("CASH", ":22F::OSTA//CANC :92F::GRSS//USD1,")), "inactive"),
                arguments(
                        event("RHTS", EX_DATE, option("EXER", credit(ISIN, ":92D::ADEX//1,/4, :98A::PPDT//20250101"))),
                        "miss a dividend"),
                arguments(event("TEND", EFFECTIVE + " :22F::OFFE//PART", ""), "all the shares"),
                arguments(
                        event("DLST", EFFECTIVE, "")
                                .replace(":16S:USECU", ":16R:FIA\n:94B::PLIS//EXCH/XLON\n:16S:FIA\n:16S:USECU"),
                        "trades on XNYS"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("outside")
    void aMessageOutsideTheSubsetIsKeptWithItsCauseAndMovesNothing(String message, String cause) throws IOException {
        Book book = read("\n" + message);

        assertThat(book.facts().actionsOf("A")).isEmpty();
        assertThat(Reading.notes(book)).startsWith("actions/m.fin, line 2: ").contains(cause);
        assertThat(book.facts().notifications().values().stream()
                        .flatMap(List::stream)
                        .map(Notification::text))
                .containsExactly(message.strip());
    }

    static Stream<Arguments> uncertain() {
        String price = cash(":90B::OFFR//ACTU/USD60,");
        String tender = event("TEND", EFFECTIVE + " :22F::OFFE//FINL", price);
        String merger = event("MRGR", EFFECTIVE, shares(OTHER_ISIN, ":92D::NEWO//1,/2,"));
        String rate = cash(":92F::GRSS//USD1,");
        return Stream.of(
                arguments(tender.replace("MAND", "VOLU"), "voluntary"),
                arguments(tender.replace(":22F::CAMV//MAND\n", ""), "mandatory"),
                arguments(event("TEND", EFFECTIVE, option("NOAC", "")).replace("MAND", "CHOS"), "keeps the shares"),
                arguments(event("TEND", EFFECTIVE + " :22F::ESTA//UNAC", price), "not final"),
                arguments(event("TEND", EFFECTIVE + " :22F::ESTA//LAPS", price), "lapsed"),
                arguments(event("TEND", EFFECTIVE + " :98B::WUCD//UKWN", price), "conditional"),
                arguments(event("TEND", EFFECTIVE + " :98A::UCDT//20240320", price), "conditional"),
                arguments(event("TEND", EFFECTIVE + " :36B::MQSO//UNIT/5000,", price), "all the shares"),
                arguments(event("TEND", EFFECTIVE, option("CASH", ":92A::PROR//40,")), "all the shares"),
                arguments(event("TEND", EFFECTIVE + " :22F::OFFE//DISS", price), "all the shares"),
                arguments(merger.replace("MAND", "VOLU"), "voluntary"),
                arguments(event("MRGR", EFFECTIVE + " :70E::ADTX//SUBJECT TO_CLEARANCE", ""), "SUBJECT TO"),
                arguments(event("DLST", EFFECTIVE + " :22F::ESTA//SUAP", ""), "not final"),
                arguments(event("BRUP", EFFECTIVE + " :22F::ESTA//SUAP", ""), "not final"),
                arguments(event("DVCA", EX_DATE + " :22F::ESTA//SUAP", rate), "not final"),
                arguments(event("DVCA", EX_DATE + " :70E::ADTX//SUBJECT_TO_AGM_APPROVAL", rate), "a condition"),
                arguments(event("SPLF", EX_DATE + " :22F::ESTA//LAPS", shares(ISIN, ":92D::NEWO//4,/1,")), "lapsed"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("uncertain")
    void anEventThatMayNotHappenToEveryShareIsHeld(String message, String cause) throws IOException {
        Book book = read(message);

        assertThat(actions(book)).singleElement().asString().endsWith("on 2024-03-06, held");
        assertThat(Reading.notes(book)).contains(cause);
    }

    @Test
    void aMessageThatMayBeAboutAMemberWithoutAnIsinIsRefused() throws IOException {
        write("instruments.csv", "id,currency\nA,USD\n");

        assertThatThrownBy(() -> read(CONFIRMED)).hasMessageContaining("has no ISIN: 'A'");
    }

    @Test
    void aSqueezeOutIsATakeoverAndATaxRemarkIsNoCondition() throws IOException {
        String squeezeOut = EFFECTIVE + " :22F::OFFE//SQUE :22F::ESTA//WHOU :70E::ADTX//WHOLLY_UNCONDITIONAL";
        String taxed = EX_DATE + " :22F::ESTA//APPD :70E::ADTX//SUBJECT_TO_WITHHOLDING_TAX";

        assertThat(actions(read(event("TEND", squeezeOut, "")))).containsExactly("takeover on 2024-03-06, confirmed");
        assertThat(actions(read(event("DVCA", taxed, cash(":92F::GRSS//USD0,25")))))
                .containsExactly(QUARTER);
    }

    @Test
    void anEventThatIsNotReadKeepsItsDateOnlyIfItMovesThePrice() throws IOException {
        assertThat(read(event("DVOP", EX_DATE, ""))
                        .facts()
                        .notificationsOf("A")
                        .get(0)
                        .exDate())
                .isEqualTo("2024-03-06");
        for (String harmless :
                List.of(event("MEET", EX_DATE, ""), event("TEND", EFFECTIVE + " :22F::OFFE//MINI", ""))) {
            assertThat(read(harmless).facts().notificationsOf("A").get(0).exDate())
                    .isNull();
        }
    }

    static Stream<Arguments> damaged() {
        return Stream.of(
                arguments("instrument,type\n", "no SWIFT message"),
                arguments(CONFIRMED.substring(0, CONFIRMED.indexOf("5\n:16S:CASHMOVE")), "cut short"),
                arguments(CONFIRMED.substring(CONFIRMED.indexOf(":16R:USECU")) + CONFIRMED, "lost its beginning"),
                arguments(CONFIRMED.replace(":16S:CASHMOVE\n", ""), "out of place"),
                arguments(CONFIRMED.replace(":20C::SEME//M1\n", ""), "no :20C::SEME"),
                arguments(CONFIRMED.replaceFirst("\\{2:[^}]*}", ""), "headers"),
                arguments(CONFIRMED + CONFIRMED.replace("0,25", "0,26"), "Each message needs its own"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("damaged")
    void aDamagedFileIsRefusedWithItsLine(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .hasMessageContaining("actions/m.fin, line ")
                .hasMessageContaining(cause);
    }

    static Stream<byte[]> forms() {
        String fields = CONFIRMED.substring(CONFIRMED.indexOf(":16R:GENL"), CONFIRMED.indexOf("-}"));
        return Stream.concat(
                Stream.of(CONFIRMED.getBytes(UTF_16)),
                Stream.of(
                                "\uFEFF" + CONFIRMED.replace("\n", "\r\n"),
                                CONFIRMED.replace("\n", " \r  "),
                                CONFIRMED.replace("\n", "\n\n"),
                                "\u0001" + CONFIRMED.strip() + "{5:{CHK:0123456789AB}}\u0003",
                                CONFIRMED + "$" + CONFIRMED.replace("NEWM", "NEWM/DUPL"),
                                "{1:F21INDXDEFFAXXX0000000000}{4:{177:2403011200}{451:0}}" + CONFIRMED,
                                CONFIRMED.replaceFirst("\\{2:[^}]*}", "{2:I564BANKDEFFXXXXN}{3:{108:REF}}"),
                                CONFIRMED.replace(ISIN, ISIN + "\nMADE-UP INC"),
                                fields,
                                "{4:\n" + fields + "-}")
                        .map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aMessageIsReadAsGatewaysAndEditorsSaveIt(byte[] content) throws IOException {
        Files.createDirectories(folder.resolve("actions"));
        Files.write(folder.resolve("actions/export.txt"), content);

        assertThat(actions(BookReader.read(folder))).containsExactly(QUARTER);
    }

    @Test
    void theLastMessageOfAnEventCountsWhereverItStands() throws IOException {
        String preliminary = dividend("BANKDEFF", "M1", "NEWM", "PREU", "", "USD0,2");
        String second = dividend("BANKDEFF", "M2", "REPL", "COMP", "M1", "USD0,3");
        String third = dividend("BANKDEFF", "M3", "REPL", "COMP", "M2", "USD0,25");
        String withdrawal = Fin.message("BANKDEFF", "M4", "WITH", "COMP", "DVCA", "", "", "");

        assertThat(actions(read(preliminary))).containsExactly("cash_dividend of 0.2 on 2024-03-06, announced");
        assertThat(actions(read(third + preliminary + second))).containsExactly(QUARTER);
        assertThat(actions(read(withdrawal + third + second + preliminary)))
                .containsExactly("cash_dividend of 0.25 on 2024-03-06, cancelled");
    }

    @Test
    void aReplacementThatCannotBeUsedHoldsTheTermsBeforeIt() throws IOException {
        String replacement = dividend("BANKDEFF", "M2", "REPL", "COMP", "M1", "USD0,3");

        for (String doubtful : List.of(replacement.replace("GRSS", "NETT"), replacement.replace(ISIN, OTHER_ISIN))) {
            Book book = read(CONFIRMED + doubtful);
            assertThat(actions(book)).containsExactly("cash_dividend of 0.25 on 2024-03-06, held");
            assertThat(book.facts().allActionsOf("B")).isEmpty();
        }
    }

    @Test
    void theCancellationOfAnAdviceOfPaymentLeavesTheEventAlone() throws IOException {
        String advice = Fin.message("BANKDEFF", "M2", "CANC", "COMP", "DVCA", "", EX_DATE + " :22F::ADDB//CAPA", "");

        assertThat(actions(read(CONFIRMED + advice))).containsExactly(QUARTER);
    }

    @Test
    void aRowAMessageAndADownloadAreOneEvent() throws IOException {
        write("prices/A.csv", "date,close,dividends\n2024-03-05,50,0\n2024-03-06,49.75,0.25\n");
        assertThat(actions(read(CONFIRMED))).containsExactly(QUARTER);

        write(
                "actions.csv",
                "instrument,type,ex_date,amount,currency,status\nA,cash_dividend,2024-03-06,0.25,USD,announced\n");
        assertThat(actions(read(CONFIRMED))).containsExactly("cash_dividend of 0.25 USD on 2024-03-06, confirmed");
    }

    @Test
    void sourcesThatDifferAreBothNamed() throws IOException {
        write("actions.csv", "instrument,type,ex_date,amount\nA,cash_dividend,2024-03-07,0.25\n");

        Book book = read(CONFIRMED);

        assertThat(actions(book)).containsExactly("cash_dividend of 0.25 on 2024-03-06, held");
        assertThat(Reading.notes(book))
                .contains("actions.csv says cash_dividend of 0.25 on 2024-03-07", "BANKDEFF says");
    }

    @Test
    void anInstrumentIsFoundByItsOldAndItsNewIsin() throws IOException {
        write(
                "instruments.csv",
                "id,currency,isin,valid_from\nA,USD," + ISIN + ",\nA,USD," + OTHER_ISIN + ",2024-03-05\n");

        assertThat(actions(read(CONFIRMED))).containsExactly(QUARTER);
        assertThat(actions(read(CONFIRMED.replace(ISIN, OTHER_ISIN)))).containsExactly(QUARTER);
    }

    @Test
    void aMutilatedMessageIsReadOrRefusedAndNeverCrashesTheReader() {
        long seed = 564;
        Random random = new Random(seed);
        String instruments = "id,currency,isin\nA,USD," + ISIN + "\n";
        List<String> samples = subset().map(each -> (String) each.get()[0]).toList();
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(12),
                        List.of("", ":", "/", "\n", "{", "}", "-}", "\0", "ä", "{4:")
                                .get(random.nextInt(10)));
            }
            try {
                Reading.book("instruments.csv", instruments, "actions/m.fin", text.toString());
            } catch (BookException e) {
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("Seed " + seed + ", round " + round + ":\n" + text, e);
            }
        }
        assertThat(refused).isBetween(300, 1400);
    }

    private Book read(String messages) throws IOException {
        write("actions/m.fin", messages);
        return BookReader.read(folder);
    }

    private static List<String> actions(Book book) {
        return book.facts().allActionsOf("A").stream().map(ActionWords::of).toList();
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), text);
    }
}
