package org.indexwerk.indexcalc.shards;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.indexwerk.platform.streams.ShardGroup;
import org.indexwerk.platform.work.Stopwatch;
import org.jspecify.annotations.Nullable;

/** Keeps this replica's claims in step with what Kafka's group has given it. */
public final class Claims {

    /**
     * A replica that was frozen still thinks that it has its shards, until Kafka tells it otherwise. So a shard that
     * another replica has claimed is taken back only if it is still assigned here after this long.
     */
    private static final long TAKE_BACK_AFTER_NANOS = TimeUnit.SECONDS.toNanos(4);

    private final Shards shards;
    private final ShardGroup group;
    private final Stopwatch stopwatch;
    private final Map<Integer, Claim> byShard = new ConcurrentHashMap<>();
    private final Map<Integer, Long> takenByOtherNanos = new HashMap<>();
    private final Set<Integer> failing = new HashSet<>();
    private @Nullable RuntimeException failure;
    private volatile int failuresInARow;

    public Claims(Shards shards, ShardGroup group, Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
        this.shards = shards;
        this.group = group;
    }

    public List<Claim> held() {
        return byShard.values().stream().filter(claim -> !claim.isLost()).toList();
    }

    /** Any thread may call. */
    public void giveUpUnassigned() {
        Set<Integer> assigned = group.shards();
        for (Claim claim : List.copyOf(byShard.values())) {
            if (!assigned.contains(claim.shard())) {
                claim.giveUp();
                byShard.remove(claim.shard(), claim);
            }
        }
    }

    /** Claims the assigned shards that are new here, or whose epoch has ended. One thread calls this. */
    public List<Claim> claimMissing() {
        giveUpUnassigned();
        Map<Integer, Shards.Owner> owners = shards.check(held());
        takenByOtherNanos.keySet().retainAll(byShard.keySet());
        List<Integer> missing = group.shards().stream()
                .filter(shard -> !byShard.containsKey(shard) || mayClaimAgain(shard, owners.get(shard)))
                .toList();
        List<Claim> fresh = missing.isEmpty() ? List.of() : shards.claim(missing, group.replica());
        for (Claim claim : fresh) {
            byShard.put(claim.shard(), claim);
            takenByOtherNanos.remove(claim.shard());
        }
        return fresh;
    }

    private boolean mayClaimAgain(int shard, Shards.@Nullable Owner owner) {
        Claim claim = byShard.get(shard);
        return claim != null
                && claim.isLost()
                && (owner == null
                        || owner.replica() == null
                        || group.replica().equals(owner.replica())
                        || stopwatch.nanos() - takenByOtherNanos.computeIfAbsent(shard, unused -> stopwatch.nanos())
                                > TAKE_BACK_AFTER_NANOS);
    }

    /** What was calculated under these claims may be ahead of the database, so their shards start again. */
    public synchronized void failed(Collection<Claim> claims, RuntimeException cause) {
        List<Claim> current = claims.stream().filter(claim -> !claim.isLost()).toList();
        claims.forEach(Claim::giveUp);
        if (!current.isEmpty()) {
            current.forEach(claim -> failing.add(claim.shard()));
            failure = cause;
            failuresInARow++;
        }
    }

    public int failuresInARow() {
        return failuresInARow;
    }

    /** Throws the last failure until its shards have made progress again, so that the service's health shows it. */
    public synchronized void throwAnyFailure() {
        failing.removeIf(shard -> Optional.ofNullable(byShard.get(shard))
                .map(claim -> claim.hasAdvanced() && !claim.isLost())
                .orElse(true));
        if (failing.isEmpty()) {
            failure = null;
            failuresInARow = 0;
        }
        if (failure != null) {
            throw failure;
        }
    }
}
