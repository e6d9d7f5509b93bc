package org.indexwerk.publication.stream;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.work.Chore;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.intraday.IntradayHistory;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.live.Follower;
import org.indexwerk.publication.live.LiveLevels;
import org.indexwerk.publication.log.PublicationLog;

/** This replica's open streams. */
@ApplicationScoped
class Subscribers {
    private static final int THREADS = 4;

    private final Sources sources;
    private final int limit;
    private final Counter skips;
    private final Map<Subscriber, Pool> open = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "stream");
        thread.setDaemon(true);
        return thread;
    });

    private boolean stopping;

    /** Each has its own limit, so that the site's anonymous visitors cannot crowd out vendors. */
    enum Pool {
        API,
        SITE
    }

    record Sources(
            Catalog catalog,
            LiveLevels live,
            IntradayHistory history,
            PublicationLog log,
            Follower follower,
            Clock clock) {}

    Subscribers(
            Catalog catalog,
            LiveLevels live,
            IntradayHistory history,
            PublicationLog log,
            Follower follower,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "indexwerk.publication.max-streams") int limit) {
        this.sources = new Sources(catalog, live, history, log, follower, clock);
        this.limit = limit;
        this.skips = metrics.counter("indexwerk.publication.stream.skips");
        Gauge.builder("indexwerk.publication.streams", open::size).register(metrics);
    }

    void start(@Observes StartupEvent startup) {
        sources.live().subscribe(this::offer);
        sources.log().onAppend(() -> open.keySet().forEach(Subscriber::wake));
    }

    /** A stream never ends by itself, so the shutdown would wait for it. Subscribers resume on another replica. */
    synchronized void endStreams(@Observes ShutdownDelayInitiatedEvent shutdown) {
        stopping = true;
        open.keySet().forEach(Subscriber::close);
        open.clear();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        threads.shutdown();
    }

    synchronized void add(Line line, Interest interest, long after, Pool pool) {
        if (stopping) {
            throw new Refusal(503, "This replica is stopping. Connect again.").withHeader("Retry-After", "1");
        }
        if (Collections.frequency(open.values(), pool) >= limit) {
            throw new Refusal(503, "This replica has its limit of " + limit + " open streams. Try again shortly.")
                    .withHeader("Retry-After", "5");
        }
        Subscriber subscriber = new Subscriber(line, interest, after, sources, threads);
        subscriber.greet();
        open.put(subscriber, pool);
        subscriber.wake();
    }

    /** For heartbeats, changes of the feed's state and delays that have run out. */
    @Chore
    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void tend() {
        for (Subscriber subscriber : List.copyOf(open.keySet())) {
            if (subscriber.isGone()) {
                open.remove(subscriber);
                subscriber.close();
            } else {
                subscriber.wake();
            }
        }
    }

    private void offer(List<IntradayLevel> levels) {
        for (Subscriber subscriber : open.keySet()) {
            if (subscriber.levels().offer(levels)) {
                skips.increment();
            }
            subscriber.wake();
        }
    }
}
