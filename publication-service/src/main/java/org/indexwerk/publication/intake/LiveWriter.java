package org.indexwerk.publication.intake;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.intraday.IntradayWriter;
import org.indexwerk.publication.live.LiveFollower;
import org.indexwerk.publication.live.StaleSpans;

/** Stores what is live in some results: intraday levels, their staleness and the feed's state. */
@Startup // An alert on a rise needs the metrics to be there beforehand.
@ApplicationScoped
class LiveWriter {

    private final Sql sql;
    private final Clock clock;
    private final IntradayWriter intraday;
    private final StaleSpans staleSpans;
    private final Counter intradayLevels;

    LiveWriter(Sql sql, Clock clock, IntradayWriter intraday, StaleSpans staleSpans, MeterRegistry metrics) {
        this.sql = sql;
        this.clock = clock;
        this.intraday = intraday;
        this.staleSpans = staleSpans;
        intradayLevels = metrics.counter("indexwerk.publication.intraday.levels");
    }

    /** Call it last in a transaction: all other writers of levels wait from here to the commit. */
    void store(List<Results> results) {
        List<Results> live = results.stream()
                .filter(each -> each.intraday().size() > 0
                        || each.feed() != null
                        || !each.staleness().isEmpty())
                .toList();
        if (live.isEmpty()) {
            return;
        }
        IntradayWriter.Frames frames =
                intraday.pack(live.stream().map(Results::intraday).toList());
        long number = sql.number(
                "update live_state set frames = frames + 1 returning frames, pg_notify('indexwerk', ?)",
                LiveFollower.STORED);
        intraday.add(frames, number);
        for (Results each : live) {
            staleSpans.store(each.staleness(), number);
            intradayLevels.increment(each.intraday().size());
            Results.Feed feed = each.feed();
            if (feed != null) {
                // The database keeps microseconds, and would round a finer time up, into the future.
                Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
                sql.update(
                        "update live_state set feed = ?, feed_since = ? where feed <> ?",
                        feed.name(),
                        now,
                        feed.name());
            }
        }
    }
}
