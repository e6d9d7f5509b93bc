package org.indexwerk.platform.streams;

import jakarta.enterprise.context.ApplicationScoped;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import org.indexwerk.platform.archive.Archive;
import org.indexwerk.platform.db.Sql;
import org.jspecify.annotations.Nullable;

/** The entries of the {@code ticks} stream that this service has left to the archive. */
@ApplicationScoped
public class ArchivedTicks {

    private final Sql sql;
    private final Archive archive;
    /** Readers go through a file in many small steps. */
    private volatile SoftReference<@Nullable TickFile> lastRead = new SoftReference<>(null);

    ArchivedTicks(Sql sql, Archive archive) {
        this.sql = sql;
        this.archive = archive;
    }

    /** The newest entry that is in a file, or 0. */
    public long through() {
        return sql.number("SELECT max(last_entry) FROM archived_ticks");
    }

    /** The file that follows those which this service knows, if it has been written. */
    public Optional<TickFile> next() {
        long first = through() + 1;
        return archive.find(TickFile.nameOf(first)).map(bytes -> TickFile.decode(first, bytes));
    }

    /** From now on its entries may go from the database. Of replicas that note the same file, one returns true. */
    public boolean note(TickFile file) {
        return sql.update(
                        "INSERT INTO archived_ticks VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                        file.last(),
                        file.first(),
                        file.links())
                > 0;
    }

    /**
     * What a table gave for the entries after that one, or else those of a file if the table no longer has the first of
     * them. A table always keeps the newest entry, so it never seems to end where the archive begins.
     */
    List<Entry> orArchived(StreamName stream, long after, int limit, List<Entry> stored) {
        if (stream != StreamName.TICKS || stored.isEmpty() || stored.get(0).number() == after + 1) {
            return stored;
        }
        long first = sql.number(
                "SELECT first_entry FROM archived_ticks WHERE last_entry > ? ORDER BY last_entry LIMIT 1", after);
        if (first == 0) {
            throw new IllegalStateException("Entry " + (after + 1) + " of the ticks is gone. Verify the records.");
        }
        TickFile file = lastRead.get();
        if (file == null || file.first() != first) {
            file = TickFile.decode(first, archive.read(TickFile.nameOf(first)));
            lastRead = new SoftReference<>(file);
        }
        int from = (int) (after + 1 - first);
        if (from >= file.rows().size()) {
            throw new IllegalStateException(
                    "The archive's file " + TickFile.nameOf(first) + " was cut short. Verify the records.");
        }
        return file.rows().subList(from, Math.min(file.rows().size(), from + limit)).stream()
                .map(TickFile.Row::entry)
                .toList();
    }
}
