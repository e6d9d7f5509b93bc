package org.indexwerk.corporateactions.actions;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.atomic.AtomicLong;
import org.indexwerk.platform.work.Chore;

/** Counts in the background, so that a scrape never waits for the database. */
@ApplicationScoped
class UnresolvedGauge {
    private final AtomicLong unresolved = new AtomicLong();

    UnresolvedGauge(MeterRegistry metrics) {
        Gauge.builder("indexwerk.adjustments.unresolved", unresolved::get)
                .description("Actions that lack a withholding rate or an FX rate")
                .register(metrics);
    }

    @Chore
    @Scheduled(every = "${indexwerk.gauges.every:15s}", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void count() {
        unresolved.set(StoredAction.count("unresolved = true"));
    }
}
