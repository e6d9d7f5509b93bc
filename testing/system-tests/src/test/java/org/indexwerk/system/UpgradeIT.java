package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Opens what a release stored. {@code testing/system-tests/upgrade} starts it. */
@EnabledIfSystemProperty(named = "indexwerk.release", matches = ".+")
class UpgradeIT {
    private static ReleaseLife life;

    @BeforeAll
    static void workWithTheRelease() throws IOException {
        life = new ReleaseLife(Path.of(System.getProperty("indexwerk.release")));
    }

    @AfterAll
    static void deleteWhatItStored() throws IOException {
        if (life != null) {
            life.close();
        }
    }

    @Test
    void anUpgradeThatIsKilledHalfwayFinishesAtTheNextStart() throws IOException {
        try (RunningPlatform platform = anHourLater().withData(life.stopped)) {
            var starting = CompletableFuture.runAsync(() -> start(platform), FaultRun.OWN_THREAD);
            RunningPlatform.await("publication has begun to migrate", () -> {
                PlatformClient.pause(50);
                return starting.isDone()
                        || !Databases.query(
                                        platform,
                                        "publication",
                                        "SELECT 1 FROM flyway_schema_history WHERE version = '100'")
                                .isEmpty();
            });
            List<ProcessHandle> processes = platform.processes();
            processes.forEach(ProcessHandle::destroyForcibly);
            assertThat(starting).failsWithin(RunningPlatform.PATIENCE);
            // PostgreSQL takes its killed predecessor for running until the system has reaped that.
            RunningPlatform.await("all has ended", () -> processes.stream().noneMatch(ProcessHandle::isAlive));

            assertWhole(platform, "stopped");
        }
    }

    @Test
    void aFolderThatWasKilledInTheMiddleOfALoadOpensAndFinishesIt() throws IOException {
        try (RunningPlatform platform = anHourLater().withData(life.killed)) {
            assertWhole(platform, "killed");

            // The load is not given again: what the release had accepted must be enough.
            Path results = Books.calculated(platform, life.interruptedBook);
            await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> Books.assertCloses(platform, results));
        }
    }

    @Test
    void aBackupOpens() throws IOException {
        try (RunningPlatform platform = anHourLater()) {
            platform.command("restore", life.backup).orThrow();

            assertWhole(platform, "backup");
        }
    }

    @Test
    void anExportStillReproducesWhatWasPublished() {
        SharedPlatform.runHere(List.of("reproduce", life.export.toString())).orThrow();
    }

    private static RunningPlatform anHourLater() throws IOException {
        return SharedPlatform.create().withClockAt(SharedPlatform.START.plus(Duration.ofHours(1)));
    }

    private static void start(RunningPlatform platform) {
        try {
            platform.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void assertWhole(RunningPlatform platform, String name) throws IOException {
        try (WebhookReceiver vendor = new WebhookReceiver(life.webhookPort)) {
            platform.start();
            assertThat(platform.token("operator")).isEqualTo(life.token);

            // A new tick has its level only once every service has worked through what it found.
            ReleaseLife.tick(platform, 21, 103);
            await().atMost(Duration.ofMinutes(2))
                    .untilAsserted(() -> assertThat(platform.published(ReleaseLife.LIVE_LEVELS))
                            .startsWith(life.liveLevels.toArray(String[]::new))
                            .anyMatch(row -> row.endsWith(",103.00")));

            assertThat(life.closes).containsKeys(ReleaseLife.PRIVATE, ReleaseLife.LICENSED);
            life.closes.forEach((index, rows) -> Books.assertSame(index, Books.publishedCloses(platform, index), rows));
            assertThat(platform.command("status").out()).doesNotContainIgnoringCase("doubt");
            assertThat(platform.command("committee", "decisions").orThrow().out())
                    .contains("OLDSILVER4", "rescale");
            platform.command("audit", "verify").orThrow();
            assertThat(statusWithoutAToken(platform, ReleaseLife.LICENSED)).isEqualTo(200);
            assertThat(statusWithoutAToken(platform, ReleaseLife.PRIVATE)).isIn(401, 404);

            await().atMost(Duration.ofMinutes(2)).untilAsserted(() -> assertThat(vendor.attempts())
                    .map(call -> String.join(
                            ",", call.data("date"), call.data("level"), call.data("status"), call.data("version")))
                    .containsAll(life.closes.get(ReleaseLife.LICENSED)));
            System.out.println("Whole, " + name + ": "
                    + life.closes.values().stream().mapToInt(List::size).sum() + " closes of " + life.closes.size()
                    + " indices, and " + vendor.attempts().size() + " deliveries");
        } finally {
            platform.saveLogs(Path.of("target/logs/upgrade-" + name));
        }
    }

    private static int statusWithoutAToken(RunningPlatform platform, String index) {
        return platform.send(platform.request("publication", null, "/api/v1/indices/" + index + "/levels"))
                .statusCode();
    }
}
