package org.indexwerk.publication.closes;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;
import org.indexwerk.publication.storage.Scope;
import org.jspecify.annotations.Nullable;

/** Reads published closes. */
@ApplicationScoped
public class Closes {
    private static final String IN_SCOPE = """
            from closes where index_key = (select key from indices where id = ?)
                and date between ? and ? and published_at <= ?
            """;

    private final Sql sql;

    Closes(Sql sql) {
        this.sql = sql;
    }

    /** The version of each date that holds now, by date. */
    public List<CloseVersion> between(String index, @Nullable LocalDate from, @Nullable LocalDate to) {
        return current(index, Scope.ALL.within(from, to));
    }

    /** The version of each date that held at the scope's moment, by date. */
    public List<CloseVersion> current(String index, Scope scope) {
        List<CloseVersion> newest = sql.list(
                "select distinct on (date) * " + IN_SCOPE + "order by date, version desc",
                Closes::read,
                scope.arguments(index));
        return standing(newest, scope);
    }

    /** The end of {@link #current}, over the newest {@code count} dates. */
    public List<CloseVersion> last(String index, Scope scope, int count) {
        List<CloseVersion> newest = new ArrayList<>(sql.list(
                "select distinct on (date) * " + IN_SCOPE + "order by date desc, version desc limit " + count,
                Closes::read,
                scope.arguments(index)));
        Collections.reverse(newest);
        return standing(newest, scope);
    }

    /** The first of {@link #current}, without reading the others. */
    public Optional<CloseVersion> earliest(String index, Scope scope) {
        return firstStanding(index, scope, "date");
    }

    /** The last of {@link #current}, without reading the others. */
    public Optional<CloseVersion> latest(String index, Scope scope) {
        return firstStanding(index, scope, "date desc");
    }

    private Optional<CloseVersion> firstStanding(String index, Scope scope, String order) {
        return sql.first(
                "select * from (select distinct on (date) * " + IN_SCOPE + "order by " + order + ", version desc) held"
                        + " where withdrawn_at is null or withdrawn_at > ? order by " + order + " limit 1",
                row -> asKnown(read(row), scope),
                Stream.concat(Stream.of(scope.arguments(index)), Stream.of(scope.knownAt()))
                        .toArray());
    }

    public List<CloseVersion> versions(String index, LocalDate date) {
        return versions(index, Scope.ALL.within(date, date));
    }

    /** Every version, withdrawn ones too, by date and version. */
    public List<CloseVersion> versions(String index, Scope scope) {
        return sql
                .list("select * " + IN_SCOPE + "order by date, version", Closes::read, scope.arguments(index))
                .stream()
                .map(close -> asKnown(close, scope))
                .toList();
    }

    /** The last two closes, newest first, of each of these indices that has any. */
    public Map<Integer, List<CloseVersion>> lastTwo(int[] keys) {
        Map<Integer, List<CloseVersion>> byKey = new HashMap<>();
        sql.list("""
                        select latest.* from unnest(?::int[]) as wanted (key), lateral (
                            select * from closes c where index_key = wanted.key and withdrawn_at is null
                                and version = (select max(version) from closes where index_key = c.index_key and date = c.date)
                            order by date desc limit 2) latest
                        order by index_key, date desc
                        """, row -> new Keyed<>(row.getInt("index_key"), read(row)), (Object) keys)
                .forEach(close -> byKey.computeIfAbsent(close.key(), key -> new ArrayList<>())
                        .add(close.value()));
        return byKey;
    }

    private static List<CloseVersion> standing(List<CloseVersion> closes, Scope scope) {
        return closes.stream()
                .map(close -> asKnown(close, scope))
                .filter(close -> close.withdrawnAt() == null)
                .toList();
    }

    private static CloseVersion asKnown(CloseVersion close, Scope scope) {
        Instant withdrawnAt = close.withdrawnAt();
        return withdrawnAt == null || !withdrawnAt.isAfter(scope.knownAt())
                ? close
                : new CloseVersion(
                        close.date(),
                        close.level(),
                        close.status(),
                        close.version(),
                        close.cause(),
                        close.publishedAt(),
                        null);
    }

    private static CloseVersion read(ResultSet row) throws SQLException {
        return new CloseVersion(
                Columns.date(row, "date"),
                row.getBigDecimal("level"),
                row.getString("status"),
                row.getInt("version"),
                row.getString("cause"),
                Columns.instant(row, "published_at"),
                Columns.optionalInstant(row, "withdrawn_at"));
    }
}
