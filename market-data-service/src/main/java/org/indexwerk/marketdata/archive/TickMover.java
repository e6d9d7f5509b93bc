package org.indexwerk.marketdata.archive;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.Optional;
import org.indexwerk.platform.archive.Archive;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.ArchivedTicks;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.streams.TickFile;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/** Keeps a partition ready for each coming day's ticks, and moves those of old days to the archive. */
@ApplicationScoped
class TickMover {

    private static final Duration POLL = Duration.ofSeconds(10);
    /** A reader of one tick has to fetch its whole file. */
    private static final int FILE_BYTES = 16 << 20;

    private static final int MOST_ENTRIES_A_FILE = 100_000;
    private static final int LOCK_SPACE = 0x6977_0002;

    private static final String ROWS = """
            SELECT number, payload, (extract(epoch FROM appended_at) * 1000000)::bigint, written_in FROM (
                SELECT *, sum(octet_length(payload)) OVER (ORDER BY number) - octet_length(payload) AS before
                FROM outbox WHERE stream = 'ticks' AND number > ? AND number <= ? ORDER BY number LIMIT ?) entries
            WHERE before < ? ORDER BY number""";

    private final Sql sql;
    private final Archive archive;
    private final ArchivedTicks archived;
    private final Outbox outbox;
    private final TickFileCheck check;

    TickMover(Sql sql, Archive archive, ArchivedTicks archived, Outbox outbox, TickFileCheck check) {
        this.sql = sql;
        this.archive = archive;
        this.archived = archived;
        this.outbox = outbox;
        this.check = check;
    }

    /** Early, because no tick and no batch can be written on a day without a partition. */
    void start(@Observes @Priority(1) StartupEvent startup, Workers workers) {
        addPartitions();
        workers.start("tick-partitions", new Watch(), POLL, this::addPartitions);
        if (archive.isSet()) {
            workers.start("tick-archive", new Watch(), POLL, () -> QuarkusTransaction.requiringNew()
                    .call(this::moveSome));
        }
    }

    private boolean addPartitions() {
        sql.list(
                "SELECT add_tick_partitions() WHERE (SELECT max(ends_at) FROM tick_partition) < now() + interval '2 days'",
                row -> true);
        return false;
    }

    /** Writes one file, or drops a partition that is in files by now. Says whether there was anything to do. */
    private boolean moveSome() {
        Optional<String> due =
                sql.first("""
                SELECT name FROM (SELECT * FROM tick_partition ORDER BY ends_at LIMIT 1) oldest
                WHERE ends_at <= now() - make_interval(secs => ?) AND pg_try_advisory_xact_lock(?, hashtext(current_schema()))""", row -> row.getString(1), (double) archive.after().toSeconds(), LOCK_SPACE);
        if (due.isEmpty()) {
            return false;
        }
        // The name is one that add_tick_partitions made.
        String partition = due.get();
        long last = sql.number("SELECT max(number) FROM " + partition + " WHERE stream = 'ticks'");
        if (last > 0 && last == outbox.newest(StreamName.TICKS)) {
            return false;
        }
        if (archived.through() < last) {
            writeNextFile(last);
            return true;
        }
        return drop(partition);
    }

    /** A file that is there already was written before a crash, or before the database was restored. It is never replaced. */
    private void writeNextFile(long last) {
        Optional<TickFile> written = archived.next();
        TickFile file = written.orElseGet(() -> new TickFile(sql.list(
                ROWS,
                row -> new TickFile.Row(new Entry(row.getLong(1), row.getBytes(2)), row.getLong(3), row.getLong(4)),
                archived.through(),
                last,
                MOST_ENTRIES_A_FILE,
                FILE_BYTES)));
        if (file.rows().isEmpty()
                || file.last() != archived.through() + file.rows().size()
                || !check.isAsRecorded(file)) {
            throw new IllegalStateException(
                    "The ticks after entry " + archived.through() + " stay in the database, because "
                            + (written.isPresent()
                                    ? "the archive has other ticks under their name. Give each platform an archive of its own."
                                    : "they are not as they were recorded. Verify the records."));
        }
        if (written.isEmpty()) {
            archive.write(TickFile.nameOf(file.first()), Archive.pack(file.encode()));
        }
        archived.note(file);
    }

    /** Live ticks queue behind the wait for the lock. So it gives up at once, as it does during a backup, and tries later. */
    private boolean drop(String partition) {
        sql.update("""
                DO $$ BEGIN
                    SET LOCAL lock_timeout = '200ms';
                    DROP TABLE %1$s;
                    DELETE FROM tick_partition WHERE name = '%1$s';
                EXCEPTION WHEN lock_not_available THEN NULL;
                END $$""".formatted(partition));
        return sql.number("SELECT count(*) FROM tick_partition WHERE name = ?", partition) == 0;
    }
}
