package org.indexwerk.publication.live;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;

/** The recent times in which each index's intraday levels were stale, because its members were silent. */
@ApplicationScoped
public class StaleSpans {
    /** A licence delays levels by a day at most. */
    private static final Duration KEPT = Duration.ofDays(2);

    private final Sql sql;

    private final Map<String, Spans> byIndex = new ConcurrentHashMap<>();
    /** No index is stale in a later second, which spares a live level even the look for its index. */
    private volatile long allFreshAfterSecond = Long.MIN_VALUE;

    /**
     * @param all from each span's first instant to the first one after it
     * @param freshAfterSecond no later second is stale, which answers for nearly every live level without a search
     */
    private record Spans(NavigableMap<Instant, Instant> all, long freshAfterSecond) {}

    private record Span(String index, Instant since, Instant until) {}

    StaleSpans(Sql sql) {
        this.sql = sql;
    }

    /** Call it in the transaction that stores the frames of that number. */
    public void store(List<Staleness> changes, long entry) {
        if (changes.isEmpty()) {
            return;
        }
        // One source that fails can turn thousands of indices stale in the same second, so they are written together.
        String changed = "unnest(?::text[], ?::timestamptz[], ?::boolean[]) AS change (id, time, stale)";
        String[] ids = changes.stream().map(Staleness::index).toArray(String[]::new);
        String[] times =
                changes.stream().map(change -> change.time().toString()).toArray(String[]::new);
        String[] stale =
                changes.stream().map(change -> String.valueOf(change.stale())).toArray(String[]::new);
        sql.update(
                "UPDATE stale_span SET until = time, frames = ? FROM " + changed
                        + " WHERE index_id = id AND until IS NULL",
                entry,
                ids,
                times,
                stale);
        sql.update(
                "INSERT INTO stale_span SELECT id, time, NULL, ? FROM " + changed + " WHERE stale"
                        + " ON CONFLICT (index_id, since) DO UPDATE SET until = NULL, frames = excluded.frames",
                entry,
                ids,
                times,
                stale);
        sql.update(
                "DELETE FROM stale_span WHERE index_id = ANY (?::text[]) AND until < ?",
                ids,
                changes.get(0).time().minus(KEPT));
    }

    boolean covers(String index, long epochSecond) {
        Spans spans = epochSecond > allFreshAfterSecond ? null : byIndex.get(index);
        if (spans == null || epochSecond > spans.freshAfterSecond()) {
            return false;
        }
        Instant time = Instant.ofEpochSecond(epochSecond);
        Map.Entry<Instant, Instant> span = spans.all().floorEntry(time);
        return span != null && time.isBefore(span.getValue());
    }

    /** Reads what has changed with the frames after those. */
    void refresh(long afterEntry) {
        List<Span> changed = sql.list(
                "SELECT index_id, since, until FROM stale_span WHERE frames > ?",
                row -> new Span(
                        row.getString("index_id"),
                        row.getTimestamp("since").toInstant(),
                        Objects.requireNonNullElse(Columns.optionalInstant(row, "until"), Instant.MAX)),
                afterEntry);
        for (Span span : changed) {
            Spans known = byIndex.get(span.index());
            NavigableMap<Instant, Instant> spans = known == null ? new ConcurrentSkipListMap<>() : known.all();
            spans.put(span.since(), span.until());
            spans.headMap(span.since().minus(KEPT)).clear();
            byIndex.put(
                    span.index(), new Spans(spans, spans.lastEntry().getValue().getEpochSecond()));
        }
        if (!changed.isEmpty()) {
            allFreshAfterSecond = byIndex.values().stream()
                    .mapToLong(Spans::freshAfterSecond)
                    .max()
                    .orElseThrow();
        }
    }
}
