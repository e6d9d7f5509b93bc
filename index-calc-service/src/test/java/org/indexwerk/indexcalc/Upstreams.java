package org.indexwerk.indexcalc;

import static org.awaitility.Awaitility.await;

import io.quarkus.arc.Arc;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.BatchOutline;
import org.indexwerk.contracts.facts.CorrectedTick;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.inputs.Exposure;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.preview.Trials;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.ShardEntry;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.facts.Journal;

/** Brings a {@link Journal} to the service, and waits until it has worked that off. */
final class Upstreams {
    private static boolean kafkaUsed;

    private final Sql sql = Arc.container().select(Sql.class).get();
    private final Signals signals = Arc.container().select(Signals.class).get();
    private final Shards shards = Arc.container().select(Shards.class).get();
    private final Journal journal = new Journal(this::deliver);
    private final boolean overKafka;

    /** Empties the service. Kafka's numbers cannot start again, so only the last class by name may go over it. */
    Upstreams(boolean overKafka) {
        if (kafkaUsed) {
            throw new IllegalStateException("The test that goes over Kafka must run last.");
        }
        kafkaUsed = overKafka;
        this.overKafka = overKafka;
        newEpoch(() -> {
            sql.update("ALTER TABLE forced_close DISABLE TRIGGER USER");
            List.of(
                            "inbox",
                            "index_status",
                            "index_close",
                            "saved_state",
                            "tick_checkpoint",
                            "live_state",
                            "owed_restatement",
                            "forced_close")
                    .forEach(table -> sql.update("DELETE FROM " + table));
            sql.update("ALTER TABLE forced_close ENABLE TRIGGER USER");
            sql.update("UPDATE inbox_head SET newest = 0");
            sql.update("UPDATE shard SET batch = 0, mark_nanos = 0, owner = NULL");
            sql.update("UPDATE regrouped SET batch = 0");
        });
        BatchIntake batches = Arc.container().select(BatchIntake.class).get();
        awaitThat(() -> sql.number("SELECT count(owner) FROM shard") == ShardEntry.SHARDS
                && batches.view().batch() == 0);
    }

    void load(FactSet facts, Instant now) {
        send(facts, now, null);
        awaitQuiet();
    }

    void send(FactSet facts, Instant now, FactBatch.Replay replay) {
        send(journal.batch(facts, now, replay));
    }

    /** The next batch as a correction, which is not sent yet. */
    FactBatch correction(FactSet removed, FactSet added, Instant now, CorrectedTick... liveTicks) {
        return journal.correction(removed, added, now, liveTicks);
    }

    Preview preview(FactBatch batch) {
        return Arc.container().select(Trials.class).get().of(batch, journal.lastBatch());
    }

    /** The indices that would wait for the batch, by its outline alone. */
    Set<String> mayBeReachedBy(FactBatch batch) {
        InputView view = Arc.container().select(BatchIntake.class).get().view();
        BatchOutline outline = BatchOutline.of(batch);
        Market market = view.snapshot().market(id -> new Upstream.InnerIndex(Series.EMPTY, null, false));
        Set<String> families = view.snapshot().definitions().values().stream()
                .filter(index -> Exposure.of(index, view.snapshot(), market).isReachedBy(outline, outline.names()))
                .map(index -> view.lineage().familyOf(index.id()))
                .collect(Collectors.toSet());
        return view.snapshot().definitions().keySet().stream()
                .filter(id -> families.contains(view.lineage().familyOf(id)))
                .collect(Collectors.toSet());
    }

    Instant lastMark() {
        return TickSeries.instant(journal.markNanos());
    }

    void send(FactBatch batch) {
        journal.send(batch);
    }

    /** Returns what makes rebalance answer. */
    Runnable sendWithRebalanceStalled(FactSet facts, Instant now) {
        Runnable answer = journal.sendWithRebalanceStalled(journal.batch(facts, now, null));
        sql.update("UPDATE inbox SET stored_at = now() - interval '1 minute' WHERE stream = 'facts'");
        return answer;
    }

    void mark(Instant time, TickEntry.Feed feed, TickColumns ticks) {
        journal.mark(time, feed, ticks);
    }

    void moveClockTo(Instant time) {
        mark(time, TickEntry.Feed.NONE, TickColumns.EMPTY);
        awaitQuiet();
    }

    /** The replica drops what it holds in memory, wherever it is in its work, as it would by a crash. */
    void restartService() {
        newEpoch(() -> {});
    }

    void garbleTickEntriesUpTo(long number) {
        sql.update("UPDATE inbox SET payload = '' WHERE stream = 'ticks' AND number <= ?", number);
    }

    void awaitQuiet() {
        awaitThat(() -> shards.finished().batch() == journal.lastBatch()
                && shards.finished().markNanos() >= journal.markNanos());
    }

    static void awaitThat(Callable<Boolean> condition) {
        await().atMost(Duration.ofSeconds(Long.getLong("quiet.seconds", 60)))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(8))
                .pollInSameThread()
                .until(condition);
    }

    private void newEpoch(Runnable also) {
        QuarkusTransaction.requiringNew().run(() -> {
            sql.update(
                    "UPDATE shard SET epoch = nextval('epoch') WHERE number IN (SELECT number FROM shard ORDER BY 1 FOR UPDATE)");
            also.run();
            signals.raise(Shards.CHANGED);
        });
    }

    private void deliver(String stream, byte[] payload) {
        if (overKafka) {
            StreamPeer.get().send(stream, payload);
            return;
        }
        sql.number("""
                WITH head AS (UPDATE inbox_head SET newest = newest + 1 WHERE stream = ? RETURNING stream, newest)
                INSERT INTO inbox SELECT stream, newest, ? FROM head RETURNING number, set_config('synchronous_commit', 'off', true)""", stream, payload);
        signals.raise(Inbox.signal(StreamName.valueOf(stream.toUpperCase(Locale.ROOT))));
    }
}
