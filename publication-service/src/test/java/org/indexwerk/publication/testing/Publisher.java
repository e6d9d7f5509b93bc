package org.indexwerk.publication.testing;

import static org.awaitility.Awaitility.await;

import io.restassured.http.ContentType;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.TestClock;

/**
 * Plays index-calc: sends results over Kafka, and returns when they are served. Most tests are not about who sees an
 * index, so it makes each new one public with its holdings, unless the test has chosen otherwise.
 */
public final class Publisher {
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final Set<String> CHOSEN = ConcurrentHashMap.newKeySet();

    private Publisher() {}

    /** Publishes them as index-calc does, without a word about who sees them. */
    public static void publishAsLoaded(Update... updates) {
        Arrays.stream(updates).forEach(update -> CHOSEN.add(update.build().id()));
        publish(updates);
    }

    /** {@code visibility} is private, levels or holdings. */
    public static void show(String visibility, String... indices) {
        CHOSEN.addAll(List.of(indices));
        Callers.as("operator")
                .contentType(ContentType.JSON)
                .body(Map.of("indices", indices, "visibility", visibility))
                .post("/api/v1/visibility")
                .then()
                .statusCode(200);
    }

    public static void publish(Update... updates) {
        publish(Results.of(1, Arrays.stream(updates).map(Update::build).toList()));
    }

    public static void publish(IntradayLevels.Builder levels) {
        publish(new Results(1, List.of(), List.of(), levels.build(), null));
    }

    public static void publish(Results.Feed feed) {
        publish(new Results(1, List.of(), List.of(), IntradayLevels.NONE, feed));
    }

    public static void publish(Results results) {
        awaitServed(send(results));
    }

    /** One level with two decimals. */
    public static void publishLevel(String id, Instant time, double level) {
        IntradayLevels.Builder levels = new IntradayLevels.Builder();
        levels.add(id, 2, time.getEpochSecond(), level);
        publish(levels);
    }

    /** A level with which the index turns stale, or recovers. */
    public static void publishLevel(String id, Instant time, double level, boolean stale) {
        IntradayLevels.Builder levels = new IntradayLevels.Builder();
        levels.add(id, 2, time.getEpochSecond(), level);
        publish(new Results(
                1, List.of(), List.of(), levels.build(), null, false, List.of(new Staleness(id, time, stale))));
    }

    /** Does not wait. */
    public static long send(Results results) {
        String[] unchosen = results.indices().stream()
                .map(update -> Columns.storable(update.id()))
                .filter(id -> !CHOSEN.contains(id))
                .toArray(String[]::new);
        if (unchosen.length > 0) {
            show("holdings", unchosen);
        }
        return StreamPeer.get().send("results", ResultsCodec.encode(results));
    }

    public static void awaitServed(long entry) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .until(() ->
                        Callers.as("feed").get("/api/v1/progress").jsonPath().getLong("results") >= entry);
    }

    /** Moves the service's clock on to the next noon in UTC, far from any change of date. */
    public static Instant moveToNoon(Clock clock) {
        Instant noon = clock.instant().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(36));
        moveClock(clock, noon);
        return noon;
    }

    public static void moveClock(Clock clock, Instant later) {
        TestClock.get().moveTo(later);
        await().atMost(PATIENCE).pollDelay(Duration.ZERO).until(() -> !clock.instant()
                .isBefore(later));
    }
}
