package org.indexwerk.publication.views;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.oneOf;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Publisher.publishLevel;
import static org.indexwerk.publication.testing.Reads.csv;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.testing.FixedGrants;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class GrantsTest {
    private static final List<String> ROUTES = List.of(
            "/api/v1/indices/%s",
            "/api/v1/indices/%s/levels",
            "/api/v1/indices/%s/levels/2024-01-02",
            "/api/v1/indices/%s/intraday",
            "/api/v1/indices/%s/holdings",
            "/api/v1/indices/%s/parameters",
            "/api/v1/indices/%s/events",
            "/api/v1/indices/%s/outlook",
            "/api/v1/indices/%s/pro-forma?date=2024-01-02",
            "/api/v1/indices/%s/definition",
            "/api/v1/indices/%s/reviews.ics",
            "/api/v1/indices/%s/announcements",
            "/indices/%s",
            "/indices/%s/reset",
            "/indices/%s/performance",
            "/indices/%s/rebalances",
            "/compare?index=%s",
            "/indices/%s/closes/2024-01-02",
            "/indices/%s/chart.json",
            "/indices/%s/day.json",
            "/indices/%s/levels.csv",
            "/indices/%s/intraday.csv",
            "/indices/%s/holdings.csv",
            "/indices/%s/events.csv");

    @Inject
    Clock clock;

    @Test
    void anInvisibleIndexIsOnNoRoute() {
        FixedGrants.set("HIDDEN", Grant.NONE);
        publish(full(Update.basket("HIDDEN", "name: Hidden\nidentifiers: {ric: .HID}")));

        for (String route : Stream.concat(ROUTES.stream(), Stream.of("/api/v1/stream?index=%s", "/live?index=%s"))
                .toList()) {
            for (String code : List.of("HIDDEN", ".HID")) {
                assertThat(Callers.as("vendor").get(route.formatted(code)).statusCode())
                        .as(route)
                        .isEqualTo(404);
            }
        }
        assertThat(csv("")).doesNotContain("HIDDEN");
        assertThat(given().get("/?q=hid").asString()).doesNotContain("HIDDEN");
    }

    @Test
    void withoutHoldingsNoRouteNamesAMember() {
        publish(full(Update.basket("OPAQUE")));
        assertThat(ROUTES)
                .allMatch(route ->
                        Callers.as("vendor").get(route.formatted("OPAQUE")).statusCode() == 200);
        assertThat(given().get("/indices/OPAQUE").asString()).contains("MEMBER1");

        FixedGrants.set("OPAQUE", new Grant(true, true, Duration.ZERO, false));

        for (String route : ROUTES) {
            Callers.as("vendor")
                    .get(route.formatted("OPAQUE"))
                    .then()
                    .statusCode(oneOf(200, 403))
                    .body(not(containsString("MEMBER1")));
        }
    }

    @Test
    void withClosesOnlyNoRouteHasAnIntradayLevel() {
        FixedGrants.set("DAILY", new Grant(true, false, Duration.ZERO, true));
        publish(full(Update.basket("DAILY")).event("2024-01-02", Event.Kind.RESET, "", "at 777.77"));
        publishLevel("DAILY", clock.instant(), 777.77);

        for (String route : ROUTES) {
            Callers.as("vendor")
                    .get(route.formatted("DAILY"))
                    .then()
                    .statusCode(oneOf(200, 403))
                    .body(not(containsString("777.77")));
        }
    }

    @Test
    void aDelayHoldsBackLevelsClosesAndRestatementsOnEveryRoute() {
        FixedGrants.set("LATE", new Grant(true, true, Duration.ofMinutes(15), true));
        publish(full(Update.basket("LATE")));
        Instant noon = Publisher.moveToNoon(clock);
        publish(Update.of("LATE").restate("2024-01-02", "555.55", 2, "why").close("2024-01-03", "666.66"));
        publishLevel("LATE", noon.minus(Duration.ofMinutes(20)), 111.11);
        publishLevel("LATE", noon, 777.77);

        for (String route : ROUTES) {
            assertThat(Callers.as("vendor")
                            .get(route.formatted("LATE"))
                            .then()
                            .statusCode(200)
                            .extract()
                            .asString())
                    .as(route)
                    .doesNotContain("555.55", "666.66", "777.77");
        }
        assertThat(given().get("/api/v1/indices/LATE").asString()).contains("100.00", "111.11");

        Publisher.moveClock(clock, noon.plus(Duration.ofMinutes(30)));
        assertThat(csv("/LATE/levels")).contains("555.55", "666.66");
        assertThat(csv("/LATE/intraday")).contains("111.11", "777.77");
    }

    private static Update full(Update update) {
        Holding member = new Holding("MEMBER1", 1, 100, 1, 1);
        LocalDate next = LocalDate.parse("2024-01-03");
        Event split = new Event(next, Event.Kind.CORPORATE_ACTION, "MEMBER1", "split");
        ProForma proForma = new ProForma(
                next.minusDays(1),
                new ReviewDates(next.minusDays(1), next),
                next,
                0,
                List.of(new ProForma.Position("MEMBER1", ProForma.Change.KEPT, 100, 1, 1, 1, 1, 1)),
                List.of(),
                List.of());
        return update.close("2024-01-02", "100.00")
                .holding("2024-01-02", Map.of(), member)
                .event("2024-01-02", Event.Kind.REBALANCE, "", "MEMBER1 joins")
                .notice("review", "2024-01-02", Notice.Kind.REVIEW, "Review", "MEMBER1 stays.")
                .outlook(new Outlook(
                        next, List.of(member), List.of(split), List.of(split), List.of(proForma.review()), proForma));
    }
}
