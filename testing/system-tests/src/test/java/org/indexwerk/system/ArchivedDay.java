package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;

/** A live day with a reset goes to the archive, and is then explained, exported and corrected from there. */
final class ArchivedDay {

    private final RunningPlatform platform;
    private final S3Server store;

    ArchivedDay(RunningPlatform platform, S3Server store) {
        this.platform = platform;
        this.store = store;
    }

    void run() throws IOException, SQLException {
        liveThroughADay();
        String ticks = get("market-data", "/api/v1/ticks?instrument=FERN");
        String explanation = get("index-calc", "/api/v1/indices/FERN4/closes/2027-03-23/explanation");
        assertThat(explanation).contains("85");

        letTheDayGrowOld();

        assertThat(get("market-data", "/api/v1/ticks?instrument=FERN")).isEqualTo(ticks);
        assertThat(get("index-calc", "/api/v1/indices/FERN4/closes/2027-03-23/explanation"))
                .isEqualTo(explanation);
        Path export = platform.newFolder().resolve("export");
        platform.command("export", export).orThrow();
        platform.run("reproduce", export).orThrow();
        correctTheTickOfTheReset(ticks);
        verifyFindsAChangedFile();
    }

    /** 87 breaches, and 85 is the adjustment price: 100 * (1 - 4 * 15%) = 40. A close 10% higher gives 56. */
    private void liveThroughADay() throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/FERN4.yaml", """
                id: FERN4
                currency: EUR
                start: {date: 2027-03-22, level: 100}
                hours: {zone: UTC, live: ["09:00-12:00"], every: 1s, close: "12:00"}
                factor: {underlying: FERN, leverage: 4, resetLevel: 12.5%}
                """);
        Books.write(book, "prices/FERN.csv", "date,close\n2027-03-22,100\n");
        platform.command("load", book).orThrow();
        platform.postJson("market-data", "feed", "/api/v1/ticks", """
                {"source": "forest", "sequence": 1, "ticks": [{"instrument": "FERN", "price": 94},
                  {"instrument": "FERN", "price": 87}, {"instrument": "FERN", "price": 85}]}""");
        platform.clock().moveTo(Instant.parse("2027-03-23T12:30:00Z"));
        Books.write(book, "prices/FERN.csv", "date,close\n2027-03-22,100\n2027-03-23,93.5\n");
        platform.command("load", book).orThrow();
        RunningPlatform.await(
                "the day has closed",
                () -> Books.publishedCloses(platform, "FERN4").size() == 2);
        assertThat(Books.publishedCloses(platform, "FERN4")).endsWith("2027-03-23,56.00,official,1");
    }

    /** Partitions go by the database's clock, which a test cannot move. So entries are written into a later day's. */
    private void letTheDayGrowOld() throws SQLException {
        String last = Databases.query(platform, "market_data", "SELECT last_entry FROM market_clock")
                .get(0);
        Databases.execute(platform, "market_data", """
                ALTER TABLE outbox ALTER appended_at SET DEFAULT now() + interval '36 hours';
                UPDATE tick_partition SET ends_at = ends_at - interval '1 year' WHERE ends_at <= now() + interval '1 day'""");
        platform.clock().moveTo(Instant.parse("2027-03-23T12:40:00Z"));
        String kept = "SELECT count(*) FROM %s WHERE stream = 'ticks' AND number <= " + last;
        RunningPlatform.await("both services have dropped the ticks", () -> {
            PlatformClient.pause(200);
            return Databases.query(platform, "market_data", kept.formatted("outbox"))
                            .equals(List.of("0"))
                    && Databases.query(platform, "index_calc", kept.formatted("inbox"))
                            .equals(List.of("0"));
        });
    }

    /** With 80 as the adjustment price: 100 * (1 - 4 * 20%) = 20, and 20 * (1 + 4 * (93.5 / 80 - 1)) = 33.5. */
    private void correctTheTickOfTheReset(String ticks) throws IOException {
        String time = new ObjectMapper().readTree(ticks).at("/items/2/time").asText();
        String sent = Stream.of(94, 87, 80)
                .map(price -> "{\"instrument\": \"FERN\", \"time\": \"" + time + "\", \"price\": " + price + "}")
                .collect(Collectors.joining(",", "{\"ticks\": [", "]}"));
        HttpResponse<String> reply =
                platform.postJson("market-data", "operator", "/api/v1/corrections?reason=misprint", sent);
        assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 201);
        RunningPlatform.await("the close is restated", () -> Books.publishedCloses(platform, "FERN4")
                .contains("2027-03-23,33.50,official,2"));
    }

    private void verifyFindsAChangedFile() throws IOException {
        String name = "ticks/000000000001.gz";
        platform.command("audit", "verify").orThrow();
        byte[] original = store.read(name);
        byte[] content = new GZIPInputStream(new ByteArrayInputStream(original)).readAllBytes();
        content[content.length - 1] ^= 1;
        ByteArrayOutputStream forged = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(forged)) {
            out.write(content);
        }
        store.replace(name, forged.toByteArray());
        assertThat(platform.command("audit", "verify").out()).contains("DAMAGED", name + " does not hold the ticks");
        store.replace(name, original);
    }

    private String get(String service, String path) {
        HttpResponse<String> reply = platform.send(platform.request(service, "operator", path));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return reply.body();
    }
}
