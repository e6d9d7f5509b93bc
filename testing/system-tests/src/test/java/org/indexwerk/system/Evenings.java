package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.WebhookReceiver;

/** One evening after another, beside a fault run. A collector takes each day's close, and every third is doubted and confirmed. */
final class Evenings implements AutoCloseable {

    static final String INSTRUMENT = "DUSK";

    private static final String INDEX = "EVENINGS";
    private static final LocalDate START = LocalDate.of(2016, 1, 4);

    private final RunningPlatform platform;
    private final Path book;
    private final Path incoming;
    private final WebhookReceiver chat = new WebhookReceiver(0);
    private final List<LocalDate> doubted = new ArrayList<>();
    private final CompletableFuture<Void> playing;
    private volatile boolean ended;

    Evenings(RunningPlatform platform) throws IOException {
        this.platform = platform;
        book = platform.newFolder();
        incoming = platform.newFolder();
        Books.write(
                book,
                "indices/index.yaml",
                "{id: %s, currency: EUR, start: {date: %s, level: 100}, basket: {weights: {%s: 100%%}}}"
                        .formatted(INDEX, START, INSTRUMENT));
        Books.write(book, "prices/start.csv", closeOn(START, 100));
        platform.command("load", book).orThrow();
        platform.command(
                        "collector",
                        "add",
                        "dusk",
                        "--folder",
                        incoming,
                        "--as",
                        "prices",
                        "--every",
                        "1s",
                        "--settle",
                        "0s")
                .orThrow();
        platform.command("notify", "add", "dusk", "--webhook", chat.url(), "--index", INDEX, "--kind", "doubt")
                .orThrow();
        playing = CompletableFuture.runAsync(this::play, FaultRun.OWN_THREAD);
    }

    private void play() {
        LocalDate day = START;
        for (int evening = 1; !ended; evening++) {
            day = day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
            // The close goes to three times its size and back, which no action explains.
            deliver(day, (evening / 3 % 2 == 0 ? 100 : 300) + evening % 3);
            if (evening % 3 == 0) {
                confirmOnceTold(day);
            }
            LocalDate due = day;
            RunningPlatform.await("the close of " + due, () -> isPublished(due));
        }
    }

    private void deliver(LocalDate day, int close) {
        try {
            Books.write(book, "prices/" + day + ".csv", closeOn(day, close));
            Path part = Files.writeString(incoming.resolve(day + ".part"), closeOn(day, close));
            Files.move(part, incoming.resolve(day + ".csv"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void confirmOnceTold(LocalDate day) {
        doubted.add(day);
        RunningPlatform.await(
                "the message about " + day, () -> !messagesAbout(day).isEmpty());
        assertThat(isPublished(day)).as("a close on the doubted %s", day).isFalse();
        platform.run("confirm", INSTRUMENT, day, "--book", book, "--reason", "It is real")
                .orThrow();
        // A command that fails in an outage may have been carried out.
        RunningPlatform.await(
                day + " is confirmed",
                () -> isPublished(day)
                        || platform.command("confirm", INSTRUMENT, day, "--reason", "It is real")
                                        .status()
                                == 0);
    }

    /** By the database, since the replica that serves the routes may be away. */
    private boolean isPublished(LocalDate day) {
        PlatformClient.pause(500);
        return !Databases.query(
                        platform,
                        "publication",
                        "SELECT 1 FROM closes JOIN indices ON key = index_key WHERE id = '%s' AND date = '%s'"
                                .formatted(INDEX, day))
                .isEmpty();
    }

    /** Their ids. One that is sent again after a kill keeps its id. */
    private Set<String> messagesAbout(LocalDate day) {
        return chat.attempts().stream()
                .filter(call -> call.json().at("/indexwerk/stage").asText().equals("open"))
                .filter(call -> call.json().path("text").asText().contains("on " + day + ", and no action"))
                .map(WebhookReceiver.Call::id)
                .collect(Collectors.toSet());
    }

    /** Ends the evenings, and returns what was checked. */
    String assertAllWentRight() throws IOException {
        ended = true;
        playing.join();
        Books.assertCloses(platform, Books.calculated(platform, book));
        assertThat(doubted).isNotEmpty().allSatisfy(day -> assertThat(messagesAbout(day))
                .hasSize(1));
        int files = incoming.toFile().list().length;
        assertThat(Databases.query(platform, "market_data", "SELECT name FROM collected_file"))
                .doesNotHaveDuplicates()
                .hasSize(files);
        return files + " files, and " + doubted.size() + " doubts with one message each";
    }

    private static String closeOn(LocalDate day, int close) {
        return "date,instrument,close\n" + day + "," + INSTRUMENT + "," + close + "\n";
    }

    @Override
    public void close() {
        ended = true;
        chat.close();
    }
}
