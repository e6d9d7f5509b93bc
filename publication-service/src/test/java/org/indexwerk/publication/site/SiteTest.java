package org.indexwerk.publication.site;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Reads.page;
import static org.indexwerk.publication.testing.Reads.text;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.config.DecoderConfig;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.testing.FixedGrants;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class SiteTest {
    @Test
    void aNameStaysTextUnderAStrictPolicy() {
        publish(Update.basket("MARKUP", "name: '<b>Bold</b> & \"quoted\"'").close("2024-01-02", "100.00"));

        for (String path : List.of(
                "/?q=bold",
                "/indices/MARKUP",
                "/indices/MARKUP/performance",
                "/indices/MARKUP/rebalances",
                "/compare?index=MARKUP",
                "/compare?q=bold",
                "/indices/MARKUP/closes/2024-01-02")) {
            String page = given().get(path)
                    .then()
                    .statusCode(200)
                    .header("Content-Security-Policy", startsWith("default-src 'none'; script-src 'self';"))
                    .extract()
                    .asString();
            assertThat(page)
                    .contains("&lt;b&gt;Bold&lt;/b&gt; &amp; &quot;quoted&quot;")
                    .doesNotContain("<b>Bold");
        }
    }

    @Test
    void generatedDataIsLabelledOnEveryPageAndNoOtherIs() {
        Update generated = Update.basket("MADEUP").close("2024-01-02", "100.00");
        generated.defined("# Generated for a test\n" + generated.build().definitionText());
        publish(generated, Update.basket("GENUINE").close("2024-01-02", "100.00"));

        for (String path : List.of(
                "/?q=%s",
                "/indices/%s",
                "/indices/%s/performance",
                "/indices/%s/rebalances",
                "/compare?index=%s",
                "/indices/%s/closes/2024-01-02")) {
            assertThat(page(path.formatted("MADEUP"))).contains("Generated data");
            assertThat(page(path.formatted("GENUINE"))).doesNotContain("Generated data");
        }
    }

    @Test
    void returnsRunFromTheLastCloseOfTheYearBefore() {
        publish(Update.basket("YEARS")
                .close("2022-06-30", "100.00", Close.Status.BACKTEST)
                .close("2022-12-30", "200.00")
                .close("2023-12-29", "150.00")
                .close("2024-01-31", "165.00"));

        assertThat(text("/indices/YEARS"))
                .contains(
                        "Year to date +10.00%",
                        "3 years –",
                        "All +65.00%",
                        "2024 (part) +10.00% 2023 −25.00% 2022 (part)* +100.00%",
                        "Largest drawdown −25.00%",
                        "Levels through 30 Jun 2022 are a backtest");
    }

    @Test
    void theDistanceToAResetFollowsTheLevelAndIsNotGuessedAfterOne() {
        publish(Update.factor("NEAR")
                .close("2024-01-02", "100.00")
                .holding("2024-01-02", Map.of("leverage", 4.0, "basePrice", 20.0, "resetPrice", 17.5)));
        assertThat(text("/indices/NEAR/reset")).contains("12.5% is about how far the underlying would have to fall");

        // The index has lost 40%, so the underlying has lost 10% and stands at 18.
        Publisher.publishLevel("NEAR", Instant.parse("2024-01-03T10:00:00Z"), 60);
        assertThat(text("/indices/NEAR/reset")).contains("2.8% is about");

        publish(Update.of("NEAR").event("2024-01-03", Event.Kind.RESET, "XAG", "reset"));
        assertThat(text("/indices/NEAR/reset")).contains("has just been reset").doesNotContain("is about");
    }

    @Test
    void aCloseFollowsFromItsMembersMovesUnlessTheHoldingsAreNotLicensed() {
        // 6 units of A gain 1 each. B halves only because it is split, which is no move.
        publish(Update.basket("MOVED")
                .close("2024-01-02", "100.00")
                .holding("2024-01-02", Map.of(), new Holding("A", 6, 10, 1, 0.6), new Holding("B", 1, 40, 1, 0.4))
                .close("2024-01-03", "108.00")
                .holding("2024-01-03", Map.of(), new Holding("A", 6, 11, 1, 0.61), new Holding("B", 2, 21, 1, 0.39))
                .event("2024-01-03", Event.Kind.CORPORATE_ACTION, "B", "split"));

        assertThat(text("/indices/MOVED/closes/2024-01-03"))
                .contains("Close of 2 Jan 2024 100.00 A 10 11 +10.00% +6.00 All else", "rounding +2.00 Close of 3 Jan");

        FixedGrants.set("MOVED", new Grant(true, true, Duration.ZERO, false));
        assertThat(text("/indices/MOVED/closes/2024-01-03"))
                .contains("Versions")
                .doesNotContain("How it came about");
    }

    @Test
    void aSearchFindsItsWordsInAnyOrderAndAnyField() {
        publish(
                Update.basket("WORDY4", "name: Pewter Long Index Factor 4"),
                Update.basket("WORDY5", "name: Pewter Short Index"));

        for (String search : List.of("pewter+factor", "LONG++pewter", "long%C2%A0wordy")) {
            assertThat(page("/?q=" + search)).contains("WORDY4").doesNotContain("WORDY5");
        }
        assertThat(page("/?q=short+factor+pewter")).contains("No index matches");
    }

    @Test
    void aDateWithoutACloseLeadsToTheNearest() {
        publish(Update.basket("SPARSE")
                .close("2024-01-05", "100.00")
                .close("2024-01-09", "101.00")
                .close("2024-06-03", "102.00"));

        Map.of("2001-01-01", "5 Jan", "2024-01-07", "5 Jan", "2024-01-08", "9 Jan", "2030-01-01", "3 Jun")
                .forEach((asked, nearest) -> assertThat(text("/indices/SPARSE/closes?date=" + asked))
                        .contains("This is the nearest. Basket SPARSE Close of " + nearest));
        assertThat(page("/indices/SPARSE/closes/2024-01-09?for=2024-01-05"))
                .contains("/closes/2024-06-03")
                .doesNotContain("This is the nearest");
    }

    @Test
    void aCloseLinksToItsNeighboursPastThoseThatAreWithdrawn() {
        publish(Update.basket("GAPS")
                .close("2024-01-02", "100.00")
                .close("2024-01-03", "101.00")
                .close("2024-01-04", "102.00")
                .close("2024-01-05", "103.00")
                .close("2024-01-08", "104.00"));
        publish(Update.basket("GAPS").withdraw("2024-01-03").withdraw("2024-01-05"));

        assertThat(page("/indices/GAPS/closes/2024-01-04"))
                .contains("/closes/2024-01-02", "/closes/2024-01-08")
                .doesNotContain("/closes/2024-01-03", "/closes/2024-01-05");
    }

    @Test
    void aLongListComesInPages() {
        publish(IntStream.range(100, 160)
                .mapToObj(i -> Update.basket("SIXTY" + i))
                .toArray(Update[]::new));

        assertThat(page("/?q=sixty"))
                .contains("SIXTY149", "60 indices", "Page 1 of 2")
                .doesNotContain("SIXTY150");
        assertThat(page("/?q=sixty&page=2")).contains("SIXTY150", "SIXTY159").doesNotContain("SIXTY149");
    }

    @Test
    void whatIsMissingGetsAPageThatSaysWhatToDo() {
        given().get("/indices/NOWHERE")
                .then()
                .statusCode(404)
                .contentType("text/html")
                .body(containsString("See all indices"));
        assertThat(page("/?q=nothinglikeit")).contains("No index matches");
    }

    @Test
    void aPageWithTwentyYearsTransfersUnder300Kilobytes() {
        Update update = Update.basket("LONG");
        Random random = new Random(4);
        double level = 1000;
        for (LocalDate day : LocalDate.parse("2004-01-01")
                .datesUntil(LocalDate.parse("2024-01-01"))
                .toList()) {
            level *= 1 + random.nextGaussian() / 100;
            update.close(day.toString(), Numbers.decimal(level, 2).toPlainString());
        }
        publish(update);
        List<String> paths =
                new ArrayList<>(List.of("/indices/LONG", "/indices/LONG/chart.json", "/site/live.js", "/site/plot.js"));
        Pattern.compile("\"(/(?:site|webjars)/[^\"]+)\"")
                .matcher(page("/indices/LONG"))
                .results()
                .forEach(asset -> paths.add(asset.group(1)));

        int bytes = paths.stream()
                .mapToInt(path -> given().config(RestAssured.config()
                                .decoderConfig(DecoderConfig.decoderConfig().noContentDecoders()))
                        .header("Accept-Encoding", "gzip")
                        .get(path)
                        .then()
                        .statusCode(200)
                        .extract()
                        .asByteArray()
                        .length)
                .sum();

        assertThat(paths).anyMatch(path -> path.contains("uPlot.iife"));
        assertThat(bytes).isLessThan(300_000);
    }
}
