package org.indexwerk.platform.streams;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/** This service's own copy of the streams that it consumes: whole entries, once each, without gaps. */
@ApplicationScoped
public class Inbox {
    private static final Duration POLL = Duration.ofSeconds(1);

    // No wait for the disk: the producer sends again what a crash loses, and any later commit flushes this one too.
    private static final String STORE = """
            WITH head AS (UPDATE inbox_head SET newest = newest + 1 WHERE stream = ? AND newest = ? RETURNING stream, newest),
                 entry AS (INSERT INTO inbox (stream, number, payload) SELECT stream, newest, ? FROM head)
            SELECT newest, pg_notify('indexwerk', ?), set_config('synchronous_commit', 'off', true) FROM head""";

    private static final String CLAIM_NEXT = """
            WITH place AS (
                SELECT stream, handler, handled FROM inbox_cursor c WHERE stream = ? AND handler = ?
                AND EXISTS (SELECT FROM inbox i WHERE i.stream = c.stream AND i.number = c.handled + 1)
                FOR UPDATE SKIP LOCKED)
            UPDATE inbox_cursor c SET handled = place.handled + 1 FROM place
            WHERE c.stream = place.stream AND c.handler = place.handler
            RETURNING c.handled, (SELECT payload FROM inbox i WHERE i.stream = c.stream AND i.number = c.handled)""";

    private final Sql sql;
    private final Signals signals;
    private final Workers workers;
    private final MeterRegistry metrics;

    private final ArchivedTicks archived;

    Inbox(Sql sql, Signals signals, Workers workers, MeterRegistry metrics, ArchivedTicks archived) {
        this.archived = archived;
        this.sql = sql;
        this.signals = signals;
        this.workers = workers;
        this.metrics = metrics;
    }

    /** Up to {@code limit} entries in order; fewer when they are large, but none only at the end. */
    public List<Entry> read(StreamName stream, long after, int limit) {
        List<Entry> stored = sql.call(connection -> StreamTable.INBOX.read(connection, stream, after, limit));
        return archived.orArchived(stream, after, limit, stored);
    }

    /** The number of the newest entry, or 0. */
    public long newest(StreamName stream) {
        return sql.call(connection -> StreamTable.INBOX.newest(connection, stream));
    }

    /** When the entry arrived here, if that is more than {@code age} ago. */
    public Optional<Instant> storedLongerThan(StreamName stream, long number, Duration age) {
        return sql.first(
                "SELECT stored_at FROM inbox WHERE stream = ? AND number = ? AND stored_at < now() - make_interval(secs => ?)",
                row -> row.getTimestamp(1).toInstant(),
                stream.id(),
                number,
                age.toMillis() / 1000.0);
    }

    /** Wakes when one of these streams has a new entry, whichever replica stored it. */
    public Watch watch(StreamName... streams) {
        return signals.watch(Arrays.stream(streams).map(Inbox::signal).toArray(String[]::new));
    }

    /** The name under which {@link Signals} tells of a new entry. */
    public static String signal(StreamName stream) {
        return "inbox " + stream.id();
    }

    /**
     * Hands each entry to {@code handler}, in order, in one transaction with the cursor that {@code name} stands for.
     * An entry whose transaction fails comes again. The next entry may go to another replica, so what a handler keeps
     * in memory can be behind the cursor, or one entry ahead of it.
     */
    public void follow(StreamName stream, String name, Consumer<Entry> handler) {
        sql.update("INSERT INTO inbox_cursor VALUES (?, ?, 0) ON CONFLICT DO NOTHING", stream.id(), name);
        Gauge.builder("indexwerk.inbox.backlog", () -> Math.max(0, newest(stream) - handled(stream, name)))
                .description("Entries that have arrived and are not handled yet")
                .tags("stream", stream.id(), "handler", name)
                .register(metrics);
        workers.start(
                stream.id() + "-" + name,
                watch(stream),
                POLL,
                () -> sql.transaction(() -> handleNext(stream, name, handler)));
    }

    /** The newest entry that the handler of that name has committed, or 0. */
    public long handled(StreamName stream, String name) {
        return sql.number("SELECT handled FROM inbox_cursor WHERE stream = ? AND handler = ?", stream.id(), name);
    }

    /** Deletes entries up to and including {@code upTo}, which this service will not read again. */
    public void discard(StreamName stream, long upTo) {
        sql.update("DELETE FROM inbox WHERE stream = ? AND number <= ?", stream.id(), upTo);
    }

    /** Stores the entry if it is the next one, and returns the newest number either way. */
    long store(StreamName stream, Entry entry) {
        long stored = sql.number(STORE, stream.id(), entry.number() - 1, entry.payload(), signal(stream));
        return stored > 0 ? stored : newest(stream);
    }

    private boolean handleNext(StreamName stream, String name, Consumer<Entry> handler) {
        Optional<Entry> next =
                sql.first(CLAIM_NEXT, row -> new Entry(row.getLong(1), row.getBytes(2)), stream.id(), name);
        next.ifPresent(handler);
        return next.isPresent();
    }
}
