package org.indexwerk.rebalance.reviews;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.Map;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.steps.BatchProgress;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.steps.FactStep;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Workers;

/** Answers each batch of facts with the reviews that it makes or changes. */
@ApplicationScoped
public class ReviewStep {
    private final FactStep step;

    ReviewStep(Inbox inbox) {
        step = new FactStep(inbox, StreamName.REVIEWS, ReviewStep::needed);
    }

    void start(@Observes StartupEvent startup, Outbox outbox, Workers workers) {
        step.start(outbox, workers, (batch, snapshot) -> new Reviewer(batch, snapshot).review());
    }

    public FactStep.Snapshot snapshot() {
        return step.snapshot();
    }

    /** Refuses an id that is not known. */
    public static IndexDefinition definition(String id, FactStep.Snapshot snapshot) {
        IndexDefinition definition = snapshot.definitions().get(id);
        if (definition == null) {
            throw new Refusal(404, "There is no index " + id + ". Check the id, or submit its definition.");
        }
        return definition;
    }

    BatchProgress progress() {
        return step.progress();
    }

    private static FactSet needed(FactSet all) {
        return all.with(all.series(), Map.of());
    }
}
