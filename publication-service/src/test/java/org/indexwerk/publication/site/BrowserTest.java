package org.indexwerk.publication.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Publisher.publishLevel;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.Media;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Browsers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

/** One visit in Chromium, since starting it costs more than all the steps together. */
@QuarkusTest
@WithServers
class BrowserTest {
    private static final Path CHROMIUM = Path.of(System.getProperty("indexwerk.chromium", "/usr/bin/chromium"));

    @Inject
    Clock clock;

    @Test
    void aLevelTicksWithoutAReloadAndNeverLooksLiveWhenItIsNot() {
        Browsers.require(CHROMIUM);
        Update update = Update.basket("VISITED");
        IntStream.range(2010, 2024).forEach(year -> update.close(year + "-12-31", "100.00"));
        update.close("2024-01-02", "100.00").close("2024-01-03", "200.00");
        publish(update.defined(update.build().definitionText().replace("every: 1s", "every: 600s")));
        publish(Results.Feed.LIVE);
        Instant noon = Publisher.moveToNoon(clock);
        try (Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
                Browser browser =
                        playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(CHROMIUM))) {
            Page page = browser.newPage();
            page.setDefaultTimeout(Publisher.PATIENCE.toMillis());
            List<String> errors = new ArrayList<>();
            page.onPageError(errors::add);
            page.onConsoleMessage(message -> {
                if (message.type().equals("error")) {
                    errors.add(message.text());
                }
            });

            page.navigate("http://127.0.0.1:" + RestAssured.port + "/");
            page.fill("[type=search]", "visited");
            awaitText(page, "[role=status]", "1 index.");
            publishLevel("VISITED", noon, 210);
            awaitText(page, "[data-index=VISITED]", "210.00", "+5.00%", "Live");

            page.click("text=Basket VISITED");
            page.waitForSelector("#chart canvas");
            publishLevel("VISITED", noon.plusSeconds(1), 190);
            awaitText(page, "#quote", "190.00", "−5.00%", "Live");

            // Half a date is typed, the page is refreshed, and the typing goes on.
            page.locator("[aria-label='Date of a close']").pressSequentially("0102");
            publish(Update.of("VISITED").restate("2024-01-03", "199.00", 2, "a late dividend"));
            page.waitForSelector("[data-mark=restatement]:not([hidden])");
            awaitText(page, "#details", "Restated", "199.00");
            page.keyboard().type("2024");
            assertThat(page.inputValue("[aria-label='Date of a close']")).isIn("2024-01-02", "2024-02-01");

            publishLevel("VISITED", noon.plusSeconds(2), 191, true);
            awaitText(page, "#quote", "191.00", "Not updating");
            publishLevel("VISITED", noon.plusSeconds(3), 192, false);
            awaitText(page, "#quote", "192.00", "Live");

            publish(Results.Feed.SILENT);
            awaitText(page, "#quote", "Feed silent");
            publish(Results.Feed.LIVE);
            awaitText(page, "#quote", "Live");
            assertThat(errors).isEmpty();

            page.context().setOffline(true);
            awaitText(page, "#quote", "No connection");
            assertThat(page.innerText("#alarm")).contains("The connection is lost");
            page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
            assertThat(page.innerText("body")).contains("2024 (part)", "2011").doesNotContain("connection");
            page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
            page.context().setOffline(false);
            awaitText(page, "#quote", "Live");

            Publisher.moveClock(clock, noon.plus(Duration.ofHours(1)));
            awaitText(page, "#quote", "Not updating");

            page.click(".sections >> text=Compare");
            awaitText(page, ".compared", "199.00");
        }
    }

    private static void awaitText(Page page, String selector, String... parts) {
        await().atMost(Publisher.PATIENCE).pollInSameThread().untilAsserted(() -> assertThat(page.innerText(selector))
                .contains(parts));
    }
}
