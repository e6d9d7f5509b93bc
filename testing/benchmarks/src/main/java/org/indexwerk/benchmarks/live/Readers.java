package org.indexwerk.benchmarks.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/** Visitors without a token, who each read one page or route of a random index after another. */
final class Readers implements AutoCloseable {
    private static final List<String> ROUTES = List.of(
            "/",
            "/?q=ID",
            "/indices/ID",
            "/api/v1/indices/ID",
            "/api/v1/indices/ID/levels",
            "/api/v1/indices/ID/intraday");
    private static final int VISITORS = 2;
    private static final int GAP_MILLIS = 200;

    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(VISITORS);
    private final List<Future<?>> visits = new ArrayList<>();
    private final Map<String, Histogram> micros = new ConcurrentSkipListMap<>();
    private final AtomicLong answered = new AtomicLong();
    private final AtomicLong failed = new AtomicLong();

    Readers(RunningPlatform platform, int baskets) {
        for (int visitor = 0; visitor < VISITORS; visitor++) {
            SplittableRandom random = new SplittableRandom(visitor);
            visits.add(threads.scheduleWithFixedDelay(
                    () -> read(platform, random, baskets), 0, GAP_MILLIS, TimeUnit.MILLISECONDS));
        }
    }

    void report(Scorecard card) {
        micros.forEach((route, times) -> {
            card.figure(route + ": half within", times.getValueAtPercentile(50) / 1e3, "ms");
            card.figure(route + ": 99% within", times.getValueAtPercentile(99) / 1e3, "ms");
        });
        card.figure("pages and routes read", (double) answered.get(), "");
        // A visit ends only by an exception.
        long ended = visits.stream().filter(Future::isDone).count();
        card.atMost("reads that failed", (double) (failed.get() + ended), 0, "");
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void read(RunningPlatform platform, SplittableRandom random, int baskets) {
        String id = String.format(Locale.ROOT, "B%06d", random.nextInt(baskets));
        String route = ROUTES.get(random.nextInt(ROUTES.size()));
        String path = route.replace("ID", id);
        long start = System.nanoTime();
        try {
            int status =
                    platform.send(platform.request("publication", null, path)).statusCode();
            (status == 200 ? answered : failed).incrementAndGet();
            micros.computeIfAbsent(route, unused -> new SynchronizedHistogram(2))
                    .recordValue((System.nanoTime() - start) / 1_000);
        } catch (CompletionException e) {
            failed.incrementAndGet();
        }
    }
}
