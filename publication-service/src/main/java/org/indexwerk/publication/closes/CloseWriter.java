package org.indexwerk.publication.closes;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;

/** Stores closes. A version that is already there stays as it is. */
@ApplicationScoped
public class CloseWriter {
    private final Sql sql;

    CloseWriter(Sql sql) {
        this.sql = sql;
    }

    /** Names one version of one close. */
    public record Place(int key, LocalDate date, int version) {
        static Place of(Keyed<PublishedClose> close) {
            return new Place(close.key(), close.value().date(), close.value().version());
        }

        static Place read(ResultSet row) throws SQLException {
            return new Place(row.getInt("index_key"), Columns.date(row, "date"), row.getInt("version"));
        }
    }

    /** Returns those that are new, in the given order. */
    public List<Keyed<PublishedClose>> add(List<Keyed<PublishedClose>> closes, Instant at) {
        if (closes.isEmpty()) {
            return List.of();
        }
        Set<Place> added = new HashSet<>(sql.list(
                """
                insert into closes (published_at, index_key, date, version, level, unrounded, status, cause)
                select ?, * from unnest(?::int[], ?::date[], ?::int[], ?::numeric[], ?::float8[], ?::text[], ?::text[])
                on conflict do nothing
                returning index_key, date, version
                """,
                Place::read,
                Columns.of(
                        List.of(at),
                        closes,
                        Keyed::key,
                        close -> close.value().date(),
                        close -> close.value().version(),
                        close -> close.value().level(),
                        close -> close.value().unrounded(),
                        close -> close.value().status().label(),
                        close -> close.value().cause())));
        List<Keyed<PublishedClose>> fresh = new ArrayList<>();
        for (Keyed<PublishedClose> close : closes) {
            if (added.remove(Place.of(close))) {
                fresh.add(close);
            }
        }
        return fresh;
    }

    /** A sentence for each close that differs from what was published under its version. */
    public List<Keyed<String>> conflicts(List<Keyed<PublishedClose>> closes) {
        return sql.list(
                """
                select index_key, format('Version %s of the close of %s was published as %s (%s), and came again as %s (%s).'
                    || ' It stays as published: a changed close needs the next version.',
                    version, date, closes.level, closes.status, sent.level, sent.status) as conflict
                from unnest(?::int[], ?::date[], ?::int[], ?::numeric[], ?::text[]) as sent (index_key, date, version, level, status)
                join closes using (index_key, date, version)
                where (closes.level, closes.status) <> (sent.level, sent.status)
                """,
                row -> new Keyed<>(row.getInt("index_key"), row.getString("conflict")),
                Columns.of(
                        List.of(),
                        closes,
                        Keyed::key,
                        close -> close.value().date(),
                        close -> close.value().version(),
                        close -> close.value().level(),
                        close -> close.value().status().label()));
    }

    /** Marks the newest version of each date as withdrawn, and returns those that were not yet. */
    public List<Place> withdraw(List<Keyed<LocalDate>> dates, Instant at) {
        if (dates.isEmpty()) {
            return List.of();
        }
        return sql.list("""
                with withdrawn as (
                    update closes c set withdrawn_at = ? from unnest(?::int[], ?::date[]) as sent (key, day)
                    where index_key = key and date = day and withdrawn_at is null
                        and version = (select max(version) from closes where index_key = c.index_key and date = c.date)
                    returning index_key, date, version)
                select * from withdrawn order by index_key, date
                """, Place::read, Columns.of(List.of(at), dates, Keyed::key, Keyed::value));
    }
}
