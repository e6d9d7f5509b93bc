package org.indexwerk.platform.records;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.contracts.records.Verification;
import org.indexwerk.platform.db.Sql;
import org.jspecify.annotations.Nullable;

/** Hashes one table's rows again, and holds them against their links. Each query reads one snapshot of both. */
final class TableCheck {
    private static final String COLUMNS = """
            SELECT attname, atttypid = 'bytea'::regtype FROM pg_attribute
            WHERE attrelid = to_regclass(quote_ident(?)) AND attnum > 0 AND NOT attisdropped""";
    private static final String GUARDS = """
            SELECT count(*) FROM pg_trigger WHERE tgrelid = to_regclass(quote_ident(?)) AND tgenabled IN ('O', 'A')
            AND tgname IN ('record_begin', 'record_link', 'record_stays', 'record_remains')""";
    private static final int GUARD_COUNT = 4;

    // A link without rows is in order if a purge, five years later, reached past it. So is that of an entry of ticks
    // in the archive, whose file market-data holds against the link.
    private static final String MISMATCHES = """
            WITH link AS (SELECT * FROM record_link WHERE table_name = ?),
                 found AS (
                     SELECT written_in, count(*) AS row_count, sha256(string_agg(hash, '' ORDER BY hash)) AS digest
                     FROM (SELECT written_in, %2$s AS hash FROM %1$s kept LEFT JOIN link USING (written_in) OFFSET 0) hashes
                     GROUP BY written_in),
                 purged AS (
                     SELECT max(sealed_before) AS before FROM record_purge p JOIN record_link l USING (written_in)
                     WHERE l.table_name = 'record_purge' AND sealed_before <= least(l.sealed_at, now()) - interval '5 years')
            SELECT written_in, link.number, link.sealed_at, coalesce(link.row_count, 0), coalesce(found.row_count, 0)
            FROM link FULL JOIN found USING (written_in)
            LEFT JOIN (SELECT DISTINCT unnest(links) AS moved FROM archived_ticks) archived
                ON moved = written_in AND link.table_name = 'outbox', purged
            WHERE (link.digest, link.row_count) IS DISTINCT FROM (found.digest, found.row_count)
            AND (found.digest IS NULL AND (moved IS NOT NULL OR (? AND link.sealed_at < purged.before))) IS NOT TRUE
            ORDER BY written_in LIMIT ?""";
    private static final String STRANGERS = """
            WITH link AS MATERIALIZED (
                SELECT written_in, width, marks || '' AS marks FROM record_link WHERE table_name = ? AND written_in = ?)
            SELECT left(ROW(%3$s)::text, 300) FROM %1$s kept LEFT JOIN link USING (written_in)
            WHERE written_in = ? AND (link.marks IS NULL OR substr(%2$s, 1, 4) NOT IN (
                SELECT substr(marks, place, 4) FROM link, generate_series(1, length(marks), 4) place))
            LIMIT 3""";

    private final Sql sql;
    private final KeptTable table;
    private final Map<String, Boolean> isBinary = new LinkedHashMap<>();

    TableCheck(Sql sql, KeptTable table) {
        this.sql = sql;
        this.table = table;
        sql.list(COLUMNS, row -> Map.entry(row.getString(1), row.getBoolean(2)), table.name())
                .forEach(column -> isBinary.put(column.getKey(), column.getValue()));
    }

    long rows() {
        return isBinary.isEmpty() ? 0 : sql.number("SELECT count(*) FROM " + table.quoted());
    }

    List<String> problems() {
        if (!isBinary.keySet().containsAll(table.columns()) || !isBinary.containsKey("written_in")) {
            return List.of(table.name() + ": the table, or one of its columns, was removed.");
        }
        List<String> problems = new ArrayList<>();
        for (Mismatch mismatch : sql.list(
                MISMATCHES.formatted(table.quoted(), hash()),
                row -> new Mismatch(
                        row.getLong(1),
                        row.getLong(2),
                        row.getObject(3, OffsetDateTime.class),
                        row.getLong(4),
                        row.getLong(5)),
                table.name(),
                table.purgeable(),
                Verification.MAX_PROBLEMS)) {
            problems.add(table.name() + ": " + mismatch.sentence() + strangers(mismatch));
        }
        if (sql.number(GUARDS, table.name()) < GUARD_COUNT) {
            problems.add(table.name() + ": a trigger that guards the table is disabled or was dropped.");
        }
        isBinary.keySet().stream()
                .filter(column -> !table.knows(column))
                .forEach(column -> problems.add(table.name() + ": the column " + column + " is not hashed."));
        return problems;
    }

    private String strangers(Mismatch mismatch) {
        List<String> rows = sql.list(
                STRANGERS.formatted(
                        table.quoted(), hash(), values(table.columns().size())),
                row -> row.getString(1),
                table.name(),
                mismatch.writtenIn(),
                mismatch.writtenIn());
        return rows.isEmpty() ? "" : " Not as written: " + String.join(" ", rows);
    }

    /** A row is hashed over the columns that the table had when it was written. */
    private String hash() {
        StringBuilder cases = new StringBuilder("CASE link.width");
        for (int width = table.columns().size(); width > 0; width--) {
            cases.append(" WHEN %d THEN ROW(%s)::text".formatted(width, values(width)));
        }
        return "sha256(convert_to(" + cases + " ELSE '' END, 'UTF8'))";
    }

    private String values(int width) {
        return table.columns().stream()
                .limit(width)
                .map(column -> Boolean.TRUE.equals(isBinary.get(column))
                        ? "sha256(kept." + KeptTable.quote(column) + ")"
                        : "kept." + KeptTable.quote(column))
                .collect(Collectors.joining(", "));
    }

    private record Mismatch(
            long writtenIn, long link, @Nullable OffsetDateTime sealedAt, long written, long found) {
        String sentence() {
            if (sealedAt == null) {
                return rows(found) + " that the chain does not know.";
            }
            String what = found == written
                    ? "a row was changed"
                    : rows(Math.abs(written - found)) + (found < written ? " removed" : " added");
            return what + ", of the " + written + " written at " + sealedAt.toInstant() + " (link " + link + ").";
        }

        private static String rows(long count) {
            return count == 1 ? "1 row" : count + " rows";
        }
    }
}
