package org.indexwerk.publication.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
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
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Scope;

/** Brings this replica's live levels up to what has been committed, whichever replica stored it. */
@ApplicationScoped
public class LiveFollower {

    /** The signal that is raised on every replica when intraday levels have been stored. */
    public static final String STORED = "levels stored";

    private final Sql sql;
    private final Catalog catalog;
    private final IntradayHistory history;
    private final LiveLevels live;
    private final StaleSpans staleSpans;
    private long frames;
    private long caughtUpNanos;
    private boolean started;

    private record Committed(long frames, LiveLevels.FeedStatus feed) {}

    LiveFollower(Sql sql, Catalog catalog, IntradayHistory history, LiveLevels live, StaleSpans staleSpans) {
        this.sql = sql;
        this.catalog = catalog;
        this.history = history;
        this.live = live;
        this.staleSpans = staleSpans;
    }

    void start(Workers workers, Signals signals, MeterRegistry metrics) {
        workers.start("live-follower", signals.watch(STORED), Duration.ofSeconds(1), () -> {
            catchUp();
            return false;
        });
        Gauge.builder("indexwerk.publication.feed.silent", () -> live.feed() == Results.Feed.SILENT ? 1 : 0)
                .register(metrics);
    }

    synchronized void catchUp() {
        long beganNanos = System.nanoTime();
        Committed committed = sql.first(
                        "select * from live_state",
                        row -> new Committed(
                                row.getLong("frames"),
                                new LiveLevels.FeedStatus(
                                        Results.Feed.valueOf(row.getString("feed")),
                                        Columns.optionalInstant(row, "feed_since"))))
                .orElseThrow();
        live.feedStatus(committed.feed());
        if (committed.frames() > frames) {
            // Before the levels, so that none goes out without its mark.
            staleSpans.refresh(frames);
            if (started) {
                history.readFrames(frames, committed.frames(), live::publish);
            }
            boolean mayHaveMissedFrames = System.nanoTime() - caughtUpNanos > IntradayWriter.FRAMES_STAY.toNanos() / 2;
            if (!started || mayHaveMissedFrames) {
                List<String> ids =
                        catalog.all().stream().map(PublishedIndex::id).toList();
                live.publish(history.newestAt(ids, Scope.ALL.knownAt()).values());
            }
            frames = committed.frames();
        }
        started = true;
        caughtUpNanos = beganNanos;
    }
}
