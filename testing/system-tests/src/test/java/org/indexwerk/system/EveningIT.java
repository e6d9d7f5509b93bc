package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.indexwerk.contracts.Messages;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.FileServer;
import org.indexwerk.testing.vendors.SftpServer;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A week with nobody at the desk. The closes come by SFTP, in a window of two days, and a second source checks them
 * by HTTP. It moves the clock far ahead, so only {@link ExportIT} comes after it.
 */
@Order(Integer.MAX_VALUE - 1)
@ExtendWith(SharedPlatform.class)
class EveningIT {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final LocalDate MONDAY = LocalDate.of(2029, 5, 14);
    private static final String HEADING = "date,instrument,close\n";
    private static final String HISTORY = "2029-05-11,PLUM,100\n2029-05-11,FIG,50\n";
    private static final List<String> INDICES = List.of("GROVE", "GROVE2X");

    /** What is true, by day. */
    private static final List<String> CLOSES = List.of(
            "2029-05-14,PLUM,101\n2029-05-14,FIG,51\n",
            "2029-05-15,PLUM,103\n2029-05-15,FIG,50.5\n",
            "2029-05-16,PLUM,102\n2029-05-16,FIG,52.04\n",
            "2029-05-17,PLUM,104\n2029-05-17,FIG,53\n",
            "2029-05-18,PLUM,105\n2029-05-18,FIG,52.5\n");

    private RunningPlatform platform;
    private Path outgoing;
    private FileServer web;
    private WebhookReceiver chat;

    @Test
    void aWeekOfMishapsEndsAtTheClosesOfCalcWithOneMessageForEachMatter(RunningPlatform shared) throws Exception {
        platform = shared;
        outgoing = platform.newFolder();
        Path book = book();
        try (SftpServer sftp = new SftpServer(outgoing, "EC").start(0);
                FileServer second = new FileServer();
                WebhookReceiver receiver = new WebhookReceiver(0)) {
            web = second;
            chat = receiver;
            setUp(book, sftp);
            try {
                aQuietMonday();
                aLateFileOnTuesday();
                aHalfWrittenFileOnWednesday();
                aRevisionOnThursday();
                aKilledServiceAndSourcesThatDifferOnFriday();

                Books.write(book, "prices/week.csv", HEADING + String.join("", CLOSES));
                Map<String, List<String>> calculated = Books.closes(Books.calculated(platform, book));
                eventually(() -> INDICES.forEach(index -> assertThat(levels(Books.publishedCloses(platform, index)))
                        .hasSize(6)
                        .isEqualTo(levels(calculated.get(index)))));
                eventually(() -> assertThat(messages("settled")).hasSize(3));
                assertThat(messages("open"))
                        .extracting(message -> message.at("/indexwerk/kind").asText())
                        .containsExactly("file", "correction", "doubt");
                assertThat(ask("collected-files?collector=grove").findValuesAsText("name"))
                        .hasSize(5)
                        .doesNotHaveDuplicates();
            } finally {
                Stream.of("grove-check", "grove").forEach(name -> platform.command("collector", "remove", name));
                Stream.of("grove", "revisions").forEach(name -> platform.command("notify", "remove", name));
            }
        }
    }

    private Path book() throws IOException {
        Path book = platform.newFolder();
        String common = """
                currency: EUR
                start: {date: 2029-05-11, level: 1000}
                hours: {zone: Europe/Berlin, close: "17:30"}
                """;
        Books.write(book, "indices/GROVE.yaml", "id: GROVE\n" + common + "basket: {weights: {PLUM: 50%, FIG: 50%}}\n");
        Books.write(
                book, "indices/GROVE2X.yaml", "id: GROVE2X\n" + common + "factor: {underlying: PLUM, leverage: 2}\n");
        Books.write(book, "instruments.csv", "id,currency,exchange\nOAK,EUR,XETR\nELM,EUR,XETR\n");
        Books.write(book, "prices/history.csv", HEADING + HISTORY);
        Books.write(book, "second_prices/history.csv", HEADING + HISTORY);
        return book;
    }

    private void setUp(Path book, SftpServer sftp) throws IOException {
        moveTo(0, "10:00");
        platform.command("load", book).orThrow();
        Path password = Files.writeString(platform.newFolder().resolve("password"), SftpServer.PASSWORD);
        command("collector add grove --sftp " + sftp.url() + "/closes-{date}.csv --host-key " + sftp.fingerprint()
                + " --secret-file " + password
                + " --as prices --every 1s --settle 1s --due 19:00 --zone Europe/Berlin --calendar XETR");
        command("collector add grove-check --url " + web.url("/{date:yyyyMMdd}.csv")
                + " --checks grove --at 18:15 --due 19:30 --every 1s --zone Europe/Berlin --calendar XETR");
        // The other tests' indices have matters of their own, and a correction that waits names no index.
        command("notify add grove --webhook " + chat.url()
                + " --index GROVE,GROVE2X --except service,holdup,feed,correction");
        command("notify add revisions --webhook " + chat.url() + " --kind correction");
    }

    private void aQuietMonday() throws IOException {
        evening(0);
        deliver(0, CLOSES.get(0));
        awaitClose(0);
    }

    private void aLateFileOnTuesday() throws IOException {
        evening(1);
        moveTo(1, "19:01");
        assertThat(awaitMessage(1)).contains("grove has no prices for 15 May 2029", "GROVE");

        moveTo(1, "19:10");
        deliver(1, CLOSES.get(0) + CLOSES.get(1));
        awaitClose(1);
    }

    /** It breaks off at 52.0, which the second source would bear out, and ends as 52.01. */
    private void aHalfWrittenFileOnWednesday() throws IOException {
        evening(2);
        deliver(2, CLOSES.get(1) + "2029-05-16,PLUM,102\n2029-05-16,FIG,52.0");
        Instant longSettled = platform.clock().instant().plusSeconds(3);
        eventually(() -> {
            JsonNode collector = ask("collectors/grove");
            assertThat(Instant.parse(collector.path("lookedAt").asText())).isAfter(longSettled);
            assertThat(collector.path("incomplete").toString()).contains("closes-2029-05-16.csv");
        });
        assertThat(Books.publishedCloses(platform, "GROVE")).hasSize(3);

        Files.writeString(outgoing.resolve("closes-2029-05-16.csv"), "1\n", StandardOpenOption.APPEND);
        awaitClose(2);
    }

    private void aRevisionOnThursday() throws IOException {
        evening(3);
        deliver(3, CLOSES.get(2) + CLOSES.get(3));
        awaitClose(3);
        assertThat(awaitMessage(2)).contains("revises the close of FIG on 2029-05-16 from 52.01 to 52.04");
        assertThat(Books.publishedCloses(platform, "GROVE")).allMatch(close -> close.endsWith(",1"));

        String number =
                ask("collected-files?collector=grove").at("/items/0/correction").asText();
        assertThat(command("correction show " + number)).containsPattern("GROVE +2029-05-16");
        command("correction approve " + number);
    }

    private void aKilledServiceAndSourcesThatDifferOnFriday() throws IOException {
        moveTo(4, "17:00");
        deliver(4, CLOSES.get(3) + CLOSES.get(4).replace("PLUM,105", "PLUM,108"));
        // Once it has seen the file: before it takes it, meanwhile, or just after.
        eventually(() -> assertThat(ask("collectors/grove") + " " + ask("collected-files?collector=grove"))
                .contains("closes-2029-05-18.csv"));
        ProcessHandle killed = platform.process("market-data");
        killed.destroyForcibly();
        killed.onExit().join();
        eventually(() -> assertThat(ask("collected-files?collector=grove")
                        .at("/items/0/name")
                        .asText())
                .isEqualTo("closes-2029-05-18.csv"));

        evening(4);
        assertThat(awaitMessage(3)).contains("GROVE", "PLUM", "108", "105");
        assertThat(Books.publishedCloses(platform, "GROVE")).hasSize(5);
        command("confirm PLUM 2029-05-18 --pick second --reason Exchange");
    }

    /** The second source is always on time, and right. */
    private void evening(int day) {
        web.serve(
                "/" + MONDAY.plusDays(day).format(DateTimeFormatter.BASIC_ISO_DATE) + ".csv",
                HEADING + CLOSES.get(day));
        moveTo(day, "18:15");
    }

    private void deliver(int day, String rows) throws IOException {
        Files.writeString(outgoing.resolve("closes-" + MONDAY.plusDays(day) + ".csv"), HEADING + rows);
    }

    private void moveTo(int day, String time) {
        platform.clock()
                .moveTo(MONDAY.plusDays(day)
                        .atTime(LocalTime.parse(time))
                        .atZone(BERLIN)
                        .toInstant());
    }

    private void awaitClose(int day) {
        eventually(() -> INDICES.forEach(
                index -> assertThat(Books.publishedCloses(platform, index)).hasSize(day + 2)));
    }

    /** The text of the week's first, second or third call. */
    private String awaitMessage(int number) {
        eventually(() -> assertThat(messages("open")).hasSizeGreaterThanOrEqualTo(number));
        return messages("open").get(number - 1).path("text").asText();
    }

    /** Without those about corrections that other tests have left waiting, which were told on Monday. */
    private List<JsonNode> messages(String stage) {
        return chat.attempts().stream()
                .map(WebhookReceiver.Call::json)
                .filter(message -> message.at("/indexwerk/stage").asText().equals(stage))
                .filter(message -> stage.equals("settled")
                        || !message.at("/indexwerk/kind").asText().equals("correction")
                        || message.path("text").asText().contains("collector:grove"))
                .toList();
    }

    private JsonNode ask(String route) {
        try {
            return Messages.json()
                    .readTree(platform.send(platform.request("market-data", "operator", "/api/v1/" + route))
                            .body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String command(String line) {
        return platform.command((Object[]) line.split(" ", -1)).orThrow().out();
    }

    /** Without their versions, since a restated close has a second one. */
    private static List<String> levels(List<String> closes) {
        return closes.stream().map(close -> close.replaceFirst(",\\d+$", "")).toList();
    }

    /** While market-data is down, a request fails. */
    private static void eventually(Runnable assertion) {
        await().atMost(Duration.ofSeconds(90))
                .ignoreExceptionsInstanceOf(CompletionException.class)
                .untilAsserted(assertion::run);
    }
}
