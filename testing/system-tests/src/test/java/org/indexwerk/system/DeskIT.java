package org.indexwerk.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.testing.Browsers;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** An operator and a member of the committee at the desk, each in a Chromium profile, with all five services behind it. */
@Order(7)
@ExtendWith(SharedPlatform.class)
class DeskIT {
    private static final Path CHROMIUM = Path.of(System.getProperty("indexwerk.chromium", "/usr/bin/chromium"));
    private static final int PATIENCE_MILLIS = 60_000;
    private static final String REASON = "A typo <b>&</b> no more";
    private static final String NOTICE = "A close <i>was</i> wrong";
    private static final List<String> SCRIPT_ERRORS = new ArrayList<>();

    private static RunningPlatform platform;
    private static Playwright playwright;
    private static Page operator;
    private static Page chair;

    @BeforeAll
    static void signIn(RunningPlatform shared) throws IOException {
        Browsers.require(CHROMIUM);
        platform = shared;
        Path book = platform.newFolder();
        Books.write(book, "indices/DESK.yaml", definition("DESK", "{TEAK: 50%, LARCH: 50%}"));
        Books.write(book, "prices/all.csv", "date,TEAK,LARCH\n2025-03-03,10,20\n2025-03-04,11,20\n2025-03-05,12,20\n");
        Books.write(
                book, "actions.csv", "instrument,type,ex_date,new,old,status\nLARCH,split,2030-03-05,2,1,announced\n");
        platform.command("load", book).orThrow();

        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        Browser browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(CHROMIUM));
        operator = pageIn(browser);
        operator.navigate(platform.command("desk").orThrow().out().strip());
        assertThat(operator.locator("h1")).hasText("Today");
        chair = pageIn(browser);
        open(chair, "/desk");
        chair.fill("[name=token]", new DataFolder(platform.data()).credentials().memberToken("chair"));
        press(chair, "Sign in");
        assertThat(chair.locator("h1")).hasText("Today");
    }

    @AfterEach
    void noScriptHasFailed() {
        Assertions.assertThat(SCRIPT_ERRORS).isEmpty();
    }

    @AfterAll
    static void closeTheBrowser() {
        if (playwright != null) {
            playwright.close();
        }
    }

    @Test
    @Order(1)
    void aCorrectionGoesFromUploadThroughApprovalToAMarkedRestatement() throws IOException {
        open(operator, "/desk/uploads");
        operator.setInputFiles(
                "[name=file]",
                Files.writeString(platform.newFolder().resolve("TEAK.csv"), "Datum;Schluss\n2025-03-04;11,5\n"));
        press(operator, "Read it");
        assertThat(operator.locator("#verdict")).containsText("1 value differs");
        operator.fill("#verdict [name=reason]", REASON);
        press(operator, "Preview the correction");
        assertThat(operator.locator("main")).containsText("107.50");
        operator.fill("[name=notice]", NOTICE);
        press(operator, "Send the correction");
        assertThat(operator.locator("#decision")).containsText("another person must approve it");
        Assertions.assertThat(Books.publishedCloses(platform, "DESK")).contains("2025-03-04,105.00,official,1");

        chair.navigate(operator.url());
        open(operator, "/indices/DESK");
        assertThat(operator.locator("#chart canvas")).isVisible();
        assertThat(operator.locator("[data-mark=restatement]")).isHidden();
        assertThat(chair.locator("h1")).hasText(REASON);
        press(chair, "Approve");
        assertThat(chair.locator("#state")).containsText("Applied");

        assertThat(operator.locator("[data-mark=restatement]")).isVisible();
        open(operator, "/indices/DESK/closes/2025-03-04");
        assertThat(operator.locator("main")).containsText(NOTICE);
        assertThat(operator.locator("main")).not().containsText(REASON);
        Assertions.assertThat(Books.publishedCloses(platform, "DESK"))
                .containsExactly(
                        "2025-03-03,100.00,official,1", "2025-03-04,107.50,official,2", "2025-03-05,110.00,official,1");
    }

    @Test
    @Order(2)
    void aPastedDefinitionIsBacktestedAndCreatedAndItsCloseIsForced() {
        open(operator, "/desk/definitions");
        operator.fill("textarea[name=definition]", definition("PASTED", "{TEAK: 100%}"));
        press(operator, "See its backtest");
        assertThat(operator.locator("#chart canvas")).isVisible();
        assertThat(operator.locator(".contributions tr").first()).hasText("TEAK+20.00%");
        Assertions.assertThat(Books.publishedCloses(platform, "PASTED")).isEmpty();
        press(operator, "Create the index");
        awaitClose("PASTED", "2025-03-05,120.00,official,1");

        open(operator, "/desk/indices/PASTED");
        operator.fill("[name=reason]", "The exchange is down");
        press(operator, "Force the close");
        assertThat(operator.locator("main")).containsText("The close of 6 Mar 2025 is published at 120.00.");
        assertThat(operator.locator("main")).containsText("120.00 on 6 Mar 2025");
        awaitClose("PASTED", "2025-03-06,120.00,official,1");

        var visit = platform.request("publication", null, "/indices/PASTED");
        Assertions.assertThat(platform.send(visit).statusCode()).isEqualTo(404);
        press(operator, "Make it public");
        Assertions.assertThat(platform.send(visit).body()).contains("120.00").doesNotContain("TEAK");
        press(operator, "Show its holdings");
        Assertions.assertThat(platform.send(visit).body()).contains("TEAK");
    }

    @Test
    @Order(3)
    void anActionIsConfirmedOnlyWithTheTermsThatWereShownAndCanThenBeCancelled() throws IOException {
        open(operator, "/desk/actions");
        Locator task = operator.locator(".tasks li", new Page.LocatorOptions().setHasText("LARCH: split"));
        assertThat(task).containsText("split 2 for 1");
        sendAction("LARCH,split,2030-03-05,3,1,announced");
        confirm(task);
        assertThat(operator.locator("main [role=alert]")).containsText("has changed since you saw it");
        assertThat(task).containsText("split 3 for 1");
        confirm(task);
        awaitAction("LARCH/2030-03-05/split", "confirmed");

        open(operator, "/desk/actions?instrument=LARCH");
        assertThat(task).hasCount(0);
        operator.click("text=Cancel…");
        operator.fill("[name=reason]", "Called off");
        press(operator, "Cancel the action");
        awaitAction("LARCH/2030-03-05/split", "cancelled");
    }

    @Test
    @Order(4)
    void aLateConfirmationIsPreviewedAndTheCommandLineUndoesIt() throws IOException {
        String key = "LARCH/2025-03-05/stock_dividend";
        sendAction("LARCH,stock_dividend,2025-03-05,1,50,announced");
        RunningPlatform.await(
                "the open action has put its day in doubt",
                () -> Books.publishedCloses(platform, "DESK").size() == 2);
        open(operator, "/desk/actions");
        confirm(operator.locator(".tasks li", new Page.LocatorOptions().setHasText("LARCH: stock dividend")));
        // LARCH is worth 50 of the 110, and gains a fiftieth.
        assertThat(operator.locator("#effect")).containsText("111.00");
        assertThat(operator.locator("#effect")).containsText("110.00");
        Assertions.assertThat(Books.publishedCloses(platform, "DESK")).hasSize(2);
        operator.uncheck("[name=approval]");
        press(operator, "Send the correction");
        awaitClose("DESK", "2025-03-05,111.00,official,2");

        String preview = platform.command("actions", "cancel", key, "--reason", "Not paid", "--preview")
                .orThrow()
                .out();
        platform.command(
                        "actions",
                        "cancel",
                        key,
                        "--reason",
                        "Not paid",
                        "--previewed",
                        preview.replaceFirst("(?s).*--previewed (\\w+).*", "$1"))
                .orThrow();
        Assertions.assertThat(Books.publishedCloses(platform, "DESK")).contains("2025-03-05,110.00,official,3");
    }

    @Test
    @Order(5)
    void oneFactIsWithdrawn() {
        open(operator, "/desk/corrections");
        operator.fill("#withdraw [name=id]", "TEAK");
        operator.fill("#withdraw [name=date]", "2025-03-04");
        press(operator, "Preview the withdrawal");
        operator.fill("[name=reason]", "It was another stock's");
        operator.uncheck("[name=approval]");
        press(operator, "Send the correction");

        awaitClose("DESK", "2025-03-04,100.00,official,3");
    }

    @Test
    @Order(6)
    void aMemberVotesOnAProposal() {
        open(operator, "/desk/proposals/new/rescale");
        operator.fill("[name=index]", "DESK");
        operator.fill("[name=effective]", "2030-04-01");
        operator.fill("[name=factor]", "10");
        operator.fill("[name=reason]", "It has become small");
        press(operator, "Put it to the vote");
        assertThat(operator.locator("#state")).containsText("Open");
        assertThat(operator.locator("[name=vote]")).hasCount(0);

        Page member = pageIn(operator.context().browser());
        member.navigate(
                platform.command("desk", "--as", "member-2").orThrow().out().strip());
        member.navigate(operator.url());
        press(member, "Vote against");

        assertThat(member.locator("#state")).containsText("Rejected");
    }

    private static void sendAction(String row) throws IOException {
        Path file = platform.newFolder().resolve("actions.csv");
        platform.command(
                        "actions",
                        "send",
                        Files.writeString(file, "instrument,type,ex_date,new,old,status\n" + row + "\n"))
                .orThrow();
    }

    private static void confirm(Locator task) {
        task.locator("[name=reason]").fill("As in the issuer's release");
        task.locator("[value=confirm]").click();
    }

    private static void awaitAction(String key, String status) {
        RunningPlatform.await(key + " is " + status, () -> platform.send(
                        platform.request("corporate-actions", "operator", "/api/v1/actions/" + key))
                .body()
                .contains("\"status\":\"" + status));
    }

    private static String definition(String id, String weights) {
        return "id: %s\ncurrency: EUR\nstart: {date: 2025-03-03, level: 100}\nbasket: {weights: %s}\n"
                .formatted(id, weights);
    }

    private static Page pageIn(Browser browser) {
        Page page = browser.newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(SCRIPT_ERRORS::add);
        page.onDialog(Dialog::accept);
        return page;
    }

    private static void open(Page page, String path) {
        page.navigate(platform.uri("publication", path).toString());
    }

    private static void press(Page page, String button) {
        page.click("main button:text-is('" + button + "')");
    }

    private static void awaitClose(String index, String row) {
        RunningPlatform.await(index + " has " + row, () -> Books.publishedCloses(platform, index)
                .contains(row));
    }

    @Test
    @Order(20)
    void todayShowsADoubtWithItsValuesAndWhatWasCarriedAndAPersonConfirmsIt() throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/FELL.yaml", definition("FELL", "{HAZEL: 50%, YEW: 50%}"));
        Books.write(book, "prices/all.csv", "date,HAZEL,YEW\n2025-03-03,10,20\n2025-03-04,10,\n2025-03-05,4,20\n");
        platform.command("load", book);

        open(operator, "/desk");
        assertThat(operator.locator("#tasks")).containsText("FELL waits for HAZEL");
        assertThat(operator.locator("#tasks")).containsText("2025-03-04: 10; 2025-03-05: 4");
        open(operator, "/desk/doubts");
        assertThat(operator.locator("#carried")).containsText("Carried at 20. In FELL");
        Locator doubt = operator.locator("section:has([name=instrument][value=HAZEL])");
        doubt.locator("[name=reason]").fill("It is real");
        doubt.locator("button").click();

        assertThat(operator.locator("main")).containsText("HAZEL is confirmed");
        RunningPlatform.await(
                "the close", () -> Books.publishedCloses(platform, "FELL").contains("2025-03-05,70.00,official,1"));
    }

    @Test
    @Order(21)
    void todayShowsTwoSourcesThatDifferAndAPersonPicksOne() throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/DISPUTED.yaml", definition("DISPUTED", "{QUINCE: 100%}"));
        Books.write(book, "prices/QUINCE.csv", "date,close\n2025-03-03,10\n2025-03-04,12\n");
        Books.write(book, "second_prices/QUINCE.csv", "date,close\n2025-03-03,10\n2025-03-04,11\n");
        Books.write(book, "checks.csv", "of,instrument\nprices,QUINCE\n");
        platform.command("load", book);

        open(operator, "/desk");
        assertThat(operator.locator("#tasks")).containsText("12 by the first source and 11 by the second");
        open(operator, "/desk/doubts");
        Locator doubt = operator.locator("section:has([name=instrument][value=QUINCE])");
        doubt.locator("[name=pick]").selectOption(new SelectOption().setLabel("11, by the second source"));
        doubt.locator("[name=reason]").fill("As the exchange has it");
        doubt.locator("button").click();

        RunningPlatform.await("the close", () -> Books.publishedCloses(platform, "DISPUTED")
                .contains("2025-03-04,110.00,official,1"));
    }
}
