package org.indexwerk.publication.site;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Reads.page;
import static org.indexwerk.publication.testing.Reads.text;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.levels.Reweighting.Step;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class AnalysisTest {
    @Test
    void aMemberThatLeftAtACloseIsPartOfItsMove() {
        publishSwap("LEFT");

        assertThat(text("/indices/LEFT/closes/2024-01-03"))
                .contains(
                        "100.00 &lt;Oak&gt; Left 40 55 +37.50% +15.00 Elm 10 11 +10.00% +6.00 Rounding 0.00 Close of 3 Jan 2024 +21.00% 121.00");
    }

    @Test
    void aRebalanceHasAPageWithWhoJoinedAndLeftAndWhy() {
        publishSwap("SWAPPED");

        assertThat(text("/indices/SWAPPED/rebalances/2024-01-03"))
                .contains(
                        "Joined 1 Left 1 Members after it 2 Turnover, one way 50.00%",
                        "Joined FIR Rank 2: selected. – 50.00% +50.00%",
                        "Left &lt;Oak&gt; OAK Rank 3: not among the 2 largest. 45.45% – −45.45%",
                        "Stayed Elm ELM 54.55% 50.00% −4.55%");
        assertThat(page("/indices/SWAPPED/rebalances/2024-01-03/weights.csv"))
                .contains("2024-01-03,OAK,<Oak>,leaves,0.4545,0,Rank 3: not among the 2 largest.");
        assertThat(text("/indices/SWAPPED/rebalances")).contains("3 Jan 2024 FIR &lt;Oak&gt; 50.00%");
        for (String path : List.of("/indices/SWAPPED", "/indices/SWAPPED/closes/2024-01-03")) {
            assertThat(page(path)).contains("href=\"/indices/SWAPPED/rebalances/2024-01-03\"");
        }
        given().get("/indices/SWAPPED/rebalances/2024-01-04").then().statusCode(404);
    }

    @Test
    void thePartsOfAPeriodAddUpToItsReturn() {
        publishSwap("PARTED");

        // The second day's gains are on a level of 121: Elm's 5% are 6.05 points.
        assertThat(text("/indices/PARTED/performance"))
                .contains(
                        "which is part of a year Return +24.63%",
                        "Turnover in the period 50.00% Costs in the period 1.00%",
                        "By member &lt;Oak&gt; +15.00% Elm +12.05% FIR −1.21% Transaction costs −1.21% Return of the index +24.63%",
                        "By country Germany +27.05% Not stated −1.21%");
        assertThat(text("/indices/PARTED/performance?from=2024-01-03&to=2024-02-01"))
                .contains("By member Elm +5.00% FIR −1.00% Transaction costs −1.00% Return of the index +3.00%");
        assertThat(page("/indices/PARTED/attribution.csv?to=2024-01-03"))
                .contains("2024-01-02,2024-01-03,sector,member,Timber,,0.21");
        assertThat(text("/indices/PARTED/performance?from=2030-01-01")).contains("This period has no two closes");
        given().get("/indices/PARTED/performance?from=2024-02-01&to=2024-01-01")
                .then()
                .statusCode(400);
    }

    @Test
    void closesWithoutABreakdownAreNamedAndNothingIsGuessedForThem() {
        publishSwap("GAPPED");
        publish(Update.of("GAPPED")
                .close("2024-01-05", "130.00")
                .holding("2024-01-05", Map.of(), new Holding("ELM", 10, 13, 1, 1))
                .event("2024-01-05", Event.Kind.REBALANCE, "", "New units for 1 member."));

        assertThat(text("/indices/GAPPED/performance"))
                .contains("For 1 close of this period, no breakdown", "Not broken down +5.37%")
                .doesNotContain("Turnover in the period");
        assertThat(text("/indices/GAPPED/rebalances/2024-01-05"))
                .contains("against those of the close before", "Left FIR 48.00% –")
                .doesNotContain("Turnover, one way");
    }

    @Test
    void theHoldingsOfAPastDayAreDownloadedUnderItsDate() {
        publishSwap("PASTHELD");

        var reply = given().get("/indices/PASTHELD/holdings.csv?date=2024-01-02");
        assertThat(reply.header("Content-Disposition")).contains("PASTHELD-holdings-2024-01-02.csv");
        assertThat(reply.asString()).contains("2024-01-02,OAK,1,40").doesNotContain("FIR");
        given().get("/indices/PASTHELD/holdings.csv?date=2023-12-31").then().statusCode(404);
    }

    @Test
    void indicesAreComparedOverThePeriodThatAllCover() {
        publish(
                Update.basket("ONCE")
                        .close("2024-01-02", "50.00")
                        .close("2024-01-03", "100.00")
                        .close("2024-01-04", "110.00")
                        .close("2024-01-05", "99.00"),
                Update.factor("DOUBLED")
                        .close("2024-01-03", "100.00")
                        .close("2024-01-04", "120.00")
                        .close("2024-01-05", "96.00")
                        .close("2024-01-08", "500.00"),
                Update.basket("APART").close("2020-01-02", "1.00").close("2020-01-03", "2.00"));

        assertThat(text("/compare?index=ONCE&index=DOUBLED"))
                .contains(
                        "from the close of 3 Jan 2024 to that of 5 Jan 2024",
                        "Return −1.00% −4.00%",
                        "Largest drawdown −10.00% −20.00%",
                        "Against ONCE Excess return – −3.00%",
                        "Beta – 2.00",
                        "nothing is converted");
        assertThat(page("/compare?index=ONCE&q=doubled+factor")).contains("/compare?index=ONCE&amp;index=DOUBLED");
        assertThat(text("/compare?index=ONCE&index=APART")).contains("no two closes in a common period");
        given().get("/compare?index=ONCE" + "&index=DOUBLED".repeat(8)).then().statusCode(400);
    }

    @Test
    void aFamilyIsSwitchedAmongThoseWhoseHoldingsTheVisitorSeesAlike() {
        Publisher.show("levels", "KINBARE");
        Publisher.publishAsLoaded(variant("KINPRIVATE", "GBP", "net"));
        publish(
                Update.basket("KIN").close("2024-01-02", "100.00"),
                variant("KINUSD", "USD", "gross"),
                variant("KINBARE", "CHF", "net"));

        for (String path : List.of("/indices/KIN", "/indices/KINUSD", "/indices/KINUSD/performance")) {
            assertThat(page(path))
                    .contains("href=\"/indices/KINUSD", ">Gross USD<", " EUR</a>")
                    .doesNotContain("KINPRIVATE", "KINBARE");
        }
        assertThat(page("/indices/KINBARE")).doesNotContain("KINUSD", "Variants");
    }

    private static Update variant(String id, String currency, String returns) {
        return Update.of(id).close("2024-01-02", "100.00").defined("""
                id: %s
                name: Variant %s
                currency: %s
                start: {date: 2024-01-02, level: 100}
                variantOf: {id: KIN, currency: EUR}
                basket: {weights: {MEMBER1: 60%%, MEMBER2: 40%%}, returns: %s}
                """.formatted(id, id, currency, returns));
    }

    /** Fir takes the place of Oak at the second of three closes. */
    private static void publishSwap(String id) {
        Update update = Update.basket(id)
                .close("2024-01-02", "100.00")
                .holding("2024-01-02", Map.of(), new Holding("ELM", 6, 10, 1, 0.6), new Holding("OAK", 1, 40, 1, 0.4))
                .close("2024-01-03", "121.00")
                .event("2024-01-03", Event.Kind.REBALANCE, "", "New units for 2 members (1 in, 1 out).")
                .holding(
                        "2024-01-03",
                        new Breakdown(
                                List.of(member("ELM", 0.06), member("OAK", 0.15)),
                                0.5,
                                List.of(
                                        new Reweighting("ELM", Step.STAYS, 11, 0.5455, ""),
                                        new Reweighting(
                                                "OAK", Step.LEAVES, 55, 0.4545, "Rank 3: not among the 2 largest."),
                                        new Reweighting("FIR", Step.JOINS, 50, 0, "Rank 2: selected."))),
                        new Holding("ELM", 5.445, 11, 1, 0.5),
                        new Holding("FIR", 1.1979, 50, 1, 0.5))
                .close("2024-01-04", "124.63")
                .holding(
                        "2024-01-04",
                        new Breakdown(
                                List.of(
                                        member("ELM", 0.05),
                                        member("FIR", -0.01),
                                        new Gain(Gain.Source.COSTS, "", -0.01)),
                                0,
                                List.of()),
                        new Holding("ELM", 5.445, 12.11, 1, 0.52),
                        new Holding("FIR", 1.1979, 48.99, 1, 0.48));
        publish(new Results(
                1,
                List.of(update.build()),
                List.of(tree("ELM", "Elm"), tree("OAK", "<Oak>")),
                IntradayLevels.NONE,
                null));
    }

    private static Gain member(String id, double fraction) {
        return new Gain(Gain.Source.MEMBER, id, fraction);
    }

    private static Instrument tree(String id, String name) {
        return new Instrument(id, name, "EUR", null, "DE", null, "Timber", null, null, null, null);
    }
}
