package org.indexwerk.publication.intake;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.platform.streams.ShardEntry;
import org.indexwerk.platform.streams.ShardIntake;
import org.indexwerk.platform.work.Workers;

/** Publishes the live levels of the shards that Kafka's group gives this replica. They never wait behind the results. */
@ApplicationScoped
class LevelsIntake {

    private final LiveWriter live;
    private final Rejections rejections;

    LevelsIntake(LiveWriter live, Rejections rejections) {
        this.live = live;
        this.rejections = rejections;
    }

    void start(@Observes StartupEvent startup, ShardIntake shards, Workers workers) {
        shards.follow(workers, this::apply);
    }

    private void apply(List<ShardEntry> entries) {
        List<Results> readable = new ArrayList<>();
        for (ShardEntry each : entries) {
            try {
                readable.add(ResultsCodec.decode(each.entry().payload()));
            } catch (IllegalArgumentException e) {
                rejections.addUnreadable(
                        each.entry(),
                        "These live levels of shard " + each.shard() + " cannot be read. " + e.getMessage());
            }
        }
        live.store(readable);
    }
}
