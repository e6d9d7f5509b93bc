package org.indexwerk.indexcalc.calculation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.shards.Progress;

/** Brings back the indices of shards that were just claimed. */
final class SavedIndices {

    private SavedIndices() {}

    /** Runs before new batches are applied, so that they can outdate a checkpoint as they would any other state. */
    static void restore(
            Roster roster,
            Map<Integer, OwnedShard> shards,
            AsOf asOf,
            TickBoard board,
            Unsent unsent,
            Records records) {
        InputView inputs = asOf.inputs();
        List<String> ids = inputs.snapshot().definitions().keySet().stream()
                .filter(id -> shards.containsKey(inputs.lineage().shardOf(id)))
                .toList();
        Map<String, StatusRow> statuses = records.statuses(ids);
        for (String id : ids) {
            OwnedShard shard =
                    Objects.requireNonNull(shards.get(inputs.lineage().shardOf(id)));
            StatusRow saved = statuses.get(id);
            Progress done = shard.claim().progress();
            Progress from = saved == null ? new Progress(done.batch(), asOf.nowNanos()) : done;
            roster.add(shard.enter(id, inputs.snapshot(), saved, from, unsent, records));
        }
        roster.arrange(inputs.lineage(), board);
        records.liveStates(ids).forEach((id, state) -> {
            OwnedIndex index = roster.find(id).orElseThrow();
            if (roster.savesLiveState(index)
                    && Impact.WAKE.equals(index.impact())
                    && Objects.equals(state.lastClose(), index.tracker.lastPublished())
                    && Objects.equals(state.lastClose(), index.tracker.recordedThrough())) {
                index.resume(state, asOf, board);
                // It may have a backlog, which is not for the thread of the live levels.
                index.notify(Impact.WAKE);
            }
        });
        records.owedRestatements().forEach((id, impact) -> roster.find(id).ifPresent(index -> index.follow(impact)));
    }
}
