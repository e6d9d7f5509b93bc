package org.indexwerk.testing.facts;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.facts.BatchOutline;
import org.indexwerk.contracts.facts.CorrectedTick;
import org.indexwerk.contracts.facts.Correction;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.steps.Adjustments;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.actions.ActionTerms;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.run.Selector;
import org.jspecify.annotations.Nullable;

/** Plays market-data, corporate-actions and rebalance: it writes the entries of their four streams. */
public final class Journal {

    private final BiConsumer<String, byte[]> append;
    private final KnownFacts known = new KnownFacts();
    private long tickEntries;
    private long markNanos;
    private TickEntry.Feed feed = TickEntry.Feed.NONE;

    /** {@code append} is given a stream's name, and its next entry. */
    public Journal(BiConsumer<String, byte[]> append) {
        this.append = append;
    }

    public long lastBatch() {
        return known.lastBatch();
    }

    /** The time of the newest clock mark. */
    public long markNanos() {
        return markNanos;
    }

    /** The next batch, which is not sent yet. */
    public FactBatch batch(FactSet facts, Instant now, FactBatch.@Nullable Replay replay) {
        return new FactBatch(now, "test", "tester", tickEntries, replay, facts);
    }

    /** The same as a correction. */
    public FactBatch correction(FactSet removed, FactSet added, Instant now, CorrectedTick... liveTicks) {
        Correction correction =
                new Correction(known.lastBatch() + 1, "The source erred", null, removed, List.of(liveTicks));
        return new FactBatch(now, "test", "tester", tickEntries, null, added, correction);
    }

    public void send(FactBatch batch) {
        sendWithRebalanceStalled(batch).run();
    }

    /** Returns what makes rebalance answer. */
    public Runnable sendWithRebalanceStalled(FactBatch batch) {
        long number = known.lastBatch() + 1;
        Set<String> withActions = new HashSet<>(known.facts().actions().keySet());
        known.apply(number, batch);
        withActions.addAll(known.facts().actions().keySet());
        Map<String, List<Adjustment>> adjustments =
                withActions.stream().collect(Collectors.toMap(id -> id, new ActionTerms(known.facts())::of));
        List<Reviews.Outcome> reviews = known.definitions().values().stream()
                .filter(IndexDefinition::selects)
                .map(index -> new Selector(index, known.facts(), known.definitions()))
                .flatMap(selector -> selector.dueReviews().stream()
                        .map(dates -> new Reviews.Outcome(selector.select(dates), selector.awaited(dates))))
                .toList();
        append.accept("facts", batch.encode());
        tickEntries++;
        append.accept(
                "ticks", new TickEntry(markNanos, feed, number, TickColumns.EMPTY, BatchOutline.of(batch)).encode());
        append.accept("adjustments", Messages.encode(new Adjustments(number, adjustments)));
        return () -> append.accept("reviews", Messages.encode(new Reviews(number, reviews)));
    }

    public void mark(Instant time, TickEntry.Feed state, TickColumns ticks) {
        markNanos = TickSeries.epochNanos(time);
        feed = state;
        tickEntries++;
        append.accept("ticks", new TickEntry(markNanos, feed, known.lastBatch(), ticks).encode());
    }
}
