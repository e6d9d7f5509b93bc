package org.indexwerk.indexcalc.calculation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.platform.streams.ShardEntry;
import org.jspecify.annotations.Nullable;

/**
 * A lane's results since its last commit. A commit stores and sends them, all or none. It leaves out an index that is
 * being restated, so that neither a reader nor a restart finds half a restatement.
 */
final class Unsent {

    /** Roughly in rows. It bounds the memory of a long history, and the size of a message. */
    private static final int COMMIT_FROM_WEIGHT = 100_000;

    private static final int LEVELS_A_ROW = 4;

    private final CalculationParts parts;
    private final Set<UnsentResults> indices = new LinkedHashSet<>();
    private final List<Instrument> instruments = new ArrayList<>();
    private final @Nullable UnsentLevels[] live = new UnsentLevels[ShardEntry.SHARDS];
    private IntradayLevels.Builder replayed = new IntradayLevels.Builder();
    private List<Claim> claims = List.of();
    private long batch;
    private long weight;
    private long levelCount;

    Unsent(CalculationParts parts) {
        this.parts = parts;
    }

    void workingOn(long factBatch, Collection<OwnedShard> shards) {
        batch = factBatch;
        claims = shards.stream().map(OwnedShard::claim).toList();
    }

    void note(UnsentResults index, int rows) {
        indices.add(index);
        weight += rows;
    }

    /** Says whether it had anything of that index. */
    boolean forget(UnsentResults index) {
        return indices.remove(index);
    }

    void add(Instrument instrument) {
        instruments.add(instrument);
    }

    UnsentLevels levelsOf(int shard) {
        UnsentLevels levels = live[shard];
        if (levels == null) {
            levels = new UnsentLevels();
            live[shard] = levels;
        }
        return levels;
    }

    void addLiveLevel(int shard, String index, int decimals, long epochSecond, double level) {
        levelsOf(shard).add(index, decimals, epochSecond, level);
        levelCount++;
    }

    void addReplayedLevel(String index, int decimals, long epochSecond, double level) {
        replayed.add(index, decimals, epochSecond, level);
        levelCount++;
    }

    /** Safe between any two closes: the lane's progress is recorded apart, so after a crash the work is repeated. */
    void commitIfLarge() {
        if (weight + levelCount / LEVELS_A_ROW > COMMIT_FROM_WEIGHT) {
            commit();
        }
    }

    /** Commits all, for every index has come to rest. */
    void finish() {
        List.copyOf(indices).forEach(UnsentResults::endRestatement);
        commit();
    }

    void commit() {
        Commit commit = new Commit(batch, List.copyOf(instruments), replayed.build());
        List.copyOf(indices).forEach(index -> commit.parts.add(index.take(batch)));
        indices.removeIf(index -> !index.isOpen());
        for (int shard = 0; shard < live.length; shard++) {
            UnsentLevels levels = live[shard];
            if (levels != null) {
                commit.liveEntries.put(shard, levels.encode());
                live[shard] = null;
            }
        }
        instruments.clear();
        replayed = new IntradayLevels.Builder();
        weight = 0;
        levelCount = 0;
        commit.write(claims, parts);
    }
}
