package org.indexwerk.indexcalc.inputs;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.StreamName;

/**
 * Takes in each batch once it is complete, and gives the calculation a new {@link InputView}. This runs on a thread of
 * its own, because a large batch takes seconds to read.
 */
@ApplicationScoped
public class BatchIntake {

    private final Inbox inbox;
    private final Shards shards;
    private volatile InputReader reader;
    private volatile InputView view;
    private volatile boolean awaitsTicks;

    BatchIntake(Inbox inbox, Shards shards) {
        this.inbox = inbox;
        this.shards = shards;
        reader = new InputReader(inbox);
        view = new InputView(reader, reader.lineage(), List.of());
    }

    /** The facts of all indices, whichever replica has them. */
    public InputView view() {
        return view;
    }

    /** Whether the next batch is complete, but ticks that came before it have yet to arrive. */
    public boolean awaitsTicks() {
        return awaitsTicks;
    }

    /** As {@link InputReader#trying}. */
    public Optional<InputSnapshot> trying(FactBatch batch, long after, Changes changes) {
        return reader.trying(batch, after, changes);
    }

    /** Reads all again if the database has gone back to before what is in memory, as it does in a restore. */
    public void checkAgainstDatabase(Collection<Claim> claims) {
        if (view.batch() > inbox.newest(StreamName.FACTS)
                || !view.reachesBackTo(shards.finished().batch())) {
            claims.forEach(Claim::giveUp);
            startAgain();
        }
    }

    /**
     * Takes the next batch, and says whether there was one.
     *
     * @param claims this replica's. Those of shards that the batch regroups are given up.
     */
    public boolean takeNext(Collection<Claim> claims) {
        Optional<FactBatch> next = reader.peek();
        awaitsTicks = next.isPresent() && next.get().afterTicks() > inbox.newest(StreamName.TICKS);
        if (next.isEmpty() || awaitsTicks) {
            return false;
        }
        long finished = shards.finished().batch();
        boolean done = false;
        try {
            view = view.batch() < finished && claims.isEmpty()
                    ? takeFinished(finished)
                    : take(next.get(), finished, claims);
            done = true;
        } finally {
            // The reader may hold a batch that no view has.
            if (!done && reader.snapshot().batch() != view.batch()) {
                claims.forEach(Claim::giveUp);
                startAgain();
            }
        }
        return true;
    }

    private void startAgain() {
        reader = new InputReader(inbox);
        view = new InputView(reader, reader.lineage(), List.of());
    }

    /** No index needs to know what these changed. */
    private InputView takeFinished(long finished) {
        while (reader.snapshot().batch() < finished && reader.peek().isPresent()) {
            reader.take(new Changes());
        }
        return new InputView(reader, reader.lineage(), List.of());
    }

    private InputView take(FactBatch batch, long finished, Collection<Claim> claims) {
        Changes changes = new Changes();
        reader.take(changes);
        InputSnapshot snapshot = reader.snapshot();
        Lineage lineage = changes.mayRelink() ? reader.lineage() : view.lineage();
        Set<Integer> regrouped = changes.mayRelink() ? lineage.regroupedSince(view.lineage()) : Set.of();
        if (!regrouped.isEmpty()) {
            shards.regroup(snapshot.batch(), regrouped);
            claims.stream().filter(claim -> regrouped.contains(claim.shard())).forEach(Claim::giveUp);
        }
        List<InputView.TakenBatch> recent =
                new ArrayList<>(view.since(view.reachesBackTo(finished) ? finished : view.batch()));
        recent.add(new InputView.TakenBatch(
                snapshot.batch(), batch.afterTicks(), changes, spared(snapshot, lineage, changes, claims)));
        return new InputView(reader, lineage, recent);
    }

    /** Asking each index takes too long for the thread that gives the live levels. */
    private static Predicate<String> spared(
            InputSnapshot snapshot, Lineage lineage, Changes changes, Collection<Claim> claims) {
        Set<Integer> own = claims.stream().map(Claim::shard).collect(Collectors.toSet());
        Market market = snapshot.marketWithoutIndexLevels();
        Set<String> reached = snapshot.definitions().values().stream()
                .filter(index -> own.contains(lineage.shardOf(index.id()))
                        && Impacts.of(index, null, snapshot, market, changes).isPresent())
                .map(IndexDefinition::id)
                .collect(Collectors.toSet());
        return id -> !reached.contains(id) && own.contains(lineage.shardOf(id));
    }
}
