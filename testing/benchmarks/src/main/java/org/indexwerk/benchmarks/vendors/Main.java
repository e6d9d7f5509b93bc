package org.indexwerk.benchmarks.vendors;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.HdrHistogram.Histogram;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/**
 * How much one stalled FIX vendor delays the others, on the whole platform. Rounds with and without the stall take
 * turns, so that warming up and other load on the machine fall on both alike.
 */
public final class Main {
    private static final int VENDORS = 50;
    private static final int INDICES = 1000;
    private static final int WARM_UP_SECONDS = 15;
    private static final int SETTLE_SECONDS = 2;

    /** Well below the 30 seconds after which the service drops a vendor that does not read. */
    private static final int ROUND_SECONDS = 8;

    private static final List<Boolean> ROUNDS_STALLED = List.of(true, false, false, true, true, false, false, true);

    private final RunningPlatform platform;
    private final LiveBook book = new LiveBook(INDICES);
    private final Delays delays = new Delays();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Subscriber> subscribers = new ArrayList<>();
    private final List<Future<?>> readers = new ArrayList<>();
    private final List<Long> calmSeconds = new ArrayList<>();
    private final List<Long> stalledSeconds = new ArrayList<>();

    /** Whether the one vendor that is not measured has stopped reading. */
    private volatile boolean stalling;

    private Main(RunningPlatform platform) {
        this.platform = platform;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        Scorecard card = new Scorecard();
        String launcher =
                Path.of(System.getProperty("indexwerk.root"), "indexwerk").toString();
        try (RunningPlatform platform = new RunningPlatform(List.of(launcher))) {
            Main run = new Main(platform.start());
            try {
                run.subscribe();
                run.measure();
                run.report(card);
            } finally {
                run.stop();
            }
        }
        System.exit(card.exitStatus());
    }

    private void subscribe() throws IOException {
        Path folder = platform.newFolder();
        book.write(folder);
        platform.command("load", folder, "--public").orThrow();
        for (int i = 0; i < VENDORS; i++) {
            Subscriber vendor = new Subscriber(platform, "vendor" + i, book.indices());
            boolean stalls = i == 0;
            subscribers.add(vendor);
            readers.add(threads.submit(() -> {
                Delays record = stalls ? new Delays() : delays;
                while (!threads.isShutdown()) {
                    vendor.read(record);
                    if (stalls && stalling) {
                        stall(vendor);
                    }
                }
                return null;
            }));
        }
    }

    private void stall(Subscriber vendor) throws IOException {
        vendor.fillBuffers();
        RunningPlatform.await("the stall is over", () -> !stalling);
        Instant resumed = Instant.now().minusMillis(1);
        if (vendor.drainBuffers().isBefore(resumed)) {
            throw new IllegalStateException("The service's writes to the stalled vendor did not block.");
        }
    }

    private void measure() throws InterruptedException, ExecutionException {
        feed(WARM_UP_SECONDS);
        for (boolean stalled : ROUNDS_STALLED) {
            stalling = stalled;
            feed(SETTLE_SECONDS);
            (stalled ? stalledSeconds : calmSeconds).addAll(feed(ROUND_SECONDS));
        }
        stalling = false;
        feed(SETTLE_SECONDS);
    }

    /** Sends ticks in the middle of each second, and returns the whole seconds that have passed. */
    private List<Long> feed(int seconds) throws InterruptedException, ExecutionException {
        List<Long> passed = new ArrayList<>();
        for (int i = 0; i < seconds; i++) {
            Thread.sleep(1000 - (System.currentTimeMillis() + 500) % 1000);
            passed.add(Instant.now().getEpochSecond());
            HttpResponse<String> receipt = platform.postJson("market-data", "feed", "/api/v1/ticks", book.nextTicks());
            if (!receipt.body().contains("\"rejected\":0")) {
                throw new IllegalStateException("Ticks were refused: " + receipt.body());
            }
            for (Future<?> reader : readers) {
                if (reader.isDone()) {
                    reader.get();
                }
            }
        }
        return passed;
    }

    private void report(Scorecard card) {
        double calm = report(card, "all read", calmSeconds);
        double stalled = report(card, "one stalled", stalledSeconds);
        card.atMost("99th percentile, one stalled against all read", stalled / calm, 1.2, "times");
    }

    /** Returns the 99th percentile. */
    private double report(Scorecard card, String name, List<Long> seconds) {
        Histogram micros = delays.of(seconds);
        double due = (VENDORS - 1.0) * INDICES * seconds.size();
        double slowMillis = micros.getValueAtPercentile(99) / 1000.0;
        card.atLeast(name + ": levels received", 100 * micros.getTotalCount() / due, 100, "%");
        card.figure(name + ": median delay", micros.getValueAtPercentile(50) / 1000.0, "ms");
        card.figure(name + ": 99th-percentile delay", slowMillis, "ms");
        for (int round = 0; round < seconds.size() / ROUND_SECONDS; round++) {
            // One slow second sets the percentile. The rounds show whether it is the stall's or the machine's.
            Histogram part = delays.of(seconds.subList(round * ROUND_SECONDS, (round + 1) * ROUND_SECONDS));
            card.figure("  in round " + (round + 1), part.getValueAtPercentile(99) / 1000.0, "ms");
        }
        return slowMillis;
    }

    private void stop() throws IOException {
        threads.shutdownNow();
        for (Subscriber subscriber : subscribers) {
            subscriber.close();
        }
    }
}
