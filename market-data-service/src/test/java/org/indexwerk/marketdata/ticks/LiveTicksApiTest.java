package org.indexwerk.marketdata.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.indexwerk.marketdata.Requests.eventually;
import static org.indexwerk.marketdata.Requests.get;
import static org.indexwerk.marketdata.Requests.metric;
import static org.indexwerk.marketdata.Requests.postJson;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.Requests;
import org.indexwerk.marketdata.clock.ClockState;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.DatabaseOutage;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithServers
class LiveTicksApiTest {
    private static final String REJECTED = "indexwerk_ticks_received_total{outcome=\"rejected\"}";
    private static final String DEAD_LETTERS = "indexwerk_dead_letters_total{topic=\"indexwerk.feed\"}";
    private static final String TOPIC_LAG = "indexwerk_ticks_topic_lag_seconds";

    @Inject
    TickQueue queue;

    @Inject
    MarketClock clock;

    @Inject
    Sql sql;

    @Inject
    Outbox outbox;

    @Inject
    Journal journal;

    @Inject
    Bands bands;

    /** An instrument whose ticks are never held. */
    private static void list(String id) {
        postJson("feed", "facts/instruments", "{'id': '" + id + "', 'lowest_step': 0, 'highest_step': 1000000}")
                .statusCode(200);
        Callers.as("operator").delete("/api/v1/bands/" + id).then().statusCode(204);
    }

    private static void closeAt100(String id) {
        postJson("feed", "facts/prices", "{'date': '2020-03-12', 'instrument': '" + id + "', 'close': 100}")
                .statusCode(200);
    }

    private static String message(String id, int sequence, double... prices) {
        return DoubleStream.of(prices)
                .mapToObj(price -> "{'instrument': '" + id + "', 'price': " + price + "}")
                .collect(Collectors.joining(
                        ",", "{'source': '" + id + "', 'sequence': " + sequence + ", 'ticks': [", "]}"))
                .replace('\'', '"');
    }

    private static ValidatableResponse send(String id, int sequence, double... prices) {
        return postJson("feed", "ticks", message(id, sequence, prices));
    }

    private static List<Double> archived(String id) {
        return get("ticks?instrument=" + id).extract().jsonPath().getList("items.price", Double.class);
    }

    private static WebSocket connect(String role, List<String> replies) {
        WebSocket.Listener listener = new WebSocket.Listener() {
            private final StringBuilder text = new StringBuilder();

            @Override
            public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
                text.append(part);
                if (last) {
                    replies.add(text.toString());
                    text.setLength(0);
                }
                socket.request(1);
                return null;
            }

            @Override
            public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
                replies.add("closed with " + status);
                return null;
            }
        };
        return HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .header("Authorization", "Bearer " + Callers.token(role))
                .buildAsync(URI.create("ws://127.0.0.1:" + RestAssured.port + "/api/v1/ticks/stream"), listener)
                .join();
    }

    private TickEntry newestEntry() {
        return TickEntry.decode(StreamPeer.get().await("ticks", clock.read().lastEntry()));
    }

    @Test
    void faultyTicksAreRecordedAndCountedAndTheRestOfTheBatchCounts() {
        list("MIXED");
        double rejectedBefore = metric(REJECTED);

        postJson("feed", "ticks", """
                {'source': 'mixed', 'sequence': 1, 'ticks': [
                  {'instrument': 'MIXED'},
                  {'instrument': 'NOBODY', 'price': 1},
                  {'instrument': 'MIXED', 'price': 2, 'time': '2199-01-01T00:00:00Z'},
                  {'instrument': 'MIXED', 'price': 3}]}""")
                .statusCode(200)
                .body("accepted", equalTo(1))
                .body("problems.sequence", contains(1, 2, 3));

        assertThat(archived("MIXED")).containsExactly(3.0);
        get("rejections")
                .body("items[0].source", equalTo("mixed"))
                .body("items[0].problems[1].message", containsString("NOBODY is unknown"));
        assertThat(metric(REJECTED)).isEqualTo(rejectedBefore + 3);
    }

    @Test
    void aTickThatIsSentTwiceCountsOnceAndTheArchivePages() {
        list("AGAIN");
        send("AGAIN", 1, 70, 71).body("accepted", equalTo(2));

        send("AGAIN", 2, 71, 72).body("accepted", equalTo(1)).body("repeated", equalTo(1));

        String next = get("ticks?instrument=AGAIN&limit=1")
                .body("items.price", contains(70f))
                .extract()
                .path("next");
        get("ticks?instrument=AGAIN&after=" + next).body("items.price", contains(71f, 72f));
    }

    @Test
    void aLateTickIsArchivedAndSentWithTheTimeOfItsArrival() {
        list("LATE");
        ClockState before = clock.read();

        postJson(
                        "feed",
                        "ticks",
                        "{'source': 'late', 'sequence': 1, 'instrument': 'LATE', 'price': 5, 'time': '2020-03-16T08:00:00Z'}")
                .body("restamped", equalTo(1));

        long archived = TickSeries.epochNanos(
                Instant.parse(get("ticks?instrument=LATE").extract().path("items[0].time")));
        assertThat(archived).isGreaterThan(before.markNanos());
        assertThat(LongStream.rangeClosed(before.lastEntry() + 1, clock.read().lastEntry())
                        .mapToObj(number -> TickEntry.decode(StreamPeer.get().await("ticks", number))
                                .ticks())
                        .filter(ticks -> ticks.instruments().contains("LATE")))
                .containsExactly(TickColumns.builder().add("LATE", archived, 5).build());
    }

    @Test
    void marksGoOnWithoutTicksUntilTheFeedIsSilentAndItResumesByItself() {
        list("QUIET");
        send("QUIET", 1, 1);
        Instant first = Requests.mark();
        eventually().until(() -> Requests.mark().isAfter(first));
        assertThat(newestEntry().feed()).isEqualTo(TickEntry.Feed.LIVE);

        Requests.outlastTheFeed();
        assertThat(newestEntry().feed()).isEqualTo(TickEntry.Feed.SILENT);
        assertThat(metric("indexwerk_feed_silent")).isEqualTo(1);

        send("QUIET", 2, 1);
        get("feed").body("state", equalTo("live"));
        assertThat(metric("indexwerk_feed_silent")).isZero();
    }

    @Test
    void aHeldTickCountsOnlyWhenAnOperatorReleasesIt() {
        closeAt100("BAND");
        Callers.as("operator")
                .contentType("application/json")
                .body("{\"percent\": 20}")
                .put("/api/v1/bands/BAND")
                .then()
                .statusCode(200);
        send("BAND", 0, 50, 49).body("held", equalTo(2));
        String version = get("held-ticks")
                .rootPath("find { it.instrument == 'BAND' }")
                .body("needsRelease", equalTo(true), "followers", equalTo(1), "newestPrice", equalTo(49f))
                .extract()
                .path("find { it.instrument == 'BAND' }.version");
        assertThat(metric("indexwerk_ticks_held")).isPositive();
        assertThat(archived("BAND")).isEmpty();

        String release = "/api/v1/held-ticks/BAND/0/release";
        Callers.as("feed").post(release).then().statusCode(403);
        Callers.as("operator")
                .header("If-Match", "another")
                .post(release)
                .then()
                .statusCode(412);
        Callers.as("operator").header("If-Match", version).post(release).then().statusCode(200);
        Callers.as("operator").post(release).then().statusCode(404);
        send("BAND", 2, 5).body("held", equalTo(1));
        Callers.as("operator")
                .post("/api/v1/held-ticks/BAND/2/discard?reason=typo")
                .then()
                .statusCode(200);
        Callers.as("operator").delete("/api/v1/bands/BAND").then().statusCode(204);
        Callers.as("operator").delete("/api/v1/bands/BAND").then().statusCode(409);
        Callers.as("operator").delete("/api/v1/bands/band").then().statusCode(404);
        send("BAND", 3, 75);

        assertThat(archived("BAND")).containsExactly(50.0, 49.0, 75.0);
        get("records?subject=BAND&who=operator&text=band&action=band")
                .body("items.action", contains("band.remove", "band.set"));
        get("records?subject=BAND&action=tick")
                .body("items.action", contains("tick.discard", "tick.release"))
                .body("items.reason", contains("typo", null));
        get("records?action=input.reject&text=operator discarded").body("items.who", hasItem("operator"));
        get("records/verification").body("problems.size()", equalTo(0)).body("tables.name", hasItem("outbox"));
    }

    @Test
    void anotherReplicaKnowsTheLastPriceTheHeldTickAndTheNumbersSeen() {
        closeAt100("SHARED");
        send("SHARED", 1, 105, 50).body("held", equalTo(1));
        LiveMarket other = new LiveMarket(sql, outbox, journal, bands);

        QuarkusTransaction.requiringNew().run(() -> other.catchUp(clock.lock()));

        assertThat(other.quote("SHARED").price).isEqualTo(105);
        assertThat(other.quote("SHARED").held.price()).isEqualTo(50);
        assertThat(other.sequencesOf("SHARED").see(2)).isEqualTo(SeenSequences.Sighting.REPEATED);
    }

    @Test
    void overloadTurnsRestAwayAndSlowsASocketAndLosesNothing() {
        list("FULL");
        assertThat(metric("indexwerk_ticks_overloads_total")).isZero();
        list("SLOWED");
        List<String> replies = new CopyOnWriteArrayList<>();
        WebSocket socket = connect("feed", replies);
        QuarkusTransaction.requiringNew().run(() -> {
            clock.lock();
            queue.add(1_000_000, round -> 0);
            queue.add(1_000_000, round -> 0);
            send("FULL", 1, 1).statusCode(429).header("Retry-After", "1");
            assertThat(metric("indexwerk_ticks_overloads_total")).isEqualTo(1);
            IntStream.rangeClosed(1, 50)
                    .forEach(i -> socket.sendText(message("SLOWED", i, i), true).join());
            assertThat(replies).isEmpty();
        });

        eventually().until(() -> replies.size() == 50);
        send("FULL", 1, 1).body("accepted", equalTo(1));
        assertThat(archived("SLOWED")).hasSize(50).isSorted();
        socket.abort();
    }

    @Test
    void aSocketAnswersEachMessageInOrderAndOutlivesAnUnreadableOne() {
        list("STREAM");
        List<String> replies = new CopyOnWriteArrayList<>();
        WebSocket socket = connect("feed", replies);

        for (String message : List.of(message("STREAM", 1, 1, 2), "{oops", message("STREAM", 3, 3))) {
            socket.sendText(message, true).join();
        }

        eventually().until(() -> replies.size() == 3);
        assertThat(replies.get(0)).contains("\"accepted\":2");
        assertThat(replies.get(1)).contains("\"status\":400");
        assertThat(archived("STREAM")).containsExactly(1.0, 2.0, 3.0);
        socket.abort();
    }

    @ParameterizedTest
    @CsvSource({"vendor, 403", "nobody, 401"})
    void aSocketNeedsTheRoleOfAFeed(String role, int status) {
        assertThatThrownBy(() -> connect(role, new ArrayList<>()))
                .cause()
                .isInstanceOfSatisfying(WebSocketHandshakeException.class, refused -> assertThat(
                                refused.getResponse().statusCode())
                        .isEqualTo(status));
    }

    @Test
    void ticksComeFromKafkaAndAnUnreadableRecordStopsNothing() {
        list("TOPIC");
        assertThat(metric(DEAD_LETTERS)).isZero();

        for (String record : List.of(message("TOPIC", 1, 1), "no JSON", message("TOPIC", 1, 1, 2))) {
            StreamPeer.get().sendRaw("feed", record.getBytes(StandardCharsets.UTF_8));
        }

        eventually().untilAsserted(() -> assertThat(archived("TOPIC")).containsExactly(1.0, 2.0));
        eventually().untilAsserted(() -> assertThat(StreamPeer.get().deadLetters())
                .anySatisfy(letter -> assertThat(letter.value())
                        .asString(StandardCharsets.UTF_8)
                        .isEqualTo("no JSON")));
        assertThat(metric(DEAD_LETTERS)).isEqualTo(1);
    }

    @Test
    void aBacklogOnSixPartitionsCountsWholeAndInOrder() {
        int count = 60_000;
        list("BACKLOG");
        double rejectedBefore = metric(REJECTED);
        long entryBefore = clock.read().lastEntry();

        // While the clock is locked no tick is stored, so the rest pile up in Kafka.
        QuarkusTransaction.requiringNew().run(() -> {
            clock.lock();
            // The reader must be held up first. One that keeps up takes ticks as they reach their partitions.
            StreamPeer.get().sendRaw("feed", message("BACKLOG", 0, 100).getBytes(StandardCharsets.UTF_8));
            eventually().until(() -> metric(TOPIC_LAG) > 0);
            StreamPeer.get()
                    .spreadOverFeed(IntStream.range(1, count)
                            .mapToObj(i -> message("BACKLOG", i, 100 + i / 1e4).getBytes(StandardCharsets.UTF_8))
                            .toList());
        });

        eventually()
                .until(() -> pricesAfter(entryBefore, "BACKLOG").size() + metric(REJECTED) - rejectedBefore >= count);
        assertThat(pricesAfter(entryBefore, "BACKLOG").size()).isEqualTo(count);
        assertThat(pricesAfter(entryBefore, "BACKLOG")).isSorted();
    }

    private List<Double> pricesAfter(long entry, String instrument) {
        return outbox.read(StreamName.TICKS, entry, 1_000).stream()
                .map(stored -> TickEntry.decode(stored.payload()).ticks())
                .filter(ticks -> ticks.instruments().equals(List.of(instrument)))
                .flatMap(ticks -> IntStream.range(0, ticks.size()).mapToObj(ticks::priceAt))
                .toList();
    }

    @Test
    void aMessageThatIsTooLargeClosesTheSocketInsteadOfVanishing() {
        list("HUGE");
        List<String> replies = new CopyOnWriteArrayList<>();
        WebSocket socket = connect("feed", replies);

        socket.sendText(message("HUGE", 1, 1) + " ".repeat(4 << 20), true);

        eventually().untilAsserted(() -> assertThat(replies).containsExactly("closed with 1009"));
        assertThat(archived("HUGE")).isEmpty();
    }

    @Test
    void withoutTheDatabaseNothingIsAcknowledgedAndTicksFromKafkaWait() throws SQLException {
        list("AWAY");
        list("WAITING");
        String close = "{'date': '2020-03-13', 'instrument': 'AWAY', 'close': 1}";

        DatabaseOutage.during(() -> {
            StreamPeer.get().sendRaw("feed", message("WAITING", 1, 7, 8).getBytes(StandardCharsets.UTF_8));
            send("AWAY", 1, 5).statusCode(503).contentType("application/problem+json");
            postJson("feed", "facts/prices", close).statusCode(503);
            RestAssured.get("/q/health/ready").then().statusCode(503);
            eventually().until(() -> metric(TOPIC_LAG) > 0);
        });

        eventually().until(() -> metric(TOPIC_LAG) == 0);
        assertThat(archived("WAITING")).containsExactly(7.0, 8.0);
        send("AWAY", 1, 5).body("accepted", equalTo(1));
        postJson("feed", "facts/prices", close).body("added.closes", equalTo(1));
        eventually().until(() -> RestAssured.get("/q/health/ready").statusCode() == 200);
    }
}
