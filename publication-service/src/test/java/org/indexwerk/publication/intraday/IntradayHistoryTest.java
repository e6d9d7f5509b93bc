package org.indexwerk.publication.intraday;

import static org.assertj.core.api.Assertions.assertThat;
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
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.testing.Update;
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

    private void repack(String... ids) {
        Arrays.stream(ids)
                .map(id ->
                        IntradayWriter.bucketOf(catalog.byId(id).orElseThrow().key()))
                .distinct()
                .forEach(bucket -> writer.repack(bucket, Duration.ZERO));
    }
}
