package org.indexwerk.platform.streams;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.time.Duration;
import java.util.List;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Signals;

/** The record of what this service sends. An entry exists, and goes out, exactly if its transaction commits. */
@ApplicationScoped
public class Outbox {
    private static final String APPEND = """
            WITH head AS (UPDATE outbox_head SET newest = newest + 1 WHERE stream = ? RETURNING stream, newest),
                 entry AS (INSERT INTO outbox (stream, number, payload) SELECT stream, newest, ? FROM head)
            SELECT newest, pg_notify('indexwerk', ?) FROM head""";

    // The inner query stops at the first young entry, so the cost does not grow with what is kept.
    private static final String PRUNE = """
            DELETE FROM outbox WHERE stream = ? AND number <= least(?, (
                SELECT number - 1 FROM outbox WHERE stream = ? AND appended_at > now() - make_interval(secs => ?)
                ORDER BY number LIMIT 1))""";

    private final Sql sql;

    private final ArchivedTicks archived;

    Outbox(Sql sql, ArchivedTicks archived) {
        this.sql = sql;
        this.archived = archived;
    }

    /** Returns the entry's number. Other writers of the stream wait from here to the commit, so append last. */
    @Transactional(TxType.MANDATORY)
    public long append(StreamName stream, byte[] payload) {
        if (payload.length > Frame.MAX_ENTRY_BYTES) {
            throw new IllegalArgumentException("An entry of " + payload.length + " bytes is too large to send.");
        }
        return sql.number(APPEND, stream.id(), payload, signal(stream));
    }

    /** Makes other writers of the stream wait until this transaction ends, and returns the newest number. */
    @Transactional(TxType.MANDATORY)
    public long lock(StreamName stream) {
        return sql.number("SELECT newest FROM outbox_head WHERE stream = ? FOR UPDATE", stream.id());
    }

    /** The number of the newest entry, or 0. */
    public long newest(StreamName stream) {
        return sql.call(connection -> StreamTable.OUTBOX.newest(connection, stream));
    }

    /** Up to {@code limit} entries in order; fewer when they are large, but none only at the end. */
    public List<Entry> read(StreamName stream, long after, int limit) {
        List<Entry> stored = sql.call(connection -> StreamTable.OUTBOX.read(connection, stream, after, limit));
        return archived.orArchived(stream, after, limit, stored);
    }

    /** The name under which {@link Signals} tells of a new entry. */
    public static String signal(StreamName stream) {
        return "outbox " + stream.id();
    }

    void prune(String stream, long upTo, Duration olderThan) {
        sql.update(PRUNE, stream, upTo, stream, (double) olderThan.toSeconds());
    }
}
