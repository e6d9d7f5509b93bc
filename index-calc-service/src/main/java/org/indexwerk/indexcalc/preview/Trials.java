package org.indexwerk.indexcalc.preview;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.StreamName;

/** Tries batches, one at a time, on a view of the tables in which every replica has finished the same facts. */
@ApplicationScoped
public class Trials {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(25);

    private final BatchIntake batches;
    private final Shards shards;
    private final Records records;
    private final TickArchive archive;
    private final Inbox inbox;
    private final Sql sql;
    private final Duration cutOff;
    private final Semaphore turn = new Semaphore(1, true);

    Trials(
            BatchIntake batches,
            Shards shards,
            Records records,
            TickArchive archive,
            Inbox inbox,
            Sql sql,
            @ConfigProperty(name = "indexwerk.closes.cut-off") Duration cutOff) {
        this.batches = batches;
        this.shards = shards;
        this.records = records;
        this.archive = archive;
        this.inbox = inbox;
        this.sql = sql;
        this.cutOff = cutOff;
    }

    /** What the batch would change, once all up to {@code afterBatch} is calculated. */
    public Preview of(FactBatch batch, long afterBatch) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            if (!turn.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw busy("Other previews are still being calculated.");
            }
            try {
                while (true) {
                    Optional<Preview> preview =
                            QuarkusTransaction.requiringNew().call(() -> ifAtRest(batch, afterBatch));
                    if (preview.isPresent()) {
                        return preview.get();
                    }
                    if (System.nanoTime() - deadline > 0) {
                        throw busy("index-calc has not finished the facts up to batch " + afterBatch + ".");
                    }
                    Thread.sleep(POLL.toMillis());
                }
            } finally {
                turn.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy("index-calc is stopping.");
        }
    }

    private Optional<Preview> ifAtRest(FactBatch batch, long afterBatch) {
        sql.update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
        long finished = shards.finished().batch();
        long complete = Stream.of(StreamName.FACTS, StreamName.ADJUSTMENTS, StreamName.REVIEWS)
                .mapToLong(inbox::newest)
                .min()
                .orElseThrow();
        if (finished < afterBatch || finished != complete || archive.newest() < batch.afterTicks()) {
            return Optional.empty();
        }
        Changes changes = new Changes();
        return batches.trying(batch, finished, changes)
                .map(snapshot -> new Trial(snapshot, changes, records, archive, batch.receivedAt(), cutOff).run());
    }

    private static Refusal busy(String cause) {
        return new Refusal(503, cause + " Nothing was changed. Ask again.").withHeader("Retry-After", "1");
    }
}
