package org.indexwerk.platform.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.DatabaseOutage;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

/** The service under test consumes its own facts, and takes reviews and adjustments from the peer. */
@QuarkusTest
@WithServers
class StreamsTest {
    @Inject
    Outbox outbox;

    @Inject
    Inbox inbox;

    @Inject
    Sql sql;

    @Test
    void anEntryLargerThanAKafkaRecordArrivesWhole() {
        byte[] payload = new byte[5_000_000];
        new Random(1).nextBytes(payload);
        long number = append(StreamName.FACTS, payload);

        assertThat(arrived(StreamName.FACTS, number)).isEqualTo(payload);
        assertThat(StreamPeer.get().await("facts", number)).isEqualTo(payload);
    }

    @Test
    void aRolledBackEntryTakesNoNumberAndIsNeverSent() {
        long before = outbox.newest(StreamName.FACTS);
        QuarkusTransaction.begin();
        outbox.append(StreamName.FACTS, bytes("never"));
        QuarkusTransaction.rollback();

        assertThat(append(StreamName.FACTS, bytes("kept"))).isEqualTo(before + 1);
        assertThat(arrived(StreamName.FACTS, before + 1)).isEqualTo(bytes("kept"));
    }

    @Test
    void concurrentWritersGetNumbersWithoutGaps() {
        long before = outbox.newest(StreamName.FACTS);
        IntStream.range(0, 200).parallel().forEach(i -> append(StreamName.FACTS, new byte[] {(byte) i}));

        arrived(StreamName.FACTS, before + 200);
        assertThat(inbox.read(StreamName.FACTS, before, 500))
                .extracting(entry -> entry.payload()[0])
                .hasSize(200)
                .doesNotHaveDuplicates();
    }

    @Test
    void aNewConsumerGetsTheStreamFromItsStart() {
        long number = append(StreamName.FACTS, bytes("old"));
        StreamPeer.get().await("facts", number);
        StreamPeer.get().forget("facts");

        assertThat(StreamPeer.get().await("facts", number)).isEqualTo(bytes("old"));
        assertThat(StreamPeer.get().await("facts", 1))
                .isEqualTo(outbox.read(StreamName.FACTS, 0, 1).get(0).payload());
    }

    @Test
    void whatKafkaLostIsAskedForAndWhatCameTwiceIsStoredOnce() {
        long lost = StreamPeer.get().withhold("reviews", bytes("lost"));
        StreamPeer.get().send("reviews", bytes("next"));
        arrived(StreamName.REVIEWS, lost + 1);
        StreamPeer.get().resendAfter("reviews", 0);
        arrived(StreamName.REVIEWS, StreamPeer.get().send("reviews", bytes("last")));

        assertThat(inbox.read(StreamName.REVIEWS, lost - 1, 10))
                .extracting(StreamsTest::text)
                .containsExactly("lost", "next", "last");
    }

    @Test
    void anUnreadableRecordIsKeptAndCountedAndStopsNothing() {
        eventually().until(() -> RestAssured.get("/q/health/group/kafka").statusCode() == 200);
        arrived(StreamName.REVIEWS, StreamPeer.get().send("reviews", bytes("before")));
        StreamPeer.get().sendRaw("reviews", bytes("rubbish"));
        StreamPeer.get().sendRaw("receipts", bytes("more rubbish"));

        assertThat(arrived(StreamName.REVIEWS, StreamPeer.get().send("reviews", bytes("after"))))
                .isEqualTo(bytes("after"));
        eventually().untilAsserted(() -> assertThat(StreamPeer.get().deadLetters())
                .extracting(letter -> new String(letter.value(), StandardCharsets.UTF_8))
                .containsExactlyInAnyOrder("rubbish", "more rubbish"));
        assertThat(Callers.as("operator").get("/q/metrics").asString())
                .contains("indexwerk_dead_letters_total{topic=\"indexwerk.reviews\"} 1.0")
                .contains("indexwerk_consumer_lag{stream=\"reviews\"}", "indexwerk_outbox_depth{stream=\"facts\"}");
    }

    @Test
    void aFailingHandlerIsVisibleAndSkipsNothing() {
        sql.update("CREATE TABLE handled (text text)");
        AtomicBoolean broken = new AtomicBoolean(true);
        List<String> committed = new CopyOnWriteArrayList<>();
        inbox.follow(StreamName.ADJUSTMENTS, "test", entry -> {
            sql.update("INSERT INTO handled VALUES (?)", text(entry));
            if (text(entry).equals("b") && broken.get()) {
                throw new IllegalStateException("This failure is the test's own.");
            }
            committed.add(text(entry));
        });
        List.of("a", "b", "c").forEach(text -> StreamPeer.get().send("adjustments", bytes(text)));

        eventually().until(() -> RestAssured.get("/q/health/well").asString().contains("adjustments-test"));
        assertThat(inbox.handled(StreamName.ADJUSTMENTS, "test")).isEqualTo(1);
        broken.set(false);
        eventually().until(() -> inbox.handled(StreamName.ADJUSTMENTS, "test") == 3);
        assertThat(committed).containsExactly("a", "b", "c");
        assertThat(sql.list("SELECT text FROM handled ORDER BY text", row -> row.getString(1)))
                .containsExactly("a", "b", "c");
    }

    @Test
    void healthTellsOfALostDatabaseAndTheStreamsGoOnAfterIt() throws SQLException {
        DatabaseOutage.during(() -> assertThat(RestAssured.get("/q/health/ready")
                        .then()
                        .statusCode(503)
                        .extract()
                        .jsonPath()
                        .getList("checks.findAll { it.status == 'DOWN' }.name", String.class))
                .anyMatch(name -> name.startsWith("Database")));

        long number = eventually().ignoreExceptions().until(() -> append(StreamName.FACTS, bytes("again")), n -> n > 0);
        eventually().ignoreExceptions().until(() -> inbox.newest(StreamName.FACTS) >= number);
        eventually().until(() -> RestAssured.get("/q/health").statusCode() == 200);
    }

    @Test
    void kafkaIsNoPartOfReadiness() {
        assertThat(RestAssured.get("/q/health/ready").asString())
                .contains("Database")
                .doesNotContain("Kafka");
        assertThat(RestAssured.get("/q/health/well").asString()).contains("Kafka");
        assertThat(RestAssured.get("/q/health/live").asString()).contains("Background work");
    }

    @Test
    void aConnectionWaitsOnlyForALimitedTimeAndLongWorkDoesNotPassItsLimitOn() {
        int lifted = QuarkusTransaction.requiringNew().call(() -> {
            sql.allowLongWork();
            return sql.call(Connection::getNetworkTimeout);
        });

        assertThat(lifted).isEqualTo(3_600_000);
        assertThat(sql.<Integer>call(Connection::getNetworkTimeout)).isEqualTo(30_000);
        assertThat(sql.list("SHOW lock_timeout", row -> row.getString(1))).containsExactly("27s");
    }

    @Test
    void resultsArePrunedOnceConfirmedAndKeepTheirNumbers() {
        long number = append(StreamName.RESULTS, bytes("levels"));
        assertThat(StreamPeer.get().await("results", number)).isEqualTo(bytes("levels"));

        eventually().until(() -> outbox.read(StreamName.RESULTS, 0, 1).isEmpty());
        assertThat(append(StreamName.RESULTS, bytes("more"))).isEqualTo(number + 1);
    }

    private long append(StreamName stream, byte[] payload) {
        return QuarkusTransaction.requiringNew().call(() -> outbox.append(stream, payload));
    }

    private byte[] arrived(StreamName stream, long number) {
        eventually().until(() -> inbox.newest(stream) >= number);
        return inbox.read(stream, number - 1, 1).get(0).payload();
    }

    private static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(60));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String text(Entry entry) {
        return new String(entry.payload(), StandardCharsets.UTF_8);
    }
}
