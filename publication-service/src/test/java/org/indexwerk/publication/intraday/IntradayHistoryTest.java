package org.indexwerk.publication.intraday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Publisher.publishLevel;
import static org.indexwerk.publication.testing.Reads.csv;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class IntradayHistoryTest {
    @Inject
    IntradayWriter writer;

    @Inject
    IntradayHistory history;

    @Inject
    IntradayMover mover;

    @Inject
    Catalog catalog;

    @Inject
    Sql sql;

    @Test
    void aDateIsTheIndexsLocalOneAndTimesAreInUtc() {
        publish(Update.factor("BERLIN"));
        for (String time : List.of(
                "2024-03-30T22:59:59Z", "2024-03-30T23:00:00Z", "2024-03-31T21:59:59Z", "2024-03-31T22:00:00Z")) {
            publishLevel("BERLIN", Instant.parse(time), 67.1);
        }

        assertThat(csv("/BERLIN/intraday?date=2024-03-31"))
                .isEqualTo("time,level\n2024-03-30T23:00:00Z,67.10\n2024-03-31T21:59:59Z,67.10\n");
        assertThat(csv("/BERLIN/intraday")).isEqualTo("time,level\n2024-03-31T22:00:00Z,67.10\n");
    }

    @Test
    void theFirstLevelOfASecondStaysBeforeAndAfterRepacking() {
        Instant time = Instant.parse("2024-01-03T10:00:00Z");
        String expected = "time,level\n2024-01-03T10:00:00Z,100.00\n";
        publish(Update.basket("FIRST"));
        publishLevel("FIRST", time, 100);
        repack("FIRST");
        publishLevel("FIRST", time, 200);

        assertThat(csv("/FIRST/intraday")).isEqualTo(expected);
        repack("FIRST");
        assertThat(csv("/FIRST/intraday")).isEqualTo(expected);
    }

    @Test
    void repackingLosesNoLevelAndTakesUnderSixteenBytesForEach() {
        long start = Instant.parse("2024-01-03T10:00:00Z").getEpochSecond();
        List<String> ids = IntStream.range(0, 300).mapToObj(i -> "PACKED" + i).toList();
        Map<String, List<IntradayLevel>> sent = new HashMap<>();
        Random random = new Random(3);
        long bytesBefore = sql.number("select pg_total_relation_size('intraday_blocks')");
        for (int entry = 0; entry < 5; entry++) {
            IntradayLevels.Builder levels = new IntradayLevels.Builder();
            for (long second = start + entry * 128; second < start + (entry + 1) * 128; second++) {
                for (String id : ids) {
                    double level = (100_000 + random.nextInt(2000)) / 100.0;
                    levels.add(id, 2, second, level);
                    sent.computeIfAbsent(id, key -> new ArrayList<>()).add(new IntradayLevel(id, second, level, 2));
                }
            }
            publish(levels);
            if (entry < 4) {
                repack(ids.toArray(String[]::new));
            }
        }

        for (String id : List.of("PACKED0", "PACKED150", "PACKED299")) {
            assertThat(history.between(id, Instant.ofEpochSecond(start), Instant.ofEpochSecond(start + 640)))
                    .isEqualTo(sent.get(id));
            for (int second : new int[] {0, 127, 128, 300, 511, 512, 639}) {
                assertThat(history.newestAt(List.of(id), Instant.ofEpochSecond(start + second)))
                        .containsExactly(Map.entry(id, sent.get(id).get(second)));
            }
        }
        assertThat(history.newestAt(ids, Instant.ofEpochSecond(start - 1))).isEmpty();
        assertThat(sql.number("select pg_total_relation_size('intraday_blocks')") - bytesBefore)
                .isBetween(300L * 512, 16L * 300 * 512);
    }

    @Test
    void anOldDayIsReadFromTheArchiveAsItWasPublished() {
        Instant first = Instant.parse("2020-01-02T10:00:00Z");
        publish(Update.basket("FILED"), Update.basket("FILED2"));
        for (int second : new int[] {0, 1, 0, 86_400, 172_800}) {
            publishLevel(
                    "FILED",
                    first.plusSeconds(second),
                    100
                            + second
                            + history.between("FILED", first, first.plusSeconds(2))
                                    .size());
            publishLevel("FILED2", first.plusSeconds(second), 50);
            repack("FILED", "FILED2");
        }
        String before = csv("/FILED/intraday?date=2020-01-02");
        String inDatabase = "select count(levels) from intraday_blocks where index_key = ?";

        await().until(() -> !mover.moveSome()
                && sql.number(inDatabase, catalog.byId("FILED").orElseThrow().key()) == 1);

        assertThat(before).isEqualTo("time,level\n2020-01-02T10:00:00Z,100.00\n2020-01-02T10:00:01Z,102.00\n");
        assertThat(csv("/FILED/intraday?date=2020-01-02")).isEqualTo(before);
        assertThat(csv("/FILED2/intraday?date=2020-01-03")).isEqualTo("time,level\n2020-01-03T10:00:00Z,50.00\n");
        assertThat(history.newestAt(List.of("FILED"), first.plusSeconds(90_000))
                        .get("FILED")
                        .value())
                .isEqualTo(86_502);
    }

    @Test
    void aShardsLiveLevelsCountOnceEachAndNotPastAGap() {
        Instant start = Instant.parse("2024-01-03T10:00:00Z");
        publish(Update.basket("SHARDED"));
        // The third comes too early, with another level than it has when it is sent again.
        int[][] numbersAndLevels = {{1, 101}, {3, 999}, {1, 999}, {2, 102}, {3, 103}};
        for (int[] sent : numbersAndLevels) {
            IntradayLevels.Builder levels = new IntradayLevels.Builder();
            levels.add("SHARDED", 2, start.getEpochSecond() + sent[0], sent[1]);
            StreamPeer.get()
                    .sendLevels(
                            7,
                            sent[0],
                            ResultsCodec.encode(new Results(0, List.of(), List.of(), levels.build(), null)));
        }

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(history.between("SHARDED", start, start.plusSeconds(9)))
                        .extracting(IntradayLevel::value)
                        .containsExactly(101.0, 102.0, 103.0));
    }

    private void repack(String... ids) {
        Arrays.stream(ids)
                .map(id ->
                        IntradayWriter.bucketOf(catalog.byId(id).orElseThrow().key()))
                .distinct()
                .forEach(bucket -> writer.repack(bucket, Duration.ZERO));
    }
}
