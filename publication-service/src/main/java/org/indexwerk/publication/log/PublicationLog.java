package org.indexwerk.publication.log;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Scope;

/** All that was published but intraday levels, in order and for ever. Channels read it by cursor. */
@ApplicationScoped
public class PublicationLog {
    /** The signal that is raised on every replica when anything has been published. */
    public static final String PUBLISHED = "published";

    private final Sql sql;
    private final Signals signals;
    private final Listeners<Long> listeners = new Listeners<>();

    PublicationLog(Sql sql, Signals signals) {
        this.sql = sql;
        this.signals = signals;
    }

    public List<Publication> after(long number, int limit) {
        return sql.list(
                "select * from publications where number > ? order by number limit ?",
                PublicationLog::read,
                number,
                limit);
    }

    /** Those of some indices, numbered above {@code number} and up to {@code last}. */
    public List<Publication> between(long number, long last, Collection<String> indices, int limit) {
        return sql.list(
                "select * from publications where number > ? and number <= ? and index_id = any(?) order by number limit ?",
                PublicationLog::read,
                number,
                last,
                indices.toArray(String[]::new),
                limit);
    }

    /** Those of one index that are dated from {@code from} through {@code to}. */
    public List<Publication> about(String index, LocalDate from, LocalDate to) {
        return sql.list(
                "select * from publications where index_id = ? and date between ? and ? order by number",
                PublicationLog::read,
                index,
                from,
                to);
    }

    /** One index's announcements, newest first. */
    public List<Publication> announcements(String index, Scope scope) {
        return sql.list("""
                select * from publications
                where kind = 'ANNOUNCEMENT' and index_id = ? and date between ? and ? and published_at <= ?
                order by number desc
                """, PublicationLog::read, scope.arguments(index));
    }

    /** The announcements of some indices that are numbered below {@code number}, newest first. */
    public List<Publication> announcementsBelow(long number, Collection<String> indices, int limit) {
        return sql.list("""
                select * from publications where kind = 'ANNOUNCEMENT' and number < ? and index_id = any(?)
                order by number desc limit ?
                """, PublicationLog::read, number, indices.toArray(String[]::new), limit);
    }

    /** Those with these numbers, in order. */
    public List<Publication> numbered(Collection<Long> numbers) {
        return sql.list(
                "select * from publications where number = any(?) order by number",
                PublicationLog::read,
                numbers.stream().mapToLong(Long::longValue).toArray());
    }

    public long newest() {
        return sql.number("select last_number from publication_state");
    }

    /** Calls the listener on every replica once new entries can be read. It must not block. */
    public AutoCloseable onAppend(Runnable listener) {
        return listeners.add(newest -> listener.run());
    }

    /** Tells this replica's listeners that the log has grown to {@code newest}. */
    public void reached(long newest) {
        listeners.tell(newest);
    }

    /** Makes the other writers wait until the caller's transaction ends. */
    public void lock() {
        sql.number("select last_number from publication_state for update");
    }

    /** Numbers and stores the drafts in the caller's transaction, and returns the last number. */
    public long append(List<Publication> drafts) {
        long last = sql.number(
                "update publication_state set last_number = last_number + ? returning last_number", drafts.size());
        sql.update(
                """
                insert into publications
                    (number, published_at, kind, index_id, date, level, status, version, event, instrument, title, text)
                select ? + place, at, kind, id, date, level, status, version, event, instrument, title, text
                from unnest(?::timestamptz[], ?::text[], ?::text[], ?::date[], ?::numeric[], ?::text[], ?::int[],
                        ?::text[], ?::text[], ?::text[], ?::text[])
                    with ordinality as draft (at, kind, id, date, level, status, version, event, instrument, title, text, place)
                """,
                Columns.of(
                        List.of(last - drafts.size()),
                        drafts,
                        Publication::publishedAt,
                        Publication::kind,
                        Publication::index,
                        Publication::date,
                        Publication::level,
                        Publication::status,
                        Publication::version,
                        Publication::event,
                        Publication::instrument,
                        Publication::title,
                        Publication::text));
        signals.raise(PUBLISHED);
        return last;
    }

    private static Publication read(ResultSet row) throws SQLException {
        return new Publication(
                row.getLong("number"),
                Columns.instant(row, "published_at"),
                Publication.Kind.valueOf(row.getString("kind")),
                row.getString("index_id"),
                Columns.date(row, "date"),
                row.getBigDecimal("level"),
                row.getString("status"),
                row.getObject("version", Integer.class),
                row.getString("event"),
                row.getString("instrument"),
                row.getString("title"),
                row.getString("text"));
    }
}
