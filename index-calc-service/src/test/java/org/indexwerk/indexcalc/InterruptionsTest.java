package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Instant;
import java.util.List;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** On Friday 8 March 2024, Xetra trades from 08:00 to 16:30 UTC, and New York from 14:30. */
@QuarkusTest
@WithServers
class InterruptionsTest {
    private static final String HEAD = """
            id: %s
            currency: USD
            start: {date: 2024-03-07, level: 100}
            hours: {zone: UTC, live: ["07:00-21:00"], every: 10s, close: "21:00"}
            %s
            """;

    private Upstreams upstreams;
    private Published published;

    @BeforeEach
    void startIndices() {
        upstreams = new Upstreams(false);
        published = new Published();
        upstreams.load(
                Books.whole(Books.of(
                        "indices/SPOT.yaml", HEAD.formatted("SPOT", "factor: {underlying: S, leverage: 2}"),
                        "indices/ON.yaml", HEAD.formatted("ON", "factor: {underlying: SPOT, leverage: 2}"),
                        "indices/YORK.yaml", HEAD.formatted("YORK", "factor: {underlying: N, leverage: 2}"),
                        "indices/MIX.yaml",
                                HEAD.formatted("MIX", "basket: {returns: gross, weights: {A: 60%, B: 30%, C: 10%}}"),
                        "instruments.csv",
                                "id,currency,exchange\nS,USD,\nN,USD,XNYS\nA,USD,XETR\nB,USD,XETR\nC,USD,XETR\n",
                        "prices/all.csv", "date,S,N,A,B,C\n2024-03-07,20,20,20,20,20\n")),
                at("06:00:00"));
    }

    @Test
    void anIndexIsStaleWhileItsOwnMembersAreSilentThoughOthersKeepTheFeedLive() {
        startFeed("10:00:00", "S", "A", "B", "C");
        tick("10:00:50", "A", "B", "C");
        assertThat(interrupted()).isEmpty();

        tick("10:01:00", "A", "B", "C");
        assertThat(interrupted()).containsExactly("ON", "SPOT");
        status("SPOT")
                .body("liveLevels.state", equalTo("stale"))
                .body("liveLevels.since", equalTo("2024-03-08T10:01:00Z"))
                .body("liveLevels.waitsFor", equalTo("ticks of S"));

        upstreams.restartService();
        tick("10:01:05", "A");
        tick("10:01:10", "A");
        tick("10:01:20", "S");
        assertThat(interrupted()).isEmpty();
        assertThat(published.staleness("SPOT"))
                .containsExactly(
                        new Staleness("SPOT", at("10:01:00"), true), new Staleness("SPOT", at("10:01:20"), false));
    }

    @Test
    void silenceCountsOnlyInTheMembersTradingHours() {
        startFeed("14:29:00", "S", "A", "B", "C");
        tick("14:30:50", "S", "A", "B", "C");
        assertThat(interrupted()).isEmpty();

        tick("14:31:00", "S");
        assertThat(interrupted()).containsExactly("YORK");

        upstreams.mark(at("16:40:00"), TickEntry.Feed.SILENT, TickColumns.EMPTY);
        tick("16:40:10", "S", "N");
        assertThat(interrupted()).isEmpty();
    }

    @Test
    void aQuarterOfABasketMustBeSilentForTenMinutes() {
        startFeed("10:00:00", "S", "A", "B", "C");
        tick("10:09:50", "S", "A");
        assertThat(interrupted()).isEmpty();

        tick("10:10:00", "S", "A");
        status("MIX").body("liveLevels.waitsFor", equalTo("ticks of B, C"));

        tick("10:10:10", "S", "B");
        assertThat(interrupted()).isEmpty();
    }

    @Test
    void withRebalanceStalledThatIsWhatLiveLevelsAndClosesWaitFor() {
        startFeed("20:59:00", "S", "N");
        Runnable rebalanceAnswers = upstreams.sendWithRebalanceStalled(
                Books.whole(Books.of("prices/S.csv", "date,close\n2024-03-08,21\n")), at("20:59:00"));
        upstreams.mark(at("20:59:30"), TickEntry.Feed.LIVE, TickColumns.EMPTY);

        Callers.as("operator").get("/api/v1/progress").then().body("holdup.services", contains("rebalance"));
        Upstreams.awaitThat(() -> interrupted().equals(List.of("ON", "SPOT")));
        status("SPOT")
                .body("state", equalTo("closed"))
                .body("liveLevels.state", equalTo("held_back"))
                .body("liveLevels.waitsFor", equalTo("rebalance to finish batch 2"));

        upstreams.mark(at("21:00:10"), TickEntry.Feed.LIVE, TickColumns.EMPTY);
        status("SPOT").body("state", equalTo("waiting"), "waitsFor", contains("rebalance to finish batch 2"));
        Callers.as("operator")
                .post("/api/v1/indices/SPOT/closes/2024-03-08")
                .then()
                .statusCode(409)
                .body("detail", containsString("waits for rebalance"));

        rebalanceAnswers.run();
        upstreams.awaitQuiet();
        status("SPOT").body("lastClose", equalTo("2024-03-08"), "liveLevels", nullValue());
        status("YORK").body("waitsFor", contains("the close of N"));
    }

    @Test
    void liveLevelsThatALateCloseHoldsBackAreShown() {
        Instant monday = Instant.parse("2024-03-11T10:00:00Z");
        startFeed("20:59:50", "S");
        upstreams.mark(monday, TickEntry.Feed.SILENT, TickColumns.EMPTY);
        upstreams.mark(monday.plusSeconds(10), TickEntry.Feed.LIVE, TickColumns.EMPTY);
        upstreams.awaitQuiet();

        status("SPOT")
                .body("liveLevels.state", equalTo("held_back"))
                .body("liveLevels.waitsFor", equalTo("the close of 2024-03-08"));
    }

    private void startFeed(String time, String... instruments) {
        upstreams.moveClockTo(at(time).minusSeconds(1));
        tick(time, instruments);
    }

    private void tick(String time, String... instruments) {
        TickColumns.Builder ticks = TickColumns.builder();
        List.of(instruments).forEach(id -> ticks.add(id, TickSeries.epochNanos(at(time)), 20));
        upstreams.mark(at(time), TickEntry.Feed.LIVE, ticks.build());
        upstreams.awaitQuiet();
    }

    private static List<String> interrupted() {
        return Callers.as("operator")
                .get("/api/v1/indices?interrupted=true")
                .jsonPath()
                .getList("id");
    }

    private static ValidatableResponse status(String id) {
        return Callers.as("operator").get("/api/v1/indices/" + id).then().statusCode(200);
    }

    private static Instant at(String time) {
        return Instant.parse("2024-03-08T" + time + "Z");
    }
}
