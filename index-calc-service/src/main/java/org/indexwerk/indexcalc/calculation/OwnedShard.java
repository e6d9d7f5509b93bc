package org.indexwerk.indexcalc.calculation;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.indexcalc.shards.Progress;
import org.jspecify.annotations.Nullable;

/** A shard that this replica has claimed, with its indices by id, whichever {@link Lane} each is in. */
record OwnedShard(Claim claim, Map<String, OwnedIndex> indices) {

    OwnedShard(Claim claim) {
        this(claim, new ConcurrentHashMap<>());
    }

    /** {@code saved} is absent for an index that has given nothing yet. */
    OwnedIndex enter(
            String id,
            InputSnapshot snapshot,
            @Nullable StatusRow saved,
            Progress from,
            Unsent unsent,
            Records records) {
        IndexDefinition definition =
                Objects.requireNonNull(snapshot.definitions().get(id));
        String text = Objects.requireNonNull(snapshot.texts().get(id));
        OwnedIndex index = new OwnedIndex(definition, text, this, saved, from, unsent, records);
        indices.put(id, index);
        return index;
    }
}
