package org.indexwerk.platform.steps;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.steps.BatchProgress;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Workers;

/**
 * Answers each batch of facts with exactly one entry of another stream. The answer, the tables that it changes and the
 * cursor commit together. The facts in memory are only a copy of the inbox, so any replica can take the next batch.
 */
public final class FactStep {
    private static final int READ_ENTRIES = 100;
    private static final Duration STANDBY_POLL = Duration.ofSeconds(30);

    private final Inbox inbox;
    private final StreamName produces;
    private final UnaryOperator<FactSet> needed;
    private final KnownFacts facts = new KnownFacts();

    /** What was known after one batch. */
    public record Snapshot(long batch, Facts facts, Map<String, IndexDefinition> definitions) {}

    /** Runs in the batch's transaction, and may run again for a batch whose transaction failed. */
    @FunctionalInterface
    public interface Work {
        /** Returns the message to send. {@code snapshot} includes {@code added}. */
        Object answer(FactBatch added, Snapshot snapshot);
    }

    /** {@code needed} leaves out the facts that the step never reads, which then take no memory. */
    public FactStep(Inbox inbox, StreamName produces, UnaryOperator<FactSet> needed) {
        this.inbox = inbox;
        this.produces = produces;
        this.needed = needed;
    }

    public void start(Outbox outbox, Workers workers, Work work) {
        inbox.follow(StreamName.FACTS, produces.id(), entry -> {
            FactBatch added = decode(entry);
            Snapshot snapshot = including(entry.number(), added);
            long sent = outbox.append(produces, Messages.encode(work.answer(added, snapshot)));
            if (sent != entry.number() || snapshot.batch() != entry.number()) {
                throw new IllegalStateException("Batch " + entry.number() + " would be answered by entry " + sent
                        + ", from the facts up to batch " + snapshot.batch()
                        + ". If the database was restored, start this service again.");
            }
        });
        // After a restart, or on a replica that gets no batches, the next batch should not have to wait for history.
        workers.start("facts-in-memory", inbox.watch(StreamName.FACTS), STANDBY_POLL, () -> {
            catchUp(progress().batch());
            return false;
        });
    }

    public BatchProgress progress() {
        return new BatchProgress(inbox.handled(StreamName.FACTS, produces.id()));
    }

    /** At least all that has been answered, by whichever replica. */
    public Snapshot snapshot() {
        catchUp(progress().batch());
        return inMemory();
    }

    private Snapshot including(long number, FactBatch added) {
        catchUp(number - 1);
        facts.apply(number, added);
        return inMemory();
    }

    private Snapshot inMemory() {
        synchronized (facts) {
            return new Snapshot(facts.lastBatch(), facts.facts(), facts.definitions());
        }
    }

    private synchronized void catchUp(long upTo) {
        for (long last = facts.lastBatch(); last < upTo; last = facts.lastBatch()) {
            List<Entry> entries = inbox.read(StreamName.FACTS, last, (int) Math.min(READ_ENTRIES, upTo - last));
            if (entries.isEmpty()) {
                throw new IllegalStateException("The inbox has no batch " + (last + 1) + ".");
            }
            entries.forEach(entry -> facts.apply(entry.number(), decode(entry)));
        }
    }

    private FactBatch decode(Entry entry) {
        return FactBatch.decode(entry.payload()).narrowed(needed);
    }
}
