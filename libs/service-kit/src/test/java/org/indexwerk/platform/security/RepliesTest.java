package org.indexwerk.platform.security;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.TestClock;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@WithServers
class RepliesTest {
    @Test
    void aRouteServesItsRolesOnly() {
        assertThat(Callers.as("feed").get("/sample/name").asString()).isEqualTo("feed");
        assertProblem(Callers.as("operator").get("/sample/name"), 403, "role");
        assertProblem(given().get("/sample/name"), 401, "Bearer TOKEN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"iw_unknown", "a.b.c", "iw_"})
    void anUnknownTokenIsRefused(String token) {
        assertProblem(given().header("Authorization", "Bearer " + token).get("/sample/name"), 401, "valid token");
    }

    @Test
    void aServiceCanKnowTokensOfItsOwn() {
        assertThat(given().header("Authorization", "Bearer iw_acme")
                        .get("/sample/name")
                        .asString())
                .isEqualTo("Acme");
    }

    @Test
    void aRouteThatNamesNoRoleServesNobody() {
        assertProblem(Callers.as("operator").get("/sample/unannotated"), 403, "role");
    }

    @Test
    void metricsNeedAnOperator() {
        assertProblem(given().get("/q/metrics"), 401, "token");
        Callers.as("vendor").get("/q/metrics").then().statusCode(403);
        Callers.as("operator").get("/q/metrics").then().statusCode(200);
    }

    @Test
    void withoutAuthenticationAServiceRefusesToStart() {
        assertThatThrownBy(
                        () -> new ConfiguredTokens(Optional.empty(), Optional.empty(), false).refuseToStartOpen(null))
                .hasMessageContaining("No authentication is configured");
        assertThatThrownBy(() ->
                        new ConfiguredTokens(Optional.of(List.of("me:operator:iw_plain")), Optional.empty(), false))
                .hasMessageContaining("NAME:ROLE:HASH")
                .hasMessageNotContaining("iw_plain");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"count\": 1}                      | 409 | one already",
                "{\"count\": 0}                      | 400 | count must be greater than 0",
                "{\"count\": 1, \"date\": \"May\"}   | 400 | $.date",
                "{\"cuont\": 1}                      | 400 | $.cuont is none of",
                "{\"count\": 1                       | 400 | not valid JSON",
                "{\"count\": 2}                      | 500 | reference"
            })
    void aBadBodyGetsProblemDetails(String body, int status, String detail) {
        assertProblem(order(body), status, detail);
    }

    @Test
    void aBadRequestGetsProblemDetails() {
        assertProblem(given().get("/sample/nothing"), 404, "nothing at this address");
        assertProblem(given().delete("/sample/today"), 405, "method");
        assertProblem(given().get("/sample/today?from=May"), 400, "'May' is no date");
        assertProblem(given().get("/sample/today?limit=many"), 400, "wrong form");
        assertProblem(given().contentType("text/plain").body("1").post("/sample/orders"), 415, "Content-Type");
        assertProblem(order(" ".repeat(103_000)), 413, "the limit is 102400");
        order("{\"count\": 1}").then().body("problems", contains("first"));
    }

    @ParameterizedTest
    @CsvSource({"192.0.2.1, , without a token", "192.0.2.2, iw_unknown, a wrong token", "192.0.2.3, iw_hasty, one token"
    })
    void whoAsksTooOftenIsToldToWaitAndNobodyElse(String address, String token, String detail) {
        Map<String, String> headers = new HashMap<>(Map.of("X-Forwarded-For", address));
        Optional.ofNullable(token).ifPresent(given -> headers.put("Authorization", "Bearer " + given));

        Response refused = Stream.generate(() -> given().headers(headers).get("/sample/today"))
                .limit(2_000)
                .filter(reply -> reply.statusCode() == 429)
                .findFirst()
                .orElseThrow();

        assertProblem(refused, 429, detail);
        assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(1, 10);
        given().header("X-Forwarded-For", address).get("/q/health/live").then().statusCode(200);
        given().get("/sample/today").then().statusCode(200);
        Callers.as("feed").get("/sample/name").then().statusCode(200);
    }

    @Test
    void aTestCanMoveTheClock() {
        TestClock.get().moveTo(Instant.parse("2024-03-28T12:00:00Z"));

        assertThat(given().get("/sample/today").asString()).isEqualTo("2024-03-28");
    }

    private static Response order(String body) {
        return given().contentType("application/json").body(body).post("/sample/orders");
    }

    private static void assertProblem(Response reply, int status, String detail) {
        assertThat(reply.statusCode()).as(reply.asString()).isEqualTo(status);
        assertThat(reply.contentType()).startsWith("application/problem+json");
        assertThat(reply.jsonPath().getInt("status")).isEqualTo(status);
        assertThat(reply.jsonPath().getString("detail")).contains(detail).doesNotContain("Exception");
    }
}
