package org.indexwerk.marketdata.archive;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.records.Verification;
import org.indexwerk.platform.archive.Archive;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Audit;
import org.indexwerk.platform.records.CrossCheck;
import org.indexwerk.platform.streams.TickFile;

/** Holds the archive's files of ticks against the chain of the records, which covered their entries as rows. */
@ApplicationScoped
class TickFileCheck implements CrossCheck {

    // The same text and hashes as keep_as_record makes of a statement that writes one row of the outbox.
    private static final String MATCHES = """
            SELECT count(*) FROM unnest(?::bigint[], ?::bytea[], ?::bigint[], ?::bigint[]) AS filed (entry, content, micros, link)
            JOIN record_link ON table_name = 'outbox' AND written_in = link
            WHERE digest = sha256(sha256(convert_to(ROW(
                'ticks'::text, entry, sha256(content), timestamptz 'epoch' + (micros || ' microseconds')::interval)::text, 'UTF8')))""";

    private final Sql sql;
    private final Archive archive;

    private record Noted(long first, long last) {}

    TickFileCheck(Sql sql, Archive archive) {
        this.sql = sql;
        this.archive = archive;
    }

    /** Call it in a transaction. */
    boolean isAsRecorded(TickFile file) {
        sql.list(Audit.SETTINGS, row -> true);
        List<TickFile.Row> rows = file.rows();
        return rows.size()
                == sql.number(
                        MATCHES,
                        rows.stream().mapToLong(row -> row.entry().number()).toArray(),
                        rows.stream().map(row -> row.entry().payload()).toArray(byte[][]::new),
                        rows.stream().mapToLong(TickFile.Row::appendedMicros).toArray(),
                        file.links());
    }

    @Override
    public List<String> problems() {
        return sql
                .list(
                        "SELECT first_entry, last_entry FROM archived_ticks ORDER BY last_entry",
                        row -> new Noted(row.getLong(1), row.getLong(2)))
                .stream()
                .flatMap(noted -> problemOf(noted).stream())
                .limit(Verification.MAX_PROBLEMS)
                .toList();
    }

    private Optional<String> problemOf(Noted noted) {
        String name = TickFile.nameOf(noted.first());
        try {
            TickFile file = TickFile.decode(noted.first(), archive.read(name));
            long listed = sql.number(
                    "SELECT count(*) FROM archived_ticks WHERE last_entry = ? AND last_entry = ? AND links = ?::bigint[]",
                    noted.last(),
                    file.last(),
                    file.links());
            return listed == 1 && isAsRecorded(file)
                    ? Optional.empty()
                    : Optional.of("The archive's file " + name + " does not hold the ticks that were recorded.");
        } catch (Refusal unreadable) {
            return Optional.of(String.valueOf(unreadable.getMessage()));
        }
    }
}
