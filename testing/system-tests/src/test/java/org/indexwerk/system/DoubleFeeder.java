package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;

/** Sends one close after another, each twice at once, and never again: only an acknowledgement obliges the platform. */
final class DoubleFeeder {
    private static final int MOST_CLOSES = 900;
    private static final int GAP_MILLIS = 500;

    private final RunningPlatform platform;
    private final String instrument;
    private final Map<String, Integer> acknowledged = new TreeMap<>();

    DoubleFeeder(RunningPlatform platform, String instrument) {
        this.platform = platform;
        this.instrument = instrument;
    }

    void feedUntil(BooleanSupplier done) {
        for (int close = 1; close <= MOST_CLOSES && !done.getAsBoolean(); close++) {
            String date = LocalDate.of(2020, 1, 1).plusDays(close).toString();
            String row = "[{\"date\": \"%s\", \"instrument\": \"%s\", \"close\": %d}]"
                    .formatted(date, instrument, 1_000 + close);
            CompletableFuture<Boolean> twin =
                    CompletableFuture.supplyAsync(() -> isAcknowledged(row), FaultRun.OWN_THREAD);
            boolean first = isAcknowledged(row);
            if (twin.join() || first) {
                acknowledged.put(date, 1_000 + close);
            }
            PlatformClient.pause(GAP_MILLIS);
        }
    }

    /** Returns how many closes were acknowledged. */
    int assertAllAreKeptOnce() throws IOException {
        String series = platform.send(platform.request(
                        "market-data", "operator", "/api/v1/series/closes/" + instrument + "?limit=1000"))
                .body();
        Map<String, Integer> kept = new TreeMap<>();
        for (JsonNode item : new ObjectMapper().readTree(series).path("items")) {
            assertThat(kept.put(item.path("date").asText(), item.path("value").asInt()))
                    .as("another close beside %s", item)
                    .isNull();
        }
        assertThat(acknowledged).isNotEmpty();
        assertThat(kept).containsAllEntriesOf(acknowledged);
        return acknowledged.size();
    }

    private boolean isAcknowledged(String row) {
        try {
            var reply = platform.postJson("market-data", "feed", "/api/v1/facts/prices", row);
            assertThat(reply.statusCode()).as(reply.body()).isIn(200, 201, 503);
            return reply.statusCode() != 503;
        } catch (CompletionException e) {
            return false;
        }
    }
}
