package org.indexwerk.benchmarks.vendors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.FixMessages;
import org.indexwerk.testing.vendors.FixWire;

/**
 * A vendor with a FIX subscription to index values. It only scans for the fields that it needs: fifty full FIX engines
 * would take the machine from the service.
 */
final class Subscriber implements AutoCloseable {
    private static final String INCREMENTAL_REFRESH = "\u000135=X\u0001";
    private static final String ENTRY_DATE = "\u0001272=";
    private static final int DATE_AND_TIME_CHARS = "20240314\u0001273=12:00:00".length();
    private static final DateTimeFormatter ENTRY_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'\u0001273='HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter SENDING_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss.SSS", Locale.ROOT);

    /** Their answers are megabytes, which is more than the buffers between the two ends hold. */
    private static final int FILLING_REQUESTS = 30;

    private final FixWire wire;
    private String lastStamp = "";
    private long lastSecond;

    Subscriber(RunningPlatform platform, String name, List<String> indices) throws IOException {
        HttpResponse<String> added = platform.postJson(
                "publication",
                "operator",
                "/api/v1/vendors",
                "{\"name\": \"" + name + "\", \"licences\": [{\"all\": true}], \"channels\": {\"fix\": {}}}");
        if (added.statusCode() != 201) {
            throw new IOException("The vendor was not added: " + added.body());
        }
        JsonNode issued = new ObjectMapper().readTree(added.body()).at("/issued/fix");
        wire = new FixWire(issued.path("port").asInt(), name);
        // The interval outlasts the run, so no heartbeat is owed.
        wire.sendLogon(issued.path("password").asText(), "141=Y", "108=300").next("A");
        wire.send(FixMessages.subscribe("all", "3", indices.toArray(String[]::new)));
    }

    /** Reads one message, and records the delay of each level in it. */
    void read(Delays delays) throws IOException {
        String message = next();
        Instant arrived = Instant.now();
        if (!message.contains(INCREMENTAL_REFRESH)) {
            return;
        }
        int levels = 0;
        for (int at = message.indexOf(ENTRY_DATE); at >= 0; at = message.indexOf(ENTRY_DATE, at)) {
            at += ENTRY_DATE.length();
            if (!message.regionMatches(at, lastStamp, 0, DATE_AND_TIME_CHARS)) {
                delays.record(lastSecond, arrived, levels);
                levels = 0;
                lastStamp = message.substring(at, at + DATE_AND_TIME_CHARS);
                lastSecond = LocalDateTime.parse(lastStamp, ENTRY_TIME).toEpochSecond(ZoneOffset.UTC);
            }
            levels++;
        }
        delays.record(lastSecond, arrived, levels);
    }

    /** Asks for so much that the service's writes to this vendor block at once, if it reads no more. */
    void fillBuffers() throws IOException {
        for (int left = FILLING_REQUESTS; left > 0; left--) {
            wire.send(FixMessages.of("x", "320=" + (left == 1 ? "last" : "filling"), "559=4"));
        }
    }

    /** Reads up to the last answer to {@link #fillBuffers}, and returns when the service was able to write that. */
    Instant drainBuffers() throws IOException {
        String message = next();
        while (!message.contains("\u0001320=last\u0001") || !message.contains("\u0001893=Y\u0001")) {
            message = next();
        }
        int start = message.indexOf("\u000152=") + "\u000152=".length();
        return LocalDateTime.parse(message.substring(start, message.indexOf(1, start)), SENDING_TIME)
                .toInstant(ZoneOffset.UTC);
    }

    private String next() throws IOException {
        return wire.nextText().orElseThrow(() -> new IOException("The FIX connection was closed."));
    }

    @Override
    public void close() throws IOException {
        wire.close();
    }
}
