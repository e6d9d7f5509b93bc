package org.indexwerk.marketdata.collectors;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.platform.db.Sql;
import org.jspecify.annotations.Nullable;

/** The record of each collected file, as it came. */
@ApplicationScoped
class Originals {
    private final Sql sql;
    private final Clock clock;

    /** What became of a file. The members are those of a {@link CollectedFile}. */
    record Fate(
            @Nullable Long batch,
            @Nullable Long correction,
            @Nullable Long rejection,
            String detail) {}

    Originals(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    void keep(String collector, Arrival file, @Nullable String settings, Fate fate) {
        sql.update(
                """
                insert into collected_file
                    (collector, name, received_at, sha256, outcome, batch, correction, rejection, detail, settings, content)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                collector,
                file.name(),
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                file.sha256,
                fate.rejection() == null ? CollectedFile.ACCEPTED : CollectedFile.REFUSED,
                fate.batch(),
                fate.correction(),
                fate.rejection(),
                fate.detail(),
                settings == null ? null : settings.replace('\0', ' '),
                file.content);
    }

    /** Only the last version counts: a publisher may take a revision back, and that is news. */
    boolean isTaken(String collector, Arrival file) {
        return sql.first(
                        "select sha256 from collected_file where collector = ? and name = ? and outcome = 'accepted' order by id desc limit 1",
                        row -> row.getString(1),
                        collector,
                        file.name())
                .equals(Optional.of(file.sha256));
    }

    /** The newest first. */
    List<CollectedFile> before(long id, @Nullable String collector, int limit) {
        return sql.list(
                """
                select id, collector, name, received_at, length(content) as bytes, sha256, outcome, batch, correction, rejection, detail
                from collected_file where id < ? and collector = coalesce(?::text, collector) order by id desc limit ?""",
                row -> new CollectedFile(
                        row.getLong("id"),
                        row.getString("collector"),
                        row.getString("name"),
                        row.getTimestamp("received_at").toInstant(),
                        row.getLong("bytes"),
                        row.getString("sha256"),
                        row.getString("outcome"),
                        row.getObject("batch", Long.class),
                        row.getObject("correction", Long.class),
                        row.getObject("rejection", Long.class),
                        row.getString("detail")),
                id,
                collector,
                limit);
    }

    Optional<byte[]> content(long id) {
        return sql.first("select content from collected_file where id = ?", row -> row.getBytes(1), id);
    }
}
