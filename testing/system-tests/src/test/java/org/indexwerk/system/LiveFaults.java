package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;

/** Freezes and kills replicas under a live feed. Twins of one index lie in all shards, and must get the same levels. */
final class LiveFaults implements AutoCloseable {

    private static final int TWINS = 160;
    private static final String TWIN = """
            id: TWIN%d
            currency: EUR
            start: {date: 2027-03-22, level: 100}
            hours: {zone: UTC, live: ["09:00-17:00"], every: 1s, close: "17:00"}
            basket: {returns: gross, weights: {PULSE: 100%%}}
            """;

    private final RunningPlatform platform;
    private final Replicas replicas;
    private final CompletableFuture<Void> feeding;
    private final Map<String, Integer> dealt = new TreeMap<>();
    private volatile boolean ended;

    LiveFaults(RunningPlatform platform, Replicas replicas) throws IOException {
        this.platform = platform;
        this.replicas = replicas;
        Path book = platform.newFolder();
        for (int i = 0; i < TWINS; i++) {
            Books.write(book, "indices/TWIN" + i + ".yaml", TWIN.formatted(i));
        }
        Books.write(book, "prices/PULSE.csv", "date,close\n2027-03-22,100\n");
        platform.command("load", book).orThrow();
        feeding = CompletableFuture.runAsync(this::feed, FaultRun.OWN_THREAD);
        awaitNewLevels();
    }

    private void feed() {
        for (int sequence = 1; !ended; sequence++) {
            String tick = "{\"source\": \"pulse\", \"sequence\": %d, \"instrument\": \"PULSE\", \"price\": %s}"
                    .formatted(sequence, 100 + sequence % 500 / 100.0);
            assertThat(platform.postJson("market-data", "feed", "/api/v1/ticks", tick)
                            .statusCode())
                    .isEqualTo(200);
            PlatformClient.pause(250);
        }
    }

    /** Each is frozen until the others have its shards, and joins again. Then it is killed, and {@code up} starts it again. */
    void breakEachReplica(Random random) {
        List<String> names = new ArrayList<>(replicas.ofIndexCalc());
        names.addAll(replicas.ofPublication());
        Collections.shuffle(names, random);
        for (String replica : names) {
            freeze(replica);
            kill(replica);
        }
    }

    void freeze(String replica) {
        List<String> others = new ArrayList<>(awaitCalm());
        others.removeIf(claim -> claim.startsWith(replica + " "));
        Faults.whileStopped(platform.process(replica), () -> {
            awaitNewLevels();
            assertThat(Replicas.claims(platform))
                    .as("the shards that did not start again")
                    .containsAll(others);
        });
        dealt.merge("freeze", 1, Integer::sum);
    }

    private void kill(String replica) {
        awaitCalm();
        platform.process(replica).destroyForcibly();
        awaitNewLevels();
        dealt.merge("kill", 1, Integer::sum);
    }

    /** Returns the shards' claims, once every replica is at work. */
    private List<String> awaitCalm() {
        Health.awaitAllUp(platform);
        replicas.awaitAllSharing(platform);
        awaitNewLevels();
        return Replicas.claims(platform);
    }

    /** By the database, since the replica that serves the routes may be the one that is away. */
    private void awaitNewLevels() {
        String shards = "SELECT newest FROM inbox_head WHERE stream LIKE 'levels.%' ORDER BY stream";
        List<String> before = Databases.query(platform, "publication", shards);
        RunningPlatform.await("every shard has new levels", () -> {
            PlatformClient.pause(200);
            List<String> now = Databases.query(platform, "publication", shards);
            return IntStream.range(0, before.size())
                    .allMatch(shard -> Long.parseLong(now.get(shard)) > Long.parseLong(before.get(shard)) + 2);
        });
    }

    /** Returns what was checked. A second that market-data could not mark is missing for all twins alike. */
    String assertNoLevelIsMissing() {
        Health.awaitAllUp(platform);
        List<String> first = levelsOf(0);
        awaitNewLevels();
        assertThat(first.stream().map(row -> row.split(",", -1)[1]).distinct()).hasSizeGreaterThan(5);
        for (int i = 1; i < TWINS; i++) {
            int twin = i;
            await().atMost(RunningPlatform.PATIENCE).pollDelay(Duration.ZERO).until(() -> levelsOf(twin)
                    .contains(first.get(first.size() - 1)));
            assertThat(levelsOf(twin)).as("TWIN%d", twin).startsWith(first.toArray(String[]::new));
        }
        long seconds = Duration.between(timeOf(first.get(0)), timeOf(first.get(first.size() - 1)))
                        .toSeconds()
                + 1;
        return dealt + ", " + TWINS + " indices with " + first.size() + " levels each in " + seconds + " seconds";
    }

    private List<String> levelsOf(int twin) {
        return platform.published("/api/v1/indices/TWIN" + twin + "/intraday?date=2027-03-23");
    }

    private static Instant timeOf(String row) {
        return Instant.parse(row.split(",", -1)[0]);
    }

    @Override
    public void close() {
        ended = true;
        feeding.join();
    }
}
