package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.servers.Ports;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.WebhookReceiver;

/** Works with an earlier release by its own commands, and keeps what it stored and what it had published. */
final class ReleaseLife implements AutoCloseable {
    static final String PRIVATE = "OLDPAY4VT";
    static final String LICENSED = "OLDPAY4";
    static final String LIVE_LEVELS = "/api/v1/indices/BEAT/intraday?date=2027-03-23";

    /** Nothing listens here while the release runs, so all its deliveries stay pending. */
    final int webhookPort = Ports.freeBlock();

    final Map<String, List<String>> closes = new TreeMap<>();
    final Path stopped;
    final Path killed;
    final Path backup;
    final Path export;
    final Path interruptedBook;
    final String token;
    final List<String> liveLevels;
    private final RunningPlatform release;

    ReleaseLife(Path checkout) throws IOException {
        release = new RunningPlatform(List.of(checkout.resolve("indexwerk").toString()))
                .withClockAt(SharedPlatform.START)
                .withEnvironment("INDEXWERK_SERVICE_OPTS", "-XX:TieredStopAtLevel=1");
        killed = release.data();
        stopped = killed.resolveSibling("stopped");
        backup = release.newFolder().resolve("state.tar.gz");
        export = release.newFolder();
        interruptedBook = Books.example(release, "CUT", "NZD");
        release.start();
        token = release.token("operator");

        loadTheRealBook();
        correctAndDecide();
        liveLevels = feedTicks();
        Books.indices(release).forEach(index -> closes.put(index, Books.publishedCloses(release, index)));
        release.command("export", export).orThrow();
        release.command("backup", backup).orThrow();
        assertThat(release.stop()).isZero();
        Process copy = new ProcessBuilder("cp", "-a", killed.toString(), stopped.toString()).start();
        assertThat(copy.onExit().join().exitValue()).isZero();

        release.start();
        killInTheMiddleOfALoad();
    }

    /** Without its confirmations, which the release's users did not have. */
    private void loadTheRealBook() throws IOException {
        Path real = SharedPlatform.ROOT.resolve("../shared/books/real");
        if (!Files.isDirectory(real)) {
            System.out.println("The reference books are not beside this checkout, so only generated ones are loaded.");
            return;
        }
        Path book = release.newFolder();
        try (Stream<Path> files = Files.walk(real)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = book.resolve(real.relativize(file).toString());
                Files.createDirectories(target.getParent());
                Files.write(target, Files.readAllBytes(file));
            }
        }
        Files.deleteIfExists(book.resolve("confirmations.csv"));
        release.command("load", book).orThrow();
    }

    private void correctAndDecide() throws IOException {
        Path book = Books.example(release, "OLD", "AUD");
        release.command("vendor", "private", PRIVATE).orThrow();
        release.command("vendor", "add", "away", "--webhook", WebhookReceiver.urlOn(webhookPort), "--index", LICENSED)
                .orThrow();
        release.command("load", book).orThrow();

        Path actions = book.resolve("actions.csv");
        Files.writeString(
                actions, Files.readString(actions).replaceFirst("(ERLE,cash_dividend,2025-04-07,)[0-9.]+", "$10.75"));
        release.command("load", book, "--correct", "The dividend was 0.75").orThrow();
        assertThat(Books.publishedCloses(release, LICENSED)).anyMatch(row -> row.endsWith(",2"));

        release.command(
                        "committee",
                        "propose",
                        "rescale",
                        "OLDSILVER4",
                        "--factor=10",
                        "--effective=2027-06-01",
                        "--reason=Rounding distorts the returns")
                .orThrow();
        for (String member : List.of("chair", "member-2", "member-3")) {
            release.command("committee", "vote", 1, "for", "--as", member).orThrow();
        }
    }

    private List<String> feedTicks() throws IOException {
        Path book = release.newFolder();
        Books.write(book, "indices/BEAT.yaml", """
                id: BEAT
                currency: EUR
                start: {date: 2027-03-22, level: 100}
                hours: {zone: UTC, live: ["09:00-17:00"], every: 1s, close: "17:00"}
                basket: {returns: gross, weights: {DRUM: 100%}}
                """);
        Books.write(book, "prices/DRUM.csv", "date,close\n2027-03-22,100\n");
        release.command("load", book).orThrow();
        for (int sequence = 1; sequence <= 20; sequence++) {
            tick(release, sequence, 100 + sequence / 10.0);
            PlatformClient.pause(250);
        }
        RunningPlatform.await("the last tick has its level", () -> release.published(LIVE_LEVELS).stream()
                .anyMatch(row -> row.endsWith(",102.00")));
        return release.published(LIVE_LEVELS);
    }

    static void tick(RunningPlatform platform, int sequence, double price) {
        String tick = "{\"source\": \"drum\", \"sequence\": %d, \"instrument\": \"DRUM\", \"price\": %s}"
                .formatted(sequence, price);
        assertThat(platform.postJson("market-data", "feed", "/api/v1/ticks", tick)
                        .body())
                .contains("\"accepted\":1");
    }

    private void killInTheMiddleOfALoad() {
        String before = Books.progress(release);
        var load = CompletableFuture.supplyAsync(() -> release.command("load", interruptedBook), FaultRun.OWN_THREAD);
        RunningPlatform.await(
                "the book is accepted",
                () -> load.isDone() || !Books.progress(release).equals(before));
        List<ProcessHandle> processes = release.processes();
        processes.forEach(ProcessHandle::destroyForcibly);
        // The command would wait minutes for its platform to come back.
        ProcessHandle.current()
                .descendants()
                .filter(process -> process.info().commandLine().orElse("").contains(interruptedBook.toString()))
                .forEach(ProcessHandle::destroyForcibly);
        RunningPlatform.await("the release has ended", () -> processes.stream().noneMatch(RunningPlatform::runs));
        assertThat(load.join().status()).as("the load's status").isNotZero();
    }

    @Override
    public void close() throws IOException {
        release.close();
    }
}
