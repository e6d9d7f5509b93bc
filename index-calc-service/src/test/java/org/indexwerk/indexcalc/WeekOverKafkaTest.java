package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The week of Easter 2024 for one basket, over Kafka and the API. Each test goes on where the last one stopped. */
@QuarkusTest
@WithServers
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WeekOverKafkaTest {
    private static final String TWO = """
            id: TWO
            name: Two
            currency: EUR
            start: {date: 2024-03-25, level: 100}
            hours: {zone: Europe/Berlin, close: "18:00"}
            basket: {returns: gross, weights: {A: 50%, B: 50%}}
            """;
    private static final String PATH = "/api/v1/indices/TWO";

    private static Upstreams upstreams;
    private static Published published;

    @Test
    @Order(1)
    void aDayClosesAtItsCloseTimeAndNotBefore() {
        upstreams = new Upstreams(true);
        published = new Published();
        upstreams.load(
                Books.whole(Books.of(
                        "indices/TWO.yaml", TWO,
                        "instruments.csv", "id,currency,exchange\nA,EUR,XETR\nB,EUR,XETR\n",
                        "actions.csv", "instrument,type,ex_date,new,old\nA,split,2024-03-26,2,1\n",
                        "prices/all.csv", "date,A,B\n2024-03-25,10,20\n")),
                Instant.parse("2024-03-25T16:45:00Z"));
        status().body(
                        "state",
                        equalTo("closed"),
                        "lastClose",
                        equalTo(null),
                        "closeTime",
                        equalTo("2024-03-25T17:00:00Z"));
        Callers.as("operator")
                .post(PATH + "/closes/2024-03-25")
                .then()
                .statusCode(409)
                .body("detail", containsString("closes at"));

        upstreams.moveClockTo(Instant.parse("2024-03-25T17:00:00Z"));

        status().body("lastClose", equalTo("2024-03-25"));
        assertThat(published.outlook("TWO").opening())
                .extracting(Holding::units)
                .containsExactly(10.0, 2.5);
        long sent = Callers.as("feed").get("/api/v1/progress").jsonPath().getLong("results");
        assertThat(ResultsCodec.decode(StreamPeer.get().await("results", sent))
                        .indices()
                        .get(0)
                        .closes())
                .hasSize(1);
    }

    @Test
    @Order(2)
    void aMissingCloseIsCarriedOnlyAfterTheCutOff() {
        load("2024-03-26,A,6", "2024-03-26T17:05:00Z");
        upstreams.moveClockTo(Instant.parse("2024-03-26T18:59:00Z"));
        status().body("state", equalTo("waiting"), "waitsFor", contains("the close of B"));

        upstreams.moveClockTo(Instant.parse("2024-03-26T19:00:00Z"));

        assertThat(close("2024-03-26").level()).isEqualTo("110.00");
        assertThat(published.events("TWO")).extracting(Event::kind).contains(Event.Kind.STALE_PRICE);
    }

    @Test
    @Order(3)
    void theLateCloseRestatesTheDayAndNamesItself() {
        load("2024-03-26,B,22", "2024-03-26T20:00:00Z");

        assertThat(close("2024-03-26").level()).isEqualTo("115.00");
        assertThat(close("2024-03-26").cause()).contains("the close of B for 2024-03-26");
        assertThat(close("2024-03-25").version()).isOne();
        assertThat(published.events("TWO")).extracting(Event::kind).containsExactly(Event.Kind.CORPORATE_ACTION);
    }

    @Test
    @Order(4)
    void anOutageClosesNothingUntilAnOperatorForcesOneDay() {
        upstreams.moveClockTo(Instant.parse("2024-03-28T22:00:00Z"));
        status().body("nextDay", equalTo("2024-03-27"), "waitsFor", contains("the close of A", "the close of B"));
        Callers.as("operator").get("/q/metrics").then().body(containsString("indexwerk_closes_overdue 1.0"));
        Callers.as("feed").post(PATH + "/closes/2024-03-27").then().statusCode(403);
        Callers.as("operator")
                .post(PATH + "/closes/2024-03-28")
                .then()
                .statusCode(409)
                .body("detail", containsString("next is 2024-03-27"));

        Callers.as("operator")
                .queryParam("reason", "vendor down")
                .post(PATH + "/closes/2024-03-27")
                .then()
                .statusCode(202);

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> status().body("state", equalTo("waiting"), "nextDay", equalTo("2024-03-28")));
        Callers.as("operator")
                .get(PATH + "/closes/2024-03-27")
                .then()
                .body(
                        "level",
                        equalTo(115f),
                        "forced.operator",
                        equalTo("operator"),
                        "forced.reason",
                        equalTo("vendor down"));
    }

    @Test
    @Order(5)
    void holidaysCloseOnTheLiveClockAndFollowSummerTime() {
        load("2024-03-28,A,6\n2024-03-28,B,24", "2024-03-28T22:05:00Z");

        upstreams.moveClockTo(Instant.parse("2024-04-01T15:59:00Z"));
        status().body("lastClose", equalTo("2024-03-29"), "nextDay", equalTo("2024-04-01"));
        upstreams.moveClockTo(Instant.parse("2024-04-01T16:00:00Z"));

        assertThat(close("2024-04-01").level()).isEqualTo("120.00");
    }

    @Test
    @Order(6)
    void aCloseIsExplainedWithTheOriginOfEachInput() {
        Callers.as("committee")
                .get(PATH + "/closes/2024-03-26/explanation")
                .then()
                .statusCode(200)
                .body("version", equalTo(2))
                .body("sections.lines.flatten().text", hasItem("level = the sum of units × price × FX = 115"))
                .body(
                        "sections.rows.flatten().inputs.flatten().origin.receivedAt",
                        contains("2024-03-26T17:05:00Z", "2024-03-26T20:00:00Z"));
        Callers.as("operator")
                .get(PATH + "/closes/2024-03-30/explanation")
                .then()
                .statusCode(404)
                .contentType("application/problem+json");
        Callers.as("operator").get("/api/v1/indices/NONE").then().statusCode(404);
        Callers.as("operator").get(PATH + "/definition").then().body(equalTo(TWO));
        Callers.as("operator").get("/api/v1/indices?state=closed").then().body("id", contains("TWO"));
    }

    private static void load(String rows, String time) {
        upstreams.load(
                Books.whole(Books.of("prices/more.csv", "date,instrument,close\n" + rows + "\n")), Instant.parse(time));
    }

    private static PublishedClose close(String date) {
        return published.closes("TWO").get(LocalDate.parse(date));
    }

    private static ValidatableResponse status() {
        return Callers.as("operator").get(PATH).then().statusCode(200);
    }
}
