package org.indexwerk.indexcalc.ticks;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.platform.archive.Archive;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.ArchivedTicks;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.streams.TickFile;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/** Drops this service's copy of old ticks, once it has found the same ones in market-data's files in the archive. */
@ApplicationScoped
class TickTrimmer {

    private static final Duration POLL = Duration.ofSeconds(10);

    // An old day is read from its start, if at all, so one checkpoint an hour is enough.
    private static final String THIN_OUT = """
            DELETE FROM tick_checkpoint WHERE (mark_nanos, entry) IN (
                SELECT mark_nanos, entry FROM (
                    SELECT mark_nanos, entry, lag(mark_nanos) OVER (ORDER BY mark_nanos, entry) AS before
                    FROM tick_checkpoint WHERE mark_nanos BETWEEN ? - 3600e9::bigint AND ?) recent
                WHERE entry <= ? AND div(before, 3600e9) = div(mark_nanos, 3600e9))""";

    private final Sql sql;
    private final Inbox inbox;
    private final Archive archive;
    private final ArchivedTicks archived;

    TickTrimmer(Sql sql, Inbox inbox, Archive archive, ArchivedTicks archived) {
        this.sql = sql;
        this.inbox = inbox;
        this.archive = archive;
        this.archived = archived;
    }

    void start(@Observes StartupEvent startup, Workers workers) {
        if (archive.isSet()) {
            workers.start("tick-trimming", new Watch(), POLL, this::trimSome);
        }
    }

    private boolean trimSome() {
        if (inbox.storedLongerThan(StreamName.TICKS, archived.through() + 1, archive.after())
                .isEmpty()) {
            return false;
        }
        Optional<TickFile> next = archived.next().filter(file -> file.last() < inbox.newest(StreamName.TICKS));
        next.ifPresent(file -> {
            checkSame(file);
            QuarkusTransaction.requiringNew().run(() -> {
                if (archived.note(file)) {
                    inbox.discard(StreamName.TICKS, file.last());
                    sql.update(
                            THIN_OUT, markOf(file, 0), markOf(file, file.rows().size() - 1), file.last());
                }
            });
        });
        return next.isPresent();
    }

    private void checkSame(TickFile file) {
        for (int done = 0; done < file.rows().size(); ) {
            for (Entry own : inbox.read(
                    StreamName.TICKS, file.first() - 1 + done, file.rows().size() - done)) {
                if (!Arrays.equals(
                        own.payload(), file.rows().get(done++).entry().payload())) {
                    throw new IllegalStateException("The archive's file " + TickFile.nameOf(file.first())
                            + " has other ticks than this service. Give it the same archive as its market-data.");
                }
            }
        }
    }

    private static long markOf(TickFile file, int row) {
        return TickEntry.decode(file.rows().get(row).entry().payload()).markNanos();
    }
}
