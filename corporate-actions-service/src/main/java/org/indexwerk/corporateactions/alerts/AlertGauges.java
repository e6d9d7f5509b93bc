package org.indexwerk.corporateactions.alerts;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.platform.work.Chore;

/** Counts in the background, so that a scrape never waits. */
@ApplicationScoped
class AlertGauges {
    private final Alerts alerts;
    private volatile List<Alert> current = List.of();

    AlertGauges(Alerts alerts, MeterRegistry metrics) {
        this.alerts = alerts;
        for (String kind : AlertKinds.KINDS) {
            for (boolean urgent : List.of(true, false)) {
                Gauge.builder("indexwerk.actions.alerts", () -> current.stream()
                                .filter(alert -> alert.kind().equals(kind) && alert.urgent() == urgent)
                                .count())
                        .tags("kind", kind, "urgent", String.valueOf(urgent))
                        .description("Actions, messages and price moves that need a person")
                        .register(metrics);
            }
        }
    }

    @Chore
    @Scheduled(every = "${indexwerk.gauges.every:15s}", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void count() {
        current = alerts.all();
    }
}
