package org.indexwerk.marketdata.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.indexwerk.marketdata.Requests.newestBatch;
import static org.indexwerk.marketdata.Requests.postBook;
import static org.indexwerk.marketdata.Requests.sentBatch;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.marketdata.Requests;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class ReplaysApiTest {
    @Inject
    Replays replays;

    private static Map<String, String> book(String id) {
        return Map.of(
                "indices/index.yaml",
                Requests.factorIndex(id + "LONG", id),
                "prices/" + id + ".csv",
                "date,close\n2020-03-12,10\n2020-03-16,11\n2020-03-17,12\n2020-03-18,13\n",
                "rates/" + id + "RATE.csv",
                "date,percent\n2020-03-18,1\n",
                "ticks/day.csv",
                "time,instrument,price\n2020-03-16T10:00:00Z,%1$s,10.5\n2020-03-17T10:00:00Z,%1$s,11.5\n"
                        .formatted(id));
    }

    private static ValidatableResponse step(ValidatableResponse started, String query) {
        return Callers.as("operator")
                .post("/api/v1/replays/" + started.extract().path("id") + "/steps" + query)
                .then();
    }

    private static List<LocalDate> closeDates(FactBatch batch, String id) {
        Series closes = batch.facts().seriesOf(SeriesKind.CLOSES).getOrDefault(id, Series.EMPTY);
        return IntStream.range(0, closes.size()).mapToObj(closes::dateAt).toList();
    }

    @BeforeEach
    void noFeed() {
        Requests.outlastTheFeed();
    }

    @Test
    void ticksAndRatesGoFirstAndEachCloseWhenItsTimeHasCome() {
        ValidatableResponse started = postBook("operator", "replays", book("PLAY"));
        FactBatch opening = sentBatch(started, "accepted.batch");
        FactBatch morning = sentBatch(
                step(started, "?mark=2020-03-16T12:00:00Z").body("nextTick", equalTo("2020-03-17T10:00:00Z")),
                "accepted.batch");
        FactBatch evening = sentBatch(step(started, "?mark=2020-03-16T16:00:00Z"), "accepted.batch");
        FactBatch last = sentBatch(step(started, "").body("finished", equalTo(true)), "accepted.batch");

        assertThat(opening.replayMark()).isBefore(Instant.parse("2020-03-15T23:00:00Z"));
        assertThat(opening.facts().ticks().get("PLAY").size()).isEqualTo(2);
        assertThat(opening.facts().seriesOf(SeriesKind.RATES)).containsKey("PLAYRATE");
        assertThat(closeDates(opening, "PLAY")).containsExactly(LocalDate.parse("2020-03-12"));
        assertThat(closeDates(morning, "PLAY")).isEmpty();
        assertThat(closeDates(evening, "PLAY")).containsExactly(LocalDate.parse("2020-03-16"));
        assertThat(closeDates(last, "PLAY")).hasSize(2);
        assertThat(last.replayMark()).isEqualTo(last.receivedAt());
    }

    @Test
    void aStepThatIsSentTwiceChangesNothing() {
        ValidatableResponse started = postBook("operator", "replays", book("TWICE"));
        for (String query : List.of("?mark=2020-03-16T12:00:00Z", "")) {
            step(started, query).statusCode(200);
            long before = newestBatch();

            step(started, query).statusCode(200);

            assertThat(newestBatch()).isEqualTo(before);
        }
    }

    @Test
    void aLateCloseThatDiffersIsRefusedBeforeTheReplayBegins() {
        postBook("feed", "facts", Map.of("prices/DIFF.csv", "date,close\n2020-03-18,14\n"))
                .statusCode(200);
        long before = newestBatch();

        postBook("operator", "replays", book("DIFF")).statusCode(409).body("problems[0].line", equalTo(5));

        assertThat(newestBatch()).isEqualTo(before);
    }

    @Test
    void anAbandonedReplayGivesTheClockBack() {
        ValidatableResponse started =
                postBook("operator", "replays", book("LEFT")).statusCode(200);
        Requests.outlastTheFeed();
        Requests.outlastTheFeed();

        replays.giveUpAbandoned();

        assertThat(FactBatch.decode(StreamPeer.get().await("facts", newestBatch()))
                        .replay())
                .isNull();
        step(started, "").statusCode(404);
    }

    @Test
    void aReplayIsRefusedWhileAFeedIsLive() {
        Requests.postJson("feed", "ticks", "{'source': 'pulse', 'ticks': []}").statusCode(200);

        postBook("operator", "replays", book("BUSY")).statusCode(409).body("detail", containsString("live feed"));
    }
}
