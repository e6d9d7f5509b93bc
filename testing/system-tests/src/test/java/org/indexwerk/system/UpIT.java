package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.indexwerk.servers.Folders;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Order(4)
@ExtendWith(SharedPlatform.class)
class UpIT {
    @Test
    void aSecondUpOnTheSameFolderIsRefused(RunningPlatform platform) {
        RunningPlatform.Outcome second = platform.runAsProcess(List.of("up", "--data", platform.data()));

        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err())
                .contains(
                        "already running on " + platform.data(),
                        "process " + platform.process("up").pid());
    }

    @Test
    void everyServiceIsNativeIfAndOnlyIfThatWasAskedFor(RunningPlatform platform) {
        for (String service : RunningPlatform.SERVICES) {
            assertThat(platform.process(service).info().command().orElseThrow())
                    .as(service)
                    .endsWith(SharedPlatform.NATIVE.isPresent() ? "-runner" : "java");
        }
    }

    @Test
    void aBusyPortIsNamed(RunningPlatform platform) throws IOException {
        RunningPlatform.Outcome second =
                platform.runAsProcess(List.of("up", "--data", platform.newFolder(), "--port", platform.port()));

        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("Port " + platform.port() + ", for publication, is busy", "--port");
    }

    @Test
    void onlyTheOwnerCanReadTheCredentials(RunningPlatform platform) throws IOException {
        assertThat(Files.getPosixFilePermissions(platform.data().resolve("credentials.properties")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7})
    void kafkaAndItsControllerAnswerNobodyWhoHasNotLoggedIn(int offset, RunningPlatform platform) throws IOException {
        // Its length, then ListPartitionReassignments in version 0, which both serve, for all topics.
        byte[] request = HexFormat.of().parseHex("00000011" + "002e0000" + "00000001ffff00" + "000003e80000");

        try (Socket kafka = new Socket(InetAddress.getLoopbackAddress(), platform.port() + offset)) {
            kafka.setSoTimeout(30_000);
            kafka.getOutputStream().write(request);
            assertThat(kafka.getInputStream().read())
                    .as("the first byte of a reply")
                    .isEqualTo(-1);
        }
    }

    @Test
    void withoutKafkaTheServicesStayReadyAndSayWhatIsMissing(RunningPlatform platform) throws IOException {
        Faults.whileStopped(platform.process("kafka"), () -> {
            RunningPlatform.await(
                    "Kafka is reported down", () -> Health.of(platform).contains("wait for Kafka to answer"));
            assertThat(Health.of(platform)).contains("down: Kafka");
            for (String service : RunningPlatform.SERVICES) {
                assertThat(platform.send(platform.request(service, null, "/q/health/ready"))
                                .statusCode())
                        .as(service)
                        .isEqualTo(200);
            }
        });
        Health.awaitAllUp(platform);
    }

    @Test
    void whatWasAcknowledgedSurvivesKillsInTheMiddleOfALoad(RunningPlatform platform) throws IOException {
        Path book = Books.example(platform, "KILL", "PLN");
        String before = Books.progress(platform);

        var load = CompletableFuture.supplyAsync(() -> platform.command("load", book));
        RunningPlatform.await(
                "the book is accepted",
                () -> load.isDone() || !Books.progress(platform).equals(before));
        Stream.of("index-calc", "market-data", "postgres", "kafka")
                .map(platform::process)
                .forEach(ProcessHandle::destroyForcibly);

        load.join().orThrow();
        Health.awaitAllUp(platform);
        Books.assertCloses(platform, Books.calculated(platform, book));
    }

    @Test
    void nothingOutlivesAKilledUpAndABackupBesideAnEmptyKafkaLosesNothing(RunningPlatform platform) throws IOException {
        Path book = Books.example(platform, "AGAIN", "CZK");
        platform.command("load", book, "--to", "2025-03-17").orThrow();
        Map<String, List<String>> before = allCloses(platform);
        Path backup = platform.newFolder().resolve("state.tar.gz");
        platform.command("backup", backup).orThrow();
        assertThat(Files.getPosixFilePermissions(backup)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        List<ProcessHandle> processes = platform.processes();

        platform.process("up").destroyForcibly();
        RunningPlatform.await(
                "every process has ended", () -> processes.stream().noneMatch(RunningPlatform::runs));
        assertThat(platform.command("restore", backup).err()).contains("a restore never replaces state");
        for (String state : List.of("kafka", "postgres", "credentials.properties")) {
            Folders.delete(platform.data().resolve(state));
        }
        platform.command("restore", backup).orThrow();
        platform.start();

        platform.command("load", book).orThrow();
        Books.assertCloses(platform, Books.calculated(platform, book));
        before.keySet().removeIf(index -> index.startsWith("AGAIN"));
        before.forEach((index, closes) -> Books.assertSame(index, Books.publishedCloses(platform, index), closes));
        platform.command("audit", "verify").orThrow();
    }

    @Test
    void noLogHoldsASecret(RunningPlatform platform) throws IOException {
        String wrong = "iw_" + "0f".repeat(32);
        platform.send(
                platform.request("market-data", null, "/api/v1/progress").header("Authorization", "Bearer " + wrong));
        List<String> secrets = Stream.of(
                        "database.password",
                        "kafka.password",
                        "kafka.feed.password",
                        "vendors.secret-key",
                        "operator.token",
                        "feed.token",
                        "committee.token")
                .map(platform::secret)
                .toList();

        try (Stream<Path> logs = Files.list(platform.data().resolve("logs"))) {
            assertThat(logs).hasSizeGreaterThan(6).allSatisfy(log -> assertThat(Files.readString(log))
                    .doesNotContain(secrets)
                    .doesNotContain(wrong, "whsec_", "PRIVATE KEY"));
        }
    }

    private static Map<String, List<String>> allCloses(RunningPlatform platform) throws IOException {
        Map<String, List<String>> closes = new TreeMap<>();
        Books.indices(platform).forEach(index -> closes.put(index, Books.publishedCloses(platform, index)));
        return closes;
    }
}
