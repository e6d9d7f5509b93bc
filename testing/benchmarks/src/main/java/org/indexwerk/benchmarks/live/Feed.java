package org.indexwerk.benchmarks.live;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.indexwerk.testing.RunningPlatform;

/** Sends ticks over REST at a set rate, from a few connections that each wait for their receipt. */
final class Feed {
    private static final int CONNECTIONS = 4;
    private static final int MESSAGES_A_SECOND = 25;
    private static final int MOST_A_MESSAGE = 10_000;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final URI uri;
    private final String token;
    private final AtomicLong sequence = new AtomicLong();

    Feed(RunningPlatform platform) {
        uri = platform.uri("market-data", "/api/v1/ticks");
        token = platform.token("feed");
    }

    /** Returns the ticks a second that were acknowledged as durable. A message that is overdue goes out at once. */
    double run(double ticksASecond, int seconds) {
        int size = (int) Math.min(MOST_A_MESSAGE, Math.ceil(ticksASecond / MESSAGES_A_SECOND));
        long start = System.nanoTime();
        long end = start + seconds * 1_000_000_000L;
        AtomicLong messages = new AtomicLong();
        AtomicLong accepted = new AtomicLong();
        Executor ownThread = task -> new Thread(task, "feed").start();
        Runnable connection = () -> {
            while (true) {
                long due = start + (long) (messages.getAndIncrement() * 1e9 * size / ticksASecond);
                if (Math.max(due, System.nanoTime()) >= end) {
                    return;
                }
                LockSupport.parkNanos(due - System.nanoTime());
                accepted.addAndGet(post(message(size)));
            }
        };
        IntStream.range(0, CONNECTIONS)
                .mapToObj(unused -> CompletableFuture.runAsync(connection, ownThread))
                .toList()
                .forEach(CompletableFuture::join);
        return accepted.get() * 1e9 / (Math.max(end, System.nanoTime()) - start);
    }

    private byte[] message(int size) {
        long first = sequence.getAndAdd(size);
        RandomTicks ticks = new RandomTicks(first);
        StringBuilder json = new StringBuilder(64 * size + 64)
                .append("{\"source\":\"benchmark\",\"sequence\":")
                .append(first)
                .append(",\"ticks\":");
        long now = System.currentTimeMillis();
        for (int i = 0; i < size; i++) {
            ticks.append(json.append(i == 0 ? '[' : ','), now);
        }
        return json.append("]}").toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    // The old client takes far less processor time than the new one, and shares the machine with what is measured.
    private long post(byte[] message) {
        try {
            HttpURLConnection http = (HttpURLConnection) uri.toURL().openConnection();
            http.setRequestProperty("Authorization", "Bearer " + token);
            http.setRequestProperty("Content-Type", "application/json");
            http.setRequestProperty("Accept", "application/json");
            http.setReadTimeout(60_000);
            http.setDoOutput(true);
            http.setFixedLengthStreamingMode(message.length);
            try (OutputStream body = http.getOutputStream()) {
                body.write(message);
            }
            try (InputStream receipt = http.getInputStream()) {
                return JSON.readTree(receipt.readAllBytes())
                        .required("accepted")
                        .asLong();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
