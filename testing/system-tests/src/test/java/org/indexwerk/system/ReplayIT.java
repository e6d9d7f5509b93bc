package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a platform of its own: a replay needs one without a live feed, and these books' closes must not be there yet. */
@Order(5)
class ReplayIT {
    private static final Path KEPT = SharedPlatform.ROOT.resolve("testing/system-tests/kept/0.1.0");

    private static final Replicas REPLICAS = new Replicas(2, 1);

    private static RunningPlatform platform;
    private static Optional<S3Server> store = Optional.empty();

    @BeforeAll
    static void startWithTwoReplicas() throws IOException {
        platform = SharedPlatform.create(REPLICAS.upOptions())
                .withEnvironment("INDEXWERK_AUTH_TOKENS", NamedPeople.SETTING)
                .withEnvironment("INDEXWERK_ARCHIVE_AFTER", "0s");
        store = S3Server.startIfInstalled(platform.newFolder());
        store.ifPresent(server -> server.serve(platform));
        platform.command("restore", KEPT.resolve("state.tar.xz")).orThrow();
        platform.start();
    }

    @AfterAll
    static void sigtermStopsEverythingBeforeUpExits() throws IOException {
        try (RunningPlatform running = platform) {
            List<ProcessHandle> processes = running.processes();
            int status = running.stop();
            store.ifPresent(S3Server::close);
            assertThat(status).isZero();
            assertThat(processes).noneMatch(RunningPlatform::runs);
            running.saveLogs(Path.of("target/logs/replay"));
        }
    }

    @Test
    @Order(0)
    void whatAnEarlierVersionStoredIsWholeAndGoesOn() throws IOException {
        Map<String, List<String>> expected = Books.closes(Books.calculated(platform, KEPT.resolve("book")));
        platform.command("audit", "verify").orThrow();
        assertThat(platform.command("vendor", "list").out()).contains("kept");
        assertThat(platform.send(platform.request("publication", null, "/indices/KEPTPAY4VT/holdings.csv"))
                        .body())
                .contains(",KEPTPAY4,");

        platform.command("load", KEPT.resolve("book")).orThrow();

        for (String index : expected.keySet()) {
            List<String> rows = new ArrayList<>(Files.readAllLines(KEPT.resolve("published/" + index + ".csv")));
            rows.remove(0);
            assertThat(rows).isNotEmpty().hasSizeLessThan(expected.get(index).size());
            rows.addAll(
                    expected.get(index).subList(rows.size(), expected.get(index).size()));
            Books.assertSame(index, Books.publishedCloses(platform, index), rows);
        }
    }

    @Test
    @Order(1)
    void aReplayPublishesWhatCalcGives() throws IOException {
        Path book = Books.example(platform, "FAST", "AUD");

        platform.command("replay", book, "--public").orThrow();

        assertPublished(Books.calculated(platform, book));
        assertThat(platform.command("visibility", "FASTPAY4").out()).containsPattern("FASTPAY4 +levels\n");
    }

    @Order(2)
    @ParameterizedTest
    @CsvSource({"basket-intraday, A", "factor-gap, B", "factor-lapse, C", "factor-reset, D", "layers-intraday, E"})
    void eachCaseWithTicksGivesItsExpectedLevels(String name, String prefix) throws IOException {
        Map<String, String> names =
                Books.prefixed(prefix + "_", "S", "R", "B", "J", "U", "LONG", "SHORT", "LIVE", "INNER", "OUTER");
        names.putAll(Map.of("USD", "NZD", "EURUSD", "EURNZD", "JPY", "KRW", "EURJPY", "EURKRW"));
        Path book = Books.renamed(platform, Books.reference("cases/" + name), names);

        platform.command("replay", book).orThrow();

        assertPublished(book.resolve("expected"));
    }

    @Test
    @Order(3)
    void aReplicaKilledInTheMiddleOfADayChangesNoLevel() throws IOException {
        Path book = Books.example(platform, "SLOW", "SGD");

        replayAndKill(book, 8_000, "SLOWSILVER4", "2025-03-12", "index-calc-2");

        assertPublished(Books.calculated(platform, book));
        assertThat(resets("SLOWSILVER4")).singleElement().asString().contains("2025-03-12");
    }

    @Test
    @Order(4)
    void theRealBookSurvivesAKillOnTheDayOfItsReset() throws IOException {
        Path book = Books.reference("books/real");

        replayAndKill(book, 10_000, "SILLONG4", "2013-04-15", "index-calc");

        assertPublished(book.resolve("expected"));
        assertThat(resets("SILLONG4"))
                .filteredOn(event -> event.contains("2013-04-15,reset"))
                .hasSize(1);
    }

    @Test
    @Order(5)
    void oneFaultOfEachKindLosesNothing() throws Exception {
        new FaultRun(platform, new Faults(platform, REPLICAS, 1)).round("HARM", "PLN", () -> () -> {}, List.of());
    }

    @Test
    @Order(6)
    void approvalsAndVotesTakeNamedPeople() throws IOException {
        new NamedPeople(platform).approveAndVote();
    }

    @Test
    @Order(7)
    void liveLevelsOutliveAFrozenReplica() throws IOException {
        try (LiveFaults live = new LiveFaults(platform, REPLICAS)) {
            live.freeze("index-calc-2");
            live.assertNoLevelIsMissing();
        }
    }

    @Test
    @Order(8)
    void ticksInAnS3StoreAreExplainedExportedAndCorrected() throws Exception {
        assumeTrue(store.isPresent(), "SeaweedFS is not installed. On Debian, .ci/tools fetches it.");
        new ArchivedDay(platform, store.orElseThrow()).run();
    }

    private static void replayAndKill(Path book, int speed, String index, String date, String replica) {
        Path pidFile = platform.data().resolve("run/" + replica + ".pid");
        RunningPlatform.await(replica + " runs", () -> Files.exists(pidFile));
        var replay = CompletableFuture.supplyAsync(() -> platform.command("replay", book, "--speed", speed));
        RunningPlatform.await(
                date + " has begun",
                () -> replay.isDone()
                        || !platform.published("/api/v1/indices/" + index + "/intraday?date=" + date)
                                .isEmpty());
        platform.process(replica).destroyForcibly();
        replay.join().orThrow();
    }

    private static List<String> resets(String index) {
        return platform.published("/api/v1/indices/" + index + "/events").stream()
                .filter(event -> event.contains(",reset,"))
                .toList();
    }

    private static void assertPublished(Path results) throws IOException {
        Books.assertCloses(platform, results);
        Books.assertIntraday(platform, results);
    }
}
