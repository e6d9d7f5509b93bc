package org.indexwerk.publication.compositions;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.contracts.results.PackedBreakdown;
import org.indexwerk.contracts.results.PackedHoldings;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;
import org.indexwerk.publication.storage.Scope;
import org.indexwerk.publication.storage.StoredJson;

/** Holdings and parameters after each close, what lies ahead of it, and the instruments that they name. */
@ApplicationScoped
public class Compositions {
    private static final String IN_SCOPE = """
            from compositions where index_key = (select key from indices where id = ?)
                and date between ? and ? and published_at <= ?
            """;

    private final Sql sql;

    Compositions(Sql sql) {
        this.sql = sql;
    }

    /** The newest on or before that date. */
    public Optional<Composition> on(String index, LocalDate date) {
        return newest(index, Scope.ALL.within(null, date));
    }

    public Optional<Composition> newest(String index, Scope scope) {
        return sql.first(
                "select * " + IN_SCOPE + "order by date desc, number desc limit 1",
                Compositions::read,
                scope.arguments(index));
    }

    /** The newest of each of these dates that has one, by date. */
    public List<Composition> on(String index, Scope scope, List<LocalDate> dates) {
        Object days = dates.stream().map(LocalDate::toString).toArray(String[]::new);
        return sql.list(
                "select distinct on (date) * " + IN_SCOPE + "and date = any(?::date[]) order by date, number desc",
                Compositions::read,
                Stream.concat(Stream.of(scope.arguments(index)), Stream.of(days))
                        .toArray());
    }

    /** Each date's parameters. */
    public NavigableMap<LocalDate, Map<String, Double>> parameters(String index, Scope scope) {
        NavigableMap<LocalDate, Map<String, Double>> byDate = new TreeMap<>();
        sql.list(
                        "select date, parameters " + IN_SCOPE + "order by date, number",
                        row -> Map.entry(Columns.date(row, "date"), parameters(row)),
                        scope.arguments(index))
                .forEach(day -> byDate.put(day.getKey(), day.getValue()));
        return byDate;
    }

    /** That which follows the newest close in the scope that has one. */
    public Optional<Outlook> outlook(String index, Scope scope) {
        return sql.first("""
                select outlook from outlooks where index_key = (select key from indices where id = ?)
                    and after_close between ? and ? and published_at <= ?
                order by after_close desc limit 1
                """, row -> StoredJson.read(row.getString("outlook"), Outlook.class), scope.arguments(index));
    }

    /** Those of these ids of which more than the id is known. */
    public Map<String, Instrument> instruments(Collection<String> ids) {
        return sql
                .list(
                        "select instrument from instruments where id = any(?)",
                        row -> StoredJson.read(row.getString("instrument"), Instrument.class),
                        (Object) ids.stream().map(Columns::storable).toArray(String[]::new))
                .stream()
                .collect(Collectors.toMap(Instrument::id, instrument -> instrument));
    }

    /** Stores each one that differs from the newest of its date. */
    public void add(List<Keyed<Composition>> compositions, Instant at) {
        if (compositions.isEmpty()) {
            return;
        }
        Object packed =
                compositions.stream().map(row -> row.value().packed().bytes()).toArray(byte[][]::new);
        Object breakdowns = compositions.stream()
                .map(row -> row.value().breakdown())
                .map(breakdown -> breakdown == null ? new byte[0] : breakdown.bytes())
                .toArray(byte[][]::new);
        sql.update(
                """
                insert into compositions (published_at, packed, breakdown, index_key, date, parameters)
                select ?, held, nullif(parts, ''), key, day, terms
                from unnest(?::bytea[], ?::bytea[], ?::int[], ?::date[], ?::jsonb[]) as sent (held, parts, key, day, terms)
                where (select (parameters, packed, coalesce(breakdown, '')) = (terms, held, parts) from compositions
                       where index_key = key and date = day order by number desc limit 1) is not true
                """,
                Columns.of(
                        List.of(at, packed, breakdowns),
                        compositions,
                        Keyed::key,
                        row -> row.value().date(),
                        row -> StoredJson.write(row.value().parameters())));
    }

    /** Files each outlook, at most one an index, under the index's last close before its next day. */
    public void addOutlooks(List<Keyed<Outlook>> outlooks, Instant at) {
        if (outlooks.isEmpty()) {
            return;
        }
        sql.update(
                """
                insert into outlooks (published_at, index_key, after_close, outlook)
                select ?, key, coalesce((select date from closes where index_key = key and date < next_day
                                         and withdrawn_at is null order by date desc limit 1), next_day - 1), body
                from unnest(?::int[], ?::date[], ?::text[]) as sent (key, next_day, body)
                on conflict (index_key, after_close) do update set outlook = excluded.outlook, published_at = excluded.published_at
                where outlooks.outlook <> excluded.outlook
                """,
                Columns.of(
                        List.of(at),
                        outlooks,
                        Keyed::key,
                        row -> row.value().nextDay(),
                        row -> StoredJson.write(row.value())));
    }

    /** Of several rows for one instrument, the last counts. */
    public void addInstruments(List<Instrument> instruments) {
        if (instruments.isEmpty()) {
            return;
        }
        sql.update("""
                insert into instruments (id, instrument)
                select distinct on (id) id, body from unnest(?::text[], ?::text[]) with ordinality as sent (id, body, place)
                order by id, place desc
                on conflict (id) do update set instrument = excluded.instrument
                """, Columns.of(List.of(), instruments, Instrument::id, StoredJson::write));
    }

    private static Composition read(ResultSet row) throws SQLException {
        byte[] breakdown = row.getBytes("breakdown");
        return new Composition(
                Columns.date(row, "date"),
                holdings(row),
                parameters(row),
                breakdown == null ? null : PackedBreakdown.wrap(breakdown));
    }

    private static List<Holding> holdings(ResultSet row) throws SQLException {
        byte[] packed = row.getBytes("packed");
        return packed != null
                ? PackedHoldings.wrap(packed)
                : List.of(StoredJson.read(row.getString("holdings"), Holding[].class));
    }

    private static Map<String, Double> parameters(ResultSet row) throws SQLException {
        Map<String, Double> parameters = new TreeMap<>();
        StoredJson.read(row.getString("parameters"), JsonNode.class)
                .properties()
                .forEach(term -> parameters.put(term.getKey(), term.getValue().asDouble()));
        return parameters;
    }
}
