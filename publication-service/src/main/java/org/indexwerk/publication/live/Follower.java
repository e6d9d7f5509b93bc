package org.indexwerk.publication.live;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.log.PublicationLog;

/** Brings this replica's memory up to the results that have been committed, whichever replica applied them. */
@ApplicationScoped
public class Follower {

    private final Sql sql;
    private final Catalog catalog;
    private final LiveFollower live;
    private final PublicationLog log;
    private volatile long results;
    private volatile long lastNumber;

    private record Committed(long results, long lastNumber) {}

    Follower(Sql sql, Catalog catalog, LiveFollower live, PublicationLog log) {
        this.sql = sql;
        this.catalog = catalog;
        this.live = live;
        this.log = log;
    }

    /** Early, so that no request and no channel finds the catalog empty. */
    void start(
            @Observes @Priority(2000) StartupEvent startup, Workers workers, Signals signals, MeterRegistry metrics) {
        catchUp();
        live.catchUp();
        workers.start("follower", signals.watch(PublicationLog.PUBLISHED), Duration.ofSeconds(1), this::catchUp);
        live.start(workers, signals, metrics);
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
        Committed committed = sql.first(
                        "select * from publication_state",
                        row -> new Committed(row.getLong("results"), row.getLong("last_number")))
                .orElseThrow();
        if (committed.results() > results) {
            catalog.refresh(results);
            // The results of a replay have intraday levels too.
            live.catchUp();
            results = committed.results();
        }
        if (committed.lastNumber() > lastNumber) {
            lastNumber = committed.lastNumber();
            log.reached(committed.lastNumber());
        }
        return false;
    }
}
