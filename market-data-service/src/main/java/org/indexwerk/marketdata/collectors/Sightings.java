package org.indexwerk.marketdata.collectors;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.platform.db.Sql;
import org.jspecify.annotations.Nullable;

/** What each collector has seen at its source. It is in the database, so that any replica can make the next look. */
@ApplicationScoped
class Sightings {
    private final Sql sql;

    Sightings(Sql sql) {
        this.sql = sql;
    }

    /** By key. */
    Map<String, Sighting> of(long collector) {
        return sql.list("select * from collector_sighting where collector = ?", Sightings::read, collector).stream()
                .collect(Collectors.toMap(Sighting::key, Function.identity()));
    }

    /** Those that wait or have a problem. */
    List<Sighting> open(long collector) {
        return sql.list(
                "select * from collector_sighting where collector = ? and (ready_at is not null or problem is not null) order by key",
                Sightings::read,
                collector);
    }

    /** Notes what is new or changed since {@code seen}, and forgets what is gone. Returns all as it then stands. */
    Map<String, Sighting> note(
            long collector, Map<String, Sighting> seen, List<Feed.File> listed, Instant now, Instant readyAt) {
        Set<String> gone = new HashSet<>(seen.keySet());
        listed.forEach(file -> gone.remove(file.key()));
        List<Feed.File> changed = listed.stream()
                .filter(file -> !seen.containsKey(file.key())
                        || !seen.get(file.key()).stamp().equals(file.stamp()))
                .toList();
        if (gone.isEmpty() && changed.isEmpty()) {
            return seen;
        }
        sql.update(
                "delete from collector_sighting where collector = ? and key = any(?::text[])",
                collector,
                gone.toArray(String[]::new));
        sql.update(
                """
                insert into collector_sighting as old (collector, waiting_since, changed_at, ready_at, key, name, stamp)
                select ?, ?, ?, ?, * from unnest(?::text[], ?::text[], ?::text[])
                on conflict (collector, key) do update set
                    name = excluded.name, stamp = excluded.stamp, changed_at = excluded.changed_at, ready_at = excluded.ready_at,
                    waiting_since = case when old.ready_at is null then excluded.waiting_since else old.waiting_since end""",
                collector,
                now,
                now,
                readyAt,
                changed.stream().map(Feed.File::key).toArray(String[]::new),
                changed.stream().map(Feed.File::name).toArray(String[]::new),
                changed.stream().map(Feed.File::stamp).toArray(String[]::new));
        return of(collector);
    }

    void postpone(long collector, String key, Instant readyAt) {
        sql.update(
                "update collector_sighting set ready_at = ? where collector = ? and key = ?", readyAt, collector, key);
    }

    void done(long collector, String key) {
        sql.update(
                "update collector_sighting set ready_at = null, problem = null, problem_at = null where collector = ? and key = ?",
                collector,
                key);
    }

    void refuse(long collector, String key, String problem, Instant now) {
        sql.update(
                "update collector_sighting set ready_at = null, problem = ?, problem_at = coalesce(problem_at, ?) where collector = ? and key = ?",
                problem,
                now,
                collector,
                key);
    }

    void retryRefused(long collector, Instant now) {
        sql.update(
                "update collector_sighting set ready_at = ? where collector = ? and problem is not null and ready_at is null",
                now,
                collector);
    }

    void dismiss(long collector) {
        sql.update(
                "update collector_sighting set problem = null, problem_at = null where collector = ? and problem is not null",
                collector);
    }

    private static Sighting read(ResultSet row) throws SQLException {
        return new Sighting(
                row.getString("key"),
                row.getString("name"),
                row.getString("stamp"),
                row.getTimestamp("waiting_since").toInstant(),
                row.getTimestamp("changed_at").toInstant(),
                instant(row.getTimestamp("ready_at")),
                row.getString("problem"),
                instant(row.getTimestamp("problem_at")));
    }

    private static @Nullable Instant instant(@Nullable Timestamp time) {
        return time == null ? null : time.toInstant();
    }
}
