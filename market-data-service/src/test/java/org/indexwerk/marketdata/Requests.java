package org.indexwerk.marketdata;

import io.restassured.response.ValidatableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.TestClock;

/** The requests that the tests share. They run against one service, so each test has its own ids. */
public final class Requests {
    private Requests() {}

    public static ValidatableResponse get(String path) {
        return Callers.as("operator").get("/api/v1/" + path).then();
    }

    /** Single quotes stand for double ones. */
    public static ValidatableResponse postJson(String role, String path, String json) {
        return Callers.as(role)
                .contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/v1/" + path)
                .then();
    }

    /** As {@link #postJson}, naming the version that was seen. */
    public static ValidatableResponse postSeen(String role, String path, String version, String json) {
        return Callers.as(role)
                .header("If-Match", version)
                .contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/v1/" + path)
                .then();
    }

    public static ValidatableResponse postBook(String role, String path, Map<String, String> files) {
        return Callers.as(role)
                .contentType("application/zip")
                .body(zip(files))
                .post("/api/v1/" + path)
                .then();
    }

    public static byte[] zip(Map<String, String> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static String factorIndex(String id, String underlying) {
        return """
                id: %s
                currency: USD
                start: {date: 2020-03-12, level: 100}
                hours: {zone: Europe/Berlin, live: ["09:00-17:00"], close: "17:00"}
                factor: {underlying: %s, leverage: 2}
                """.formatted(id, underlying);
    }

    public static long newestBatch() {
        return get("progress").extract().jsonPath().getLong("batch");
    }

    /** The batch that a reply names, as it came over Kafka. */
    public static FactBatch sentBatch(ValidatableResponse reply, String path) {
        return FactBatch.decode(StreamPeer.get()
                .await("facts", reply.statusCode(200).extract().jsonPath().getLong(path)));
    }

    public static Instant mark() {
        return Instant.parse(get("feed").extract().path("mark"));
    }

    public static ConditionFactory eventually() {
        return Awaitility.await()
                .atMost(Duration.ofSeconds(90))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50));
    }

    /** Moves the clock past the time after which a feed counts as silent. */
    public static void outlastTheFeed() {
        Instant later = mark().plus(Duration.ofMinutes(5));
        TestClock.get().moveTo(later);
        eventually().until(() -> mark().isAfter(later.minusSeconds(61)));
    }

    /** By its name and labels, as Prometheus reads it. It must be there, even if nothing has happened yet. */
    public static double metric(String name) {
        return Callers.as("operator")
                .accept("text/plain")
                .get("/q/metrics")
                .asString()
                .lines()
                .filter(line -> line.replace(",}", "}").startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no metric " + name));
    }
}
