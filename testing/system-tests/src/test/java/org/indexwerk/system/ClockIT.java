package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Two weeks around Easter 2027, for an index of two Xetra stocks that closes at 17:30 in Berlin. */
@Order(2)
@ExtendWith(SharedPlatform.class)
class ClockIT {
    private static final String DEFINITION = """
            id: EASTER
            name: Easter
            currency: EUR
            start: {date: 2027-03-22, level: 100}
            hours: {zone: Europe/Berlin, close: "17:30"}
            basket: {weights: {EGG: 50%, HARE: 50%}}
            """;
    private static final String LIVE_DEFINITION = """
            id: SPRING
            name: Spring
            currency: EUR
            start: {date: 2027-04-05, level: 100}
            hours: {zone: Europe/Berlin, live: ["09:00-17:30"], every: 1s, close: "17:30"}
            factor: {underlying: TULIP, leverage: 4, resetLevel: 12.5%}
            """;

    private static Path book;
    private static RunningPlatform platform;
    private static LocalDate fillerDate = LocalDate.of(2020, 1, 1);

    @BeforeAll
    static void writeTheBook(RunningPlatform shared) throws IOException {
        platform = shared;
        book = platform.newFolder();
        Books.write(book, "indices/EASTER.yaml", DEFINITION);
        Books.write(book, "instruments.csv", "id,currency,exchange\nEGG,EUR,XETR\nHARE,EUR,XETR\n");
        Books.write(book, "prices/all.csv", "date,instrument,close\n2027-03-22,EGG,100\n2027-03-22,HARE,100\n");
    }

    @Test
    @Order(1)
    void aDayClosesOnlyOnceItsCloseTimeHasPassed() throws IOException {
        load("2027-03-23T16:00:00Z", "2027-03-23,EGG,102", "2027-03-23,HARE,104");
        assertThat(closes()).containsExactly("2027-03-22,100.00,official,1");

        closesOnTheClock("2027-03-23T16:30:01Z", "2027-03-23,103.00,official,1");
    }

    @Test
    @Order(2)
    void aMissingCloseIsAwaitedUntilTheCutOffAndThenCarried() throws IOException {
        load("2027-03-24T18:00:00Z", "2027-03-24,EGG,106");
        assertThat(lastClose()).startsWith("2027-03-23");
        assertThat(state()).contains("waiting", "HARE");

        closesOnTheClock("2027-03-24T18:30:01Z", "2027-03-24,105.00,official,1");
    }

    @Test
    @Order(3)
    void aHolidayClosesOnTheClockAndAWeekendHasNoClose() throws IOException {
        load("2027-03-26T16:00:00Z", "2027-03-25,EGG,110", "2027-03-25,HARE,110");
        assertThat(lastClose()).isEqualTo("2027-03-25,110.00,official,1");

        closesOnTheClock("2027-03-26T16:30:01Z", "2027-03-26,110.00,official,1");
        load("2027-03-28T22:00:00Z");
        assertThat(lastClose()).startsWith("2027-03-26");
    }

    @Test
    @Order(4)
    void inSummerTimeTheCloseIsAnHourEarlierInUtc() throws IOException {
        load("2027-03-29T15:00:00Z");
        assertThat(lastClose()).startsWith("2027-03-26");

        closesOnTheClock("2027-03-29T15:30:01Z", "2027-03-29,110.00,official,1");
    }

    @Test
    @Order(5)
    void anOutageYieldsNoStaleClosesUntilAnOperatorForcesOne() throws IOException {
        load("2027-04-02T20:00:00Z");
        assertThat(lastClose()).startsWith("2027-03-29");
        assertThat(state()).contains("waiting", "2027-03-30", "EGG");

        var forced =
                platform.send(platform.request("index-calc", "operator", "/api/v1/indices/EASTER/closes/2027-03-30")
                        .POST(BodyPublishers.noBody()));

        assertThat(forced.statusCode()).as(forced.body()).isBetween(200, 204);
        eventually(() -> assertThat(lastClose()).isEqualTo("2027-03-30,110.00,official,1"));
        assertThat(closes()).hasSize(7).allMatch(close -> close.endsWith(",1"));
    }

    @Test
    @Order(6)
    void liveTicksGiveALevelEachSecondAndAResetAtOnce() throws IOException {
        Books.write(book, "indices/SPRING.yaml", LIVE_DEFINITION);
        load("2027-04-06T10:00:00Z", "2027-04-05,TULIP,100");

        tick(1, "101", "accepted");
        eventually(() -> assertThat(liveLevels())
                .filteredOn(row -> row.endsWith(",104.00"))
                .hasSizeGreaterThan(2));

        // 87 breaches, 85 is the adjustment price: 100 * (1 - 4 * 15%) = 40. Then 10% up: 40 * (1 + 4 * 10%) = 56.
        tick(2, "87", "held");
        tick(3, "85", "accepted");
        tick(4, "93.5", "accepted");
        eventually(() -> assertThat(liveLevels()).last().asString().endsWith(",56.00"));
        assertThat(platform.published("/api/v1/indices/SPRING/events"))
                .filteredOn(row -> row.contains(",reset,"))
                .hasSize(1);
    }

    /** Loads at that time, with one unrelated new fact, so that it returns only when all has caught up with the clock. */
    private static void load(String time, String... closes) throws IOException {
        platform.clock().moveTo(Instant.parse(time));
        fillerDate = fillerDate.plusWeeks(1);
        Files.write(book.resolve("prices/all.csv"), List.of(closes), StandardOpenOption.APPEND);
        Files.write(book.resolve("prices/all.csv"), List.of(fillerDate + ",FILLER,1"), StandardOpenOption.APPEND);
        platform.command("load", book).orThrow();
    }

    private static void closesOnTheClock(String time, String close) {
        platform.clock().moveTo(Instant.parse(time));
        eventually(() -> assertThat(lastClose()).isEqualTo(close));
    }

    private static void tick(int sequence, String price, String outcome) {
        String tick = "{\"source\": \"garden\", \"sequence\": " + sequence + ", \"instrument\": \"TULIP\", \"price\": "
                + price + "}";
        assertThat(platform.postJson("market-data", "feed", "/api/v1/ticks", tick)
                        .body())
                .contains("\"" + outcome + "\":1");
    }

    private static void eventually(Runnable assertion) {
        await().atMost(Duration.ofSeconds(90)).untilAsserted(assertion::run);
    }

    private static List<String> liveLevels() {
        return platform.published("/api/v1/indices/SPRING/intraday?date=2027-04-06");
    }

    private static List<String> closes() {
        return Books.publishedCloses(platform, "EASTER");
    }

    private static String lastClose() {
        List<String> closes = closes();
        return closes.get(closes.size() - 1);
    }

    private static String state() {
        return platform.send(platform.request("index-calc", "operator", "/api/v1/indices/EASTER"))
                .body();
    }
}
