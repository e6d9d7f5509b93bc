package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.RunningPlatform.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** It comes last, so that its exports must also reproduce whatever the other tests have left on the platform. */
@Order(Integer.MAX_VALUE)
@ExtendWith(SharedPlatform.class)
class ExportIT {
    private static RunningPlatform platform;

    @BeforeAll
    static void loadABook(RunningPlatform shared) throws IOException {
        platform = shared;
        platform.clock().moveTo(Instant.parse("2029-06-05T10:00:00Z"));
        Path book = platform.newFolder();
        Books.write(book, "indices/PAIR.yaml", """
                id: PAIR
                currency: EUR
                start: {date: 2029-05-28, level: 100}
                basket: {weights: {LEFT: 50%, RIGHT: 50%}}
                """);
        Books.write(book, "indices/QUICK.yaml", """
                id: QUICK
                currency: EUR
                start: {date: 2029-06-04, level: 100}
                hours: {live: ["09:00-17:30"], every: 1s, close: "17:30"}
                factor: {underlying: SWIFT, leverage: 4, resetLevel: 12.5%}
                """);
        Books.write(book, "prices/all.csv", """
                date,instrument,close
                2029-05-28,LEFT,100
                2029-05-28,RIGHT,100
                2029-05-29,LEFT,110
                2029-06-04,SWIFT,100
                """);
        platform.command("load", book).orThrow();
    }

    @Test
    @Order(1)
    void anExportReproducesLiveLevelsAResetAndAForcedCloseBeforeAndAfterARestatement() throws IOException {
        post("index-calc", "/api/v1/indices/PAIR/closes/2029-05-30?reason=exchange%20outage");
        // 87 is beyond the band, and 85 confirms it.
        // 87 breaches, 85 is the adjustment price: 100 * (1 - 4 * 15%) = 40. Then 10% up gives 56.
        var receipt = platform.postJson("market-data", "feed", "/api/v1/ticks", """
                {"source": "wire", "sequence": 1, "ticks": [
                  {"instrument": "SWIFT", "price": 99}, {"instrument": "SWIFT", "price": 87},
                  {"instrument": "SWIFT", "price": 85}, {"instrument": "SWIFT", "price": 93.5}]}""");
        assertThat(receipt.body()).contains("\"accepted\":3", "\"held\":1");
        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            assertThat(Books.publishedCloses(platform, "PAIR")).hasSize(3);
            assertThat(platform.published("/api/v1/indices/QUICK/intraday")).anyMatch(row -> row.endsWith(",56.00"));
        });
        Path late = platform.newFolder();
        Books.write(late, "prices/late.csv", "date,instrument,close\n2029-05-29,RIGHT,120\n");
        platform.command("load", late);
        String accepted = platform.command("audit", "search", "--action", "input.accept", "--limit", "1", "--csv")
                .orThrow()
                .out()
                .lines()
                .toList()
                .get(1)
                .split(",", 2)[0];

        // The late close had been accepted at that moment, and nothing had been published from it.
        Path before = export("--as-of", accepted);
        Path after = export();

        assertThat(calculated(before, "PAIR", "levels.csv"))
                .hasSize(3)
                .last()
                .asString()
                .startsWith("PAIR,2029-05-30,105.00,");
        assertThat(calculated(after, "PAIR", "levels.csv"))
                .hasSize(3)
                .last()
                .asString()
                .startsWith("PAIR,2029-05-30,115.00,");
        assertThat(calculated(after, "QUICK", "intraday.csv")).last().asString().endsWith(",56.00");
        assertThat(platform.command("levels", "PAIR", "--known-at", accepted).out())
                .endsWith("2029-05-30,105.00,official,1\n");
        assertThat(platform.run("reproduce", after).orThrow().out()).doesNotContain(" 0 intraday");
    }

    @Test
    @Order(2)
    void theRecordsAreIntactAndSayWhoDidWhat() throws IOException {
        assertThat(platform.command("audit", "search", "--subject", "PAIR", "--who", "operator")
                        .out())
                .contains("close.force", "2029-05-30", "exchange outage");
        assertThat(platform.command("audit", "verify").orThrow().out()).contains("publication", "intact");

        Path anchors = platform.data().resolve("anchors.txt");
        Path ahead = Files.writeString(
                platform.newFolder().resolve("ahead.txt"),
                Files.readString(anchors).replaceAll("market-data \\d+", "market-data 999999999"));
        Outcome cutOff = platform.command("audit", "verify", "--against", ahead);
        assertThat(cutOff.out()).contains("DAMAGED", "market-data: The chain once had link 999999999");
        assertThat(cutOff.status()).isEqualTo(1);
        assertThat(platform.command("audit", "purge", "--before", "2028-01-01", "--reason", "space")
                        .err())
                .contains("five years");
    }

    private static Path export(String... options) throws IOException {
        Path folder = platform.newFolder();
        Outcome outcome = options.length == 0
                ? platform.command("export", folder)
                : platform.command("export", folder, options[0], options[1]);
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
        return folder;
    }

    private static List<String> calculated(Path export, String index, String file) throws IOException {
        Path out = platform.newFolder();
        platform.run("calc", export, "--index", index, "--out", out).orThrow();
        return Files.readAllLines(out.resolve(file)).stream().skip(1).toList();
    }

    private static void post(String service, String path) {
        var reply = platform.send(platform.request(service, "operator", path).POST(BodyPublishers.noBody()));
        assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 204);
    }
}
