package org.indexwerk.marketdata.clock;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.platform.db.Sql;

/**
 * The platform's time, in one database row. It never goes back, whatever a replica's own clock says, and its lock puts
 * the batches and ticks of all replicas in one order.
 */
@ApplicationScoped
public class MarketClock {
    private static final String READ = "select now_nanos, mark_nanos, entry_mark_nanos, last_batch, last_entry, feed,"
            + " last_arrival_nanos, heard_by_topic, band_revision";

    /** A replica that freezes while it holds the clock loses it, so that the others can go on. */
    private static final String LOCK =
            ", set_config('idle_in_transaction_session_timeout', '20s', true)" + " from market_clock for update";

    private final Sql sql;
    private final Clock clock;

    MarketClock(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public ClockState read() {
        return query(READ + " from market_clock");
    }

    /** Holds the clock until the transaction ends. */
    public ClockState lock() {
        return query(READ + LOCK);
    }

    /** This replica's own time. */
    public long localNanos() {
        return TickSeries.epochNanos(clock.instant());
    }

    /** A time that follows everything in {@code clockState}. */
    public long nowAfter(ClockState clockState) {
        return Math.max(localNanos(), Math.max(clockState.nowNanos(), clockState.markNanos() + 1));
    }

    /** A batch's time of arrival is a mark. {@code entry} is that of its outline among the ticks. */
    public void recordBatch(long number, long receivedNanos, long entry) {
        sql.update(
                "update market_clock set last_batch = ?, last_entry = ?, now_nanos = greatest(now_nanos, ?),"
                        + " mark_nanos = greatest(mark_nanos, ?)",
                number,
                entry,
                receivedNanos,
                receivedNanos);
    }

    public void recordTicks(ClockState next) {
        sql.update(
                "update market_clock set now_nanos = ?, mark_nanos = ?, entry_mark_nanos = ?, last_entry = ?, feed = ?,"
                        + " last_arrival_nanos = ?, heard_by_topic = ?, band_revision = ?",
                next.nowNanos(),
                next.markNanos(),
                next.entryMarkNanos(),
                next.lastEntry(),
                next.feed().name(),
                next.lastArrivalNanos(),
                next.heardByTopic(),
                next.bandRevision());
    }

    public void recordBandChange() {
        sql.update("update market_clock set band_revision = band_revision + 1");
    }

    private ClockState query(String select) {
        return sql.first(
                        select,
                        row -> new ClockState(
                                row.getLong(1),
                                row.getLong(2),
                                row.getLong(3),
                                row.getLong(4),
                                row.getLong(5),
                                TickEntry.Feed.valueOf(row.getString(6)),
                                row.getLong(7),
                                row.getBoolean(8),
                                row.getLong(9)))
                .orElseThrow();
    }
}
