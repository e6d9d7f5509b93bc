package org.indexwerk.publication.stream;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Publisher.publishLevel;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.SseEventSink;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.testing.EventStream;
import org.indexwerk.publication.testing.FixedGrants;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.jboss.resteasy.reactive.server.jaxrs.SseImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@WithServers
class StreamTest {
    private static final Instant TEN = Instant.parse("2024-01-03T10:00:00Z");

    @Inject
    Clock clock;

    @Inject
    Subscribers subscribers;

    @Inject
    MeterRegistry metrics;

    @ConfigProperty(name = "indexwerk.publication.max-streams")
    int mostStreams;

    @Test
    void aSubscriberGetsTheNewestLevelAndThenAllThatFollowsOfItsIndicesAlone() throws IOException {
        publish(Update.factor("WANTED").close("2024-01-02", "100.00"), Update.factor("UNWANTED"));
        publishLevel("WANTED", TEN, 100.5);
        try (EventStream stream = new EventStream("?index=WANTED").startReading()) {
            stream.awaitLevel("WANTED 100.5");
            publishLevel("UNWANTED", TEN, 1);
            publishLevel("WANTED", TEN, 2);
            publishLevel("WANTED", TEN.plusSeconds(15), 48.25);
            publish(
                    Update.of("UNWANTED").close("2024-01-03", "1.00"),
                    Update.of("WANTED")
                            .event("2024-01-03", Event.Kind.RESET, "XAG", "two\nlines")
                            .close("2024-01-03", "47.00"));

            assertThat(stream.awaitEvent("close", data -> true)
                            .data()
                            .get("level")
                            .asDouble())
                    .isEqualTo(47);
            assertThat(stream.named("reset"))
                    .extracting(event -> event.data().get("text").asText())
                    .containsExactly("two\nlines");
            assertThat(stream.levels()).containsExactly("WANTED 100.5", "WANTED 48.25");
        }
    }

    @Test
    void theFirstEventIsWrittenByTheRequestsOwnThread() {
        List<Thread> writers = new CopyOnWriteArrayList<>();
        SseEventSink closesAfterOneEvent = new SseEventSink() {
            @Override
            public CompletionStage<?> send(OutboundSseEvent event) {
                writers.add(Thread.currentThread());
                return CompletableFuture.completedFuture(null);
            }

            @Override
            public boolean isClosed() {
                return !writers.isEmpty();
            }

            @Override
            public void close() {}
        };

        subscribers.add(
                new Line(closesAfterOneEvent, SseImpl.INSTANCE),
                new Interest(Set.of(), index -> Grant.NONE),
                0,
                Subscribers.Pool.API);

        assertThat(writers).containsExactly(Thread.currentThread());
    }

    @Test
    void lastEventIdResumesWithWhatWasMissed() throws IOException {
        publish(Update.basket("RESUMED"));
        String lastId;
        try (EventStream stream = new EventStream("?index=RESUMED").startReading()) {
            publish(Update.of("RESUMED").close("2024-01-02", "100.00"));
            lastId = stream.awaitEvent("close", data -> true).id();
        }
        Update missed = Update.of("RESUMED");
        LocalDate.parse("2024-01-03")
                .datesUntil(LocalDate.parse("2027-01-03"))
                .forEach(day -> missed.close(day.toString(), "101.00"));
        publish(missed);

        try (EventStream stream = new EventStream("?index=RESUMED", "Last-Event-ID: " + lastId).startReading()) {
            stream.awaitEvent("close", data -> data.get("date").asText().equals("2027-01-02"));
            assertThat(stream.named("close"))
                    .extracting(event -> event.data().get("date").asText())
                    .startsWith("2024-01-03")
                    .doesNotHaveDuplicates()
                    .hasSize(366 + 365 + 365);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "-1", "999999999999"})
    void anIdThatWasNeverSentIsRefused(String id) {
        Callers.as("operator")
                .header("Last-Event-ID", id)
                .get("/api/v1/stream")
                .then()
                .statusCode(400);
    }

    @Test
    void aSlowSubscriberSkipsToTheNewestLevelAndStillGetsEveryCloseAndReset() throws IOException {
        publish(Update.factor("SLOW"));
        Counter skips = metrics.counter("indexwerk.publication.stream.skips");
        double skipsBefore = skips.count();
        try (EventStream slow = new EventStream("?index=SLOW", "Last-Event-ID: 0")) {
            int rounds = 0;
            while (skips.count() == skipsBefore && rounds < 60) {
                IntradayLevels.Builder levels = new IntradayLevels.Builder();
                for (int i = 0; i < 50_000; i++) {
                    levels.add("SLOW", 2, TEN.getEpochSecond() + rounds * 50_000L + i, 100);
                }
                String day = LocalDate.parse("2024-01-03").plusDays(rounds++).toString();
                Update update = Update.of("SLOW")
                        .event(day, Event.Kind.RESET, "XAG", "reset")
                        .close(day, "100.00");
                publish(new Results(1, List.of(update.build()), List.of(), levels.build(), null));
            }
            publishLevel("SLOW", TEN.plus(Duration.ofDays(100)), 123.45);

            slow.startReading().awaitLevel("SLOW 123.45");
            int days = rounds;
            await().atMost(Publisher.PATIENCE).until(() -> slow.named("close").size() == days);
            assertThat(slow.named("reset")).hasSize(days);
            assertThat(slow.levels().size()).isLessThan(days * 50_000);
        }
    }

    @Test
    void theFeedsSilenceIsSaidAndSoIsItsEnd() throws IOException {
        publish(Update.basket("QUIET"));
        try (EventStream stream = new EventStream("?index=QUIET").startReading()) {
            publish(Results.Feed.SILENT);
            String since = stream.awaitEvent(
                            "feed", data -> data.get("state").asText().equals("silent"))
                    .data()
                    .get("since")
                    .asText();
            publish(Results.Feed.LIVE);
            stream.awaitEvent(
                    "feed",
                    data -> data.get("state").asText().equals("live")
                            && Instant.parse(data.get("since").asText()).isAfter(Instant.parse(since)));
        }
    }

    @Test
    void aDelayedIndexWaitsWithoutHoldingUpAnotherAndARevokedOneStops() throws IOException {
        FixedGrants.set("BEHIND", new Grant(true, true, Duration.ofMinutes(15), true));
        publish(Update.basket("BEHIND"), Update.basket("PROMPT"), Update.basket("REVOKED"));
        Instant noon = Publisher.moveToNoon(clock);
        try (EventStream stream = new EventStream("?index=BEHIND&index=PROMPT&index=REVOKED").startReading()) {
            FixedGrants.set("REVOKED", Grant.NONE);
            for (String id : List.of("BEHIND", "REVOKED", "PROMPT")) {
                publishLevel(id, noon, 100.5);
                publish(Update.of(id).close("2024-01-02", "100.00"));
            }

            EventStream.Received prompt = stream.awaitEvent("close", data -> true);
            assertThat(prompt.data().get("index").asText()).isEqualTo("PROMPT");
            assertThat(stream.levels()).containsExactly("PROMPT 100.5");

            Publisher.moveClock(clock, noon.plus(Duration.ofMinutes(30)));
            stream.awaitLevel("BEHIND 100.5");
            EventStream.Received behind = stream.awaitEvent(
                    "close", data -> data.get("index").asText().equals("BEHIND"));
            assertThat(Long.parseLong(prompt.id()))
                    .isLessThan(behind.data().get("number").asLong());
            assertThat(stream.all().toString()).doesNotContain("REVOKED");
        }
    }

    @Test
    void withoutATokenAStreamIsOfAFewNamedIndicesOnly() {
        publish(Update.basket("FEW"));

        given().get("/live").then().statusCode(400);
        given().get("/live?" + "index=FEW&".repeat(101)).then().statusCode(400);
    }

    @Test
    void theSitesVisitorsAreLimitedAndCannotCrowdOutTheApi() throws IOException, InterruptedException {
        publish(Update.basket("CROWDED"));
        awaitNoStreams();
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        HttpRequest visit = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + RestAssured.port + "/live?index=CROWDED"))
                .build();
        List<HttpResponse<InputStream>> visits = new ArrayList<>();
        try {
            while (visits.size() <= mostStreams) {
                visits.add(http.send(visit, HttpResponse.BodyHandlers.ofInputStream()));
            }

            assertThat(visits.subList(0, mostStreams)).allMatch(reply -> reply.statusCode() == 200);
            assertThat(visits.get(mostStreams).statusCode()).isEqualTo(503);
            try (EventStream vendor = new EventStream("?index=CROWDED")) {
                assertThat(vendor.startReading().named("feed")).isNotEmpty();
            }
        } finally {
            for (HttpResponse<InputStream> reply : visits) {
                reply.body().close();
            }
        }
        awaitNoStreams();
    }

    private void awaitNoStreams() {
        Gauge open = metrics.get("indexwerk.publication.streams").gauge();
        await().atMost(Publisher.PATIENCE).until(() -> open.value() == 0);
    }
}
