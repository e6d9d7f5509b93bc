package org.indexwerk.indexcalc.inputs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.engine.facts.FactRef;

/**
 * The facts as of one batch, with what the batches before it have changed. It never changes, and all of a replica's
 * calculations share it. It reaches back to the newest batch that every shard had finished.
 */
public final class InputView {

    private final InputReader reader;
    private final InputSnapshot snapshot;
    private final Lineage lineage;
    private final Optional<FactBatch> lastBatch;
    private final List<TakenBatch> recent;
    private final Map<Long, Changes> merged = new ConcurrentHashMap<>();

    /**
     * @param afterTicks the batch's place among the entries of the ticks
     * @param spared of the indices that this replica had then, those that read nothing of the batch
     */
    record TakenBatch(long number, long afterTicks, Changes changes, Predicate<String> spared) {}

    InputView(InputReader reader, Lineage lineage, List<TakenBatch> recent) {
        this.reader = reader;
        this.lineage = lineage;
        this.recent = List.copyOf(recent);
        snapshot = reader.snapshot();
        lastBatch = reader.lastBatch();
    }

    public long batch() {
        return snapshot.batch();
    }

    public InputSnapshot snapshot() {
        return snapshot;
    }

    public Lineage lineage() {
        return lineage;
    }

    /** Without its facts. */
    public Optional<FactBatch> lastBatch() {
        return lastBatch;
    }

    /** Where an accepted value came from. */
    public Optional<Provenance> origin(FactRef fact) {
        return reader.origin(fact);
    }

    /** Whether it knows what has changed since that batch. */
    public boolean reachesBackTo(long batch) {
        return batch >= batch() - recent.size();
    }

    /** The entry of the ticks after which the batch that follows {@code batch} counts. */
    public long placeAfter(long batch) {
        return since(batch).get(0).afterTicks();
    }

    public Changes changesSince(long batch) {
        List<TakenBatch> later = since(batch);
        if (later.size() == 1) {
            return later.get(0).changes();
        }
        return merged.computeIfAbsent(batch, unused -> {
            Changes all = new Changes();
            later.forEach(taken -> all.addAll(taken.changes()));
            return all;
        });
    }

    /** Whether the index is known to read nothing of the batches since that one. It is quick to tell. */
    public boolean spares(String index, long batch) {
        for (TakenBatch taken : since(batch)) {
            if (!taken.spared().test(index)) {
                return false;
            }
        }
        return true;
    }

    List<TakenBatch> since(long batch) {
        return recent.subList(recent.size() - (int) Math.max(0, batch() - batch), recent.size());
    }
}
