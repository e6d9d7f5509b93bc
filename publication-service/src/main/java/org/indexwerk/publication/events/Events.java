package org.indexwerk.publication.events;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;
import org.indexwerk.publication.storage.Scope;

/** What happened to each index. An event is known by its content, so the same one twice is one. */
@ApplicationScoped
public class Events {
    private final Sql sql;

    Events(Sql sql) {
        this.sql = sql;
    }

    /** By date, and in the order of their publication within one. */
    public List<Event> of(String index, Scope scope) {
        return sql.list("""
                select * from events where index_key = (select key from indices where id = ?)
                    and date between ? and ? and published_at <= ? and not replaced
                order by date, number
                """, Events::read, scope.arguments(index));
    }

    /** A price that stood in for a missing close, and the first few of the {@code count} indices that used it. */
    public record CarriedPrice(LocalDate date, String instrument, String detail, List<String> indices, int count) {}

    /** Those of the closes that were published after {@code since}, the newest day first. */
    public List<CarriedPrice> carriedPrices(Instant since, int limit) {
        return sql.list(
                """
            select date, instrument, min(detail), (array_agg(id order by id))[1:4], count(*)
            from events join indices on key = index_key
            where kind = 'STALE_PRICE' and not replaced and published_at > ?
            group by date, instrument order by date desc, instrument limit ?
            """,
                row -> new CarriedPrice(
                        Columns.date(row, "date"),
                        row.getString(2),
                        row.getString(3),
                        List.of((String[]) row.getArray(4).getArray()),
                        row.getInt(5)),
                since,
                limit);
    }

    /** Sets aside each index's events from its date on. One that is added again holds again. */
    public void replaceFrom(List<Keyed<LocalDate>> dates) {
        if (!dates.isEmpty()) {
            // The offset makes it one look-up for each index. Given a plain join, PostgreSQL may read all events.
            sql.update("""
                    update events set replaced = true where ctid = any (array(
                        select found.place from unnest(?::int[], ?::date[]) as sent (key, first), lateral (
                            select ctid as place from events where index_key = key and date >= first and not replaced
                            offset 0) found))
                    """, Columns.of(List.of(), dates, Keyed::key, Keyed::value));
        }
    }

    /** Returns those that were never published before. */
    public List<Keyed<Event>> add(List<Keyed<Event>> events, Instant at) {
        if (events.isEmpty()) {
            return List.of();
        }
        return sql.list("""
                with sent as (
                    select *, left(encode(sha256(convert_to(json_build_array(kind, instrument, detail)::text, 'UTF8')), 'hex'), 32)::uuid as fingerprint
                    from unnest(?::int[], ?::date[], ?::text[], ?::text[], ?::text[])
                        with ordinality as sent (index_key, date, kind, instrument, detail, place)),
                revived as (
                    update events e set replaced = false from sent
                    where (e.index_key, e.date, e.fingerprint) = (sent.index_key, sent.date, sent.fingerprint) and replaced),
                added as (
                    insert into events (index_key, date, fingerprint, kind, instrument, detail, published_at)
                    select index_key, date, fingerprint, kind, instrument, detail, ? from sent order by place
                    on conflict do nothing
                    returning *)
                select * from added order by number
                """, row -> new Keyed<>(row.getInt("index_key"), read(row)), arguments(events, at));
    }

    private static Object[] arguments(List<Keyed<Event>> events, Instant at) {
        Object[] columns = Columns.of(
                List.of(),
                events,
                Keyed::key,
                event -> event.value().date(),
                event -> event.value().kind(),
                event -> event.value().instrument(),
                event -> event.value().detail());
        return Stream.concat(Arrays.stream(columns), Stream.of(at)).toArray();
    }

    private static Event read(ResultSet row) throws SQLException {
        return new Event(
                Columns.date(row, "date"),
                Event.Kind.valueOf(row.getString("kind")),
                row.getString("instrument"),
                row.getString("detail"));
    }
}
