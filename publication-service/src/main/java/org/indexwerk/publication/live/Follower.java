package org.indexwerk.publication.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.List;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.intraday.IntradayHistory;
import org.indexwerk.publication.intraday.IntradayWriter;
import org.indexwerk.publication.log.PublicationLog;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Scope;

/** Brings this replica's memory up to what has been committed, whichever replica applied it. */
@ApplicationScoped
public class Follower {
    private final Sql sql;
    private final Catalog catalog;
    private final IntradayHistory history;
    private final LiveLevels live;
    private final StaleSpans staleSpans;
    private final PublicationLog log;
    private volatile long results;
    private volatile long lastNumber;
    private long caughtUpNanos;
    private boolean started;

    private record Committed(long results, long lastNumber, LiveLevels.FeedStatus feed) {}

    Follower(
            Sql sql,
            Catalog catalog,
            IntradayHistory history,
            LiveLevels live,
            StaleSpans staleSpans,
            PublicationLog log) {
        this.sql = sql;
        this.catalog = catalog;
        this.history = history;
        this.live = live;
        this.staleSpans = staleSpans;
        this.log = log;
    }

    /** Early, so that no request and no channel finds the catalog empty. */
    void start(
            @Observes @Priority(2000) StartupEvent startup, Workers workers, Signals signals, MeterRegistry metrics) {
        catchUp();
        workers.start("follower", signals.watch(PublicationLog.PUBLISHED), Duration.ofSeconds(1), this::catchUp);
        Gauge.builder("indexwerk.publication.feed.silent", () -> live.feed() == Results.Feed.SILENT ? 1 : 0)
                .register(metrics);
    }

    /** The newest entry of the results that this replica serves. */
    public long results() {
        return results;
    }

    /** The newest number of the log that this replica has seen. */
    public long lastNumber() {
        return lastNumber;
    }

    private boolean catchUp() {
        long beganNanos = System.nanoTime();
        Committed committed = sql.first(
                        "select * from publication_state",
                        row -> new Committed(
                                row.getLong("results"),
                                row.getLong("last_number"),
                                new LiveLevels.FeedStatus(
                                        Results.Feed.valueOf(row.getString("feed")),
                                        Columns.optionalInstant(row, "feed_since"))))
                .orElseThrow();
        live.feedStatus(committed.feed());
        if (committed.results() > results) {
            catalog.refresh(results);
            // Before the levels, so that none goes out without its mark.
            staleSpans.refresh(results);
            if (started) {
                history.readFrames(results, committed.results(), live::publish);
            }
            boolean mayHaveMissedFrames = System.nanoTime() - caughtUpNanos > IntradayWriter.FRAMES_STAY.toNanos() / 2;
            if (!started || mayHaveMissedFrames) {
                List<String> ids =
                        catalog.all().stream().map(PublishedIndex::id).toList();
                live.publish(history.newestAt(ids, Scope.ALL.knownAt()).values());
            }
            results = committed.results();
        }
        if (committed.lastNumber() > lastNumber) {
            lastNumber = committed.lastNumber();
            log.reached(committed.lastNumber());
        }
        started = true;
        caughtUpNanos = beganNanos;
        return false;
    }
}
