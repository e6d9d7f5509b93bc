package org.indexwerk.corporateactions.actions;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.steps.BatchProgress;
import org.indexwerk.corporateactions.withholding.StoredWithholding;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.platform.steps.FactStep;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Workers;

/** Answers each batch of facts with the adjustments that it makes or changes. */
@ApplicationScoped
public class AdjustmentStep {
    private final FactStep step;

    AdjustmentStep(Inbox inbox) {
        step = new FactStep(inbox, StreamName.ADJUSTMENTS, AdjustmentStep::needed);
    }

    void start(@Observes StartupEvent startup, Outbox outbox, Workers workers) {
        step.start(outbox, workers, (batch, snapshot) -> {
            Provenance origin = new Provenance(snapshot.batch(), batch.source(), batch.submitter(), batch.receivedAt());
            batch.removed().withholding().forEach(StoredWithholding::remove);
            batch.facts().notifications().forEach(notification -> StoredNotification.add(notification, origin));
            batch.facts().withholding().forEach(rate -> StoredWithholding.add(rate, origin));
            return new Adjuster(batch, snapshot, origin).adjust();
        });
    }

    BatchProgress progress() {
        return step.progress();
    }

    public FactStep.Snapshot snapshot() {
        return step.snapshot();
    }

    /** Adjustments are free of prices, and the same for every index. Closes, calendars and definitions serve the alerts. */
    private static FactSet needed(FactSet all) {
        return new FactSet(
                        all.definitions(),
                        all.instruments(),
                        all.calendars(),
                        SeriesKind.mapOf(kind -> kind.first() == SeriesKind.FX || kind.first() == SeriesKind.CLOSES
                                ? all.seriesOf(kind)
                                : Map.of()),
                        Map.of(),
                        all.actions(),
                        all.withholding(),
                        List.of())
                .withActions(all.actions(), all.notifications())
                .withConfirmations(all.confirmations())
                .withChecks(all.checks());
    }
}
