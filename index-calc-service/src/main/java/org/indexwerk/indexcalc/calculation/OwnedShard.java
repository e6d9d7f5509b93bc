package org.indexwerk.indexcalc.calculation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.indexwerk.indexcalc.shards.Claim;

/** A shard that this replica has claimed, with its indices by id, whichever {@link Lane} each is in. */
record OwnedShard(Claim claim, Map<String, OwnedIndex> indices) {

    OwnedShard(Claim claim) {
        this(claim, new ConcurrentHashMap<>());
    }
}
