package org.indexwerk.rebalance.reviews;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.indexwerk.rebalance.Batches.answerTo;
import static org.indexwerk.rebalance.Batches.book;
import static org.indexwerk.rebalance.Batches.closes;
import static org.indexwerk.rebalance.Batches.facts;
import static org.indexwerk.rebalance.Batches.stock;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@WithServers
class ReviewsResourceTest {
    @Inject
    ReviewGauges gauges;

    @Inject
    MeterRegistry metrics;

    @Test
    void aReviewShowsEveryCandidateItsFunnelItsChangesAndItsMissingData() {
        answerTo(book("SHOWN", Map.of("A", 30.0, "B", 20.0, "C", 15.0, "SMALL", 9.5, "TINY", 1.0)), "SHOWN");
        answerTo(facts(Map.of(), facts -> facts.instrument(stock("UNCOUNTED", "SHOWN", "EUR", null))), "SHOWN");
        answerTo(
                closes(
                        "2024-02-02",
                        Map.of("A", 30.0, "B", 20.0, "C", 90.0, "SMALL", 9.5, "TINY", 1.0, "UNCOUNTED", 50.0)),
                "SHOWN");

        Callers.as("committee")
                .get("/api/v1/reviews?index=SHOWN&from=2024-02-01")
                .then()
                .body("items.adjustmentDay", contains("2024-02-09"))
                .body("items[0].state", equalTo("selected"))
                .body("items[0].dataGaps", equalTo(1));
        Callers.as("committee")
                .get("/api/v1/reviews/SHOWN/2024-02-09")
                .then()
                .body("additions", contains("C"))
                .body("deletions", contains("B"))
                .body("justOut", contains("B", "SMALL"))
                .body("warnings", contains(containsString("UNCOUNTED is out because it has no share count")))
                .body("funnel.find { it.test == 'sector' }.left", equalTo(6))
                .body("funnel.find { it.test == 'market_cap' }.removed", equalTo(2))
                .body("funnel[-1].left", equalTo(2))
                .body("candidates[0].marketCap", equalTo(9000f))
                .body("candidates[0].weight", equalTo(0.75f))
                .body("candidates.find { it.instrument == 'B' }.reason", equalTo("not among the 2 largest"));
    }

    @Test
    void aSelectionThatLacksDataIsListedAndCountedUntilItsAdjustmentDayHasPassed() {
        answerTo(book("GAPPY", Map.of("G1", 30.0, "G2", 20.0)), "GAPPY");
        answerTo(facts(Map.of(), facts -> facts.instrument(stock("G3", "GAPPY", "EUR", null))), "GAPPY");
        double before = incompleteGauge();

        answerTo(closes("2024-02-02", Map.of("G1", 30.0, "G2", 20.0, "G3", 50.0)), "GAPPY");
        assertThat(incompleteGauge()).isEqualTo(before + 1);
        Callers.as("operator")
                .get("/api/v1/reviews?index=GAPPY&incomplete=true")
                .then()
                .body("items.adjustmentDay", contains("2024-02-09"));

        answerTo(closes("2024-02-12", Map.of("G1", 30.0)), "GAPPY");
        assertThat(incompleteGauge()).isEqualTo(before);
        Callers.as("operator")
                .get("/api/v1/reviews?index=GAPPY&incomplete=true")
                .then()
                .body("total", equalTo(0));
    }

    private double incompleteGauge() {
        QuarkusTransaction.requiringNew().run(gauges::count);
        return metrics.get("indexwerk.reviews.incomplete").gauge().value();
    }

    @Test
    void aTrialSelectsOnAnyDateAndStoresNothing() {
        answerTo(book("TRIAL", Map.of("T1", 30.0, "T2", 20.0, "T3", 15.0)), "TRIAL");
        answerTo(closes("2024-01-24", Map.of("T1", 11.0, "T2", 20.0, "T3", 15.0)), "TRIAL");

        Callers.as("committee")
                .get("/api/v1/trial-selections/TRIAL")
                .then()
                .body("selectionDay", equalTo("2024-01-24"))
                .body("additions", contains("T3"))
                .body("deletions", contains("T1"));
        Callers.as("committee")
                .get("/api/v1/trial-selections/TRIAL?date=2024-03-01")
                .then()
                .body("state", equalTo("failed"))
                .body("warnings", contains(containsString("newest close is of 2024-01-24")));
        Callers.as("committee").get("/api/v1/reviews?index=TRIAL").then().body("total", equalTo(1));
        Callers.as("committee").get("/api/v1/reviews/TRIAL/2024-02-09").then().statusCode(404);
    }

    @Test
    void aTrialFollowsTheDecisionsThatHoldAtItsAdjustment() {
        answerTo(book("SOON", Map.of("S1", 30.0, "S2", 20.0, "S3", 15.0)), "SOON");
        answerTo(
                FactSet.EMPTY.withDecisions(List.of(exclusion("S1", "2024-02-05"), exclusion("S2", "2024-03-01"))),
                "SOON");

        Callers.as("committee")
                .get("/api/v1/trial-selections/SOON")
                .then()
                .body("deletions", contains("S1"))
                .body("selectionDay", equalTo("2024-01-16"))
                .body("adjustmentDay", equalTo("2024-02-09"))
                .body("warnings", contains(containsString("S2 is left out")));
        Callers.as("committee")
                .get("/api/v1/trial-selections/SOON?adjustmentDay=2024-03-08")
                .then()
                .body("deletions", containsInAnyOrder("S1", "S2"));
    }

    private static Decision exclusion(String stock, String from) {
        return new Decision("SOON", LocalDate.parse(from), new Decision.Exclusion(stock, null), "Under investigation");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"reviews", "reviews/X/2024-02-09", "trial-selections/X", "schedule", "schedule.ics", "progress"})
    void aRouteIsInTheOpenApiDocumentAndClosedToStrangersAndVendors(String route) {
        RestAssured.get("/api/v1/" + route).then().statusCode(401);
        Callers.as("vendor").get("/api/v1/" + route).then().statusCode(403);
        assertThat(Callers.as("operator").get("/q/openapi").asString())
                .contains("/api/v1/" + route.replaceFirst("/X.*", "/{index}"));
    }

    @ParameterizedTest
    @CsvSource({
        "reviews?index=NONE, 404, no index NONE",
        "trial-selections/NONE, 404, no index NONE",
        "schedule?index=NONE, 404, no index NONE",
        "reviews?state=done, 400, waiting",
        "reviews/NONE/friday, 400, friday",
        "schedule?from=2024-02-02&to=2024-02-01, 400, Swap",
        "schedule.ics?to=9999-01-01, 400, 2200"
    })
    void aBadRequestIsRefusedWithItsCause(String request, int status, String cause) {
        Callers.as("operator")
                .get("/api/v1/" + request)
                .then()
                .statusCode(status)
                .contentType("application/problem+json")
                .body("detail", containsString(cause));
    }
}
