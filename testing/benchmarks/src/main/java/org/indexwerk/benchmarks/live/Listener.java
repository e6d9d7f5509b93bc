package org.indexwerk.benchmarks.live;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.indexwerk.testing.RunningPlatform;

/** A subscriber, which notes how long after its instant each level arrives. */
final class Listener implements AutoCloseable {
    private static final String LEVELS = "data:[";
    private static final String TIME = "\"time\":\"";
    private static final int TIME_LENGTH = "2020-03-16T08:00:15Z".length();

    private final HttpURLConnection http;
    private final List<Arrival> arrivals = new ArrayList<>();
    private volatile long newestSecond;

    /** Levels of one instant that came in one message. */
    private record Arrival(long epochSecond, int levels, long delayMillis) {}

    /** What came of the levels that were due. One that never came counts as infinitely late. */
    record Delays(long missed, double medianMillis, double p99Millis, double longestMillis) {}

    /** {@code query} chooses the indices, and is empty for all. */
    Listener(RunningPlatform platform, String query) throws IOException {
        http = (HttpURLConnection)
                platform.uri("publication", "/api/v1/stream" + query).toURL().openConnection();
        http.setRequestProperty("Authorization", "Bearer " + platform.token("operator"));
        http.setRequestProperty("Accept", "text/event-stream");
        BufferedReader lines =
                new BufferedReader(new InputStreamReader(http.getInputStream(), StandardCharsets.ISO_8859_1), 1 << 17);
        Thread reader = new Thread(() -> read(lines), "listener");
        reader.setDaemon(true);
        reader.start();
    }

    /** Waits until the levels from the one second to the other have had their chance. */
    Delays delays(long firstSecond, long lastSecond, int indices) {
        RunningPlatform.await("the levels after the run arrive", () -> newestSecond > lastSecond);
        List<Arrival> due;
        synchronized (arrivals) {
            due = arrivals.stream()
                    .filter(arrival -> arrival.epochSecond() >= firstSecond && arrival.epochSecond() <= lastSecond)
                    .sorted(Comparator.comparingLong(Arrival::delayMillis))
                    .toList();
        }
        long expected = (lastSecond - firstSecond + 1) * indices;
        return new Delays(
                expected - due.stream().mapToLong(Arrival::levels).sum(),
                delayOf(due, expected * 0.5),
                delayOf(due, expected * 0.99),
                delayOf(due, (double) expected));
    }

    /** Waits until the levels of that many more seconds have come. */
    void awaitSeconds(int seconds) {
        long last = Instant.now().getEpochSecond() + seconds;
        RunningPlatform.await("the levels go on", () -> newestSecond >= last);
    }

    /** The longest time without a new level, from before the work until after it. */
    double longestGapMillis(Runnable work) {
        awaitSeconds(1);
        long from = newestSecond;
        work.run();
        awaitSeconds(1);
        long[] times;
        synchronized (arrivals) {
            times = arrivals.stream()
                    .filter(arrival -> arrival.epochSecond() >= from)
                    .mapToLong(arrival -> arrival.epochSecond() * 1000 + arrival.delayMillis())
                    .toArray();
        }
        return (double) IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .max()
                .orElseThrow();
    }

    private static double delayOf(List<Arrival> quickestFirst, double rank) {
        long levels = 0;
        for (Arrival arrival : quickestFirst) {
            levels += arrival.levels();
            if (levels >= rank) {
                return (double) arrival.delayMillis();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private void read(BufferedReader lines) {
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(LEVELS)) {
                    count(line, System.currentTimeMillis());
                }
            }
        } catch (IOException e) {
            // Closed. If that was too early, the levels count as missed.
        }
    }

    private void count(String levels, long nowMillis) {
        int at = levels.indexOf(TIME);
        while (at >= 0) {
            String time = levels.substring(at + TIME.length(), at + TIME.length() + TIME_LENGTH);
            int alike = 0;
            for (;
                    at >= 0 && levels.startsWith(time, at + TIME.length());
                    at = levels.indexOf(TIME, at + TIME_LENGTH)) {
                alike++;
            }
            Instant instant = Instant.parse(time);
            synchronized (arrivals) {
                arrivals.add(new Arrival(instant.getEpochSecond(), alike, nowMillis - instant.toEpochMilli()));
            }
            newestSecond = instant.getEpochSecond();
        }
    }

    @Override
    public void close() {
        http.disconnect();
    }
}
