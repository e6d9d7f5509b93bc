package org.indexwerk.platform.records;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;

/** Removes old rows that no level depends on. Their links stay, so the chain remains whole. */
@ApplicationScoped
class Purge {
    private static final String DELETE = """
            gone%d AS (DELETE FROM %s WHERE written_in IN (
                SELECT written_in FROM record_link WHERE table_name = ? AND sealed_at < ?) RETURNING 1)""";

    private final Sql sql;
    private final Acts acts;
    private final Audit audit;

    Purge(Sql sql, Acts acts, Audit audit) {
        this.sql = sql;
        this.acts = acts;
        this.audit = audit;
    }

    /** Returns the number of rows removed from each table. */
    @Transactional
    Map<String, Long> before(LocalDate day, String who, String reason) {
        LocalDate latest = sql.first(
                        "SELECT ((record_clock() - interval '5 years') AT TIME ZONE 'UTC')::date",
                        row -> row.getObject(1, LocalDate.class))
                .orElseThrow();
        if (day.isAfter(latest)) {
            throw new Refusal(
                    409,
                    "Records are kept for five years, so nothing was purged. Give " + latest + " or an earlier date.");
        }
        if (!audit.verify(List.of()).intact()) {
            throw new Refusal(
                    409,
                    "The records are not intact, and a purge could hide how. Nothing was purged. Verify them to see why.");
        }
        Instant cutOff = day.atStartOfDay(ZoneOffset.UTC).toInstant();
        sql.update("INSERT INTO record_purge (sealed_before) VALUES (?)", cutOff);
        Map<String, Long> removed = remove(cutOff);
        long total = removed.values().stream().mapToLong(Long::longValue).sum();
        acts.record(
                who,
                "records.purge",
                day.toString(),
                reason,
                "Rows from before " + day + " that were purged: " + total + ".");
        return removed;
    }

    /** In one statement, so that the order of the tables does not matter to their foreign keys. */
    private Map<String, Long> remove(Instant cutOff) {
        List<KeptTable> tables =
                KeptTable.all(sql).stream().filter(KeptTable::purgeable).toList();
        StringJoiner deletes = new StringJoiner(", ", "WITH ", " ");
        StringJoiner counts = new StringJoiner(", ", "SELECT ", "");
        Object[] arguments = new Object[2 * tables.size()];
        for (int i = 0; i < tables.size(); i++) {
            deletes.add(DELETE.formatted(i, tables.get(i).quoted()));
            counts.add("(SELECT count(*) FROM gone" + i + ")");
            arguments[2 * i] = tables.get(i).name();
            arguments[2 * i + 1] = cutOff;
        }
        return sql.first(
                        deletes.toString() + counts,
                        row -> {
                            Map<String, Long> removed = new LinkedHashMap<>();
                            for (int i = 0; i < tables.size(); i++) {
                                removed.put(tables.get(i).name(), row.getLong(i + 1));
                            }
                            return removed;
                        },
                        arguments)
                .orElseThrow();
    }
}
