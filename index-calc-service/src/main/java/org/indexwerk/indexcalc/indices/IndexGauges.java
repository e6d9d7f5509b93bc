package org.indexwerk.indexcalc.indices;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.StreamName;

/** The state of all indices, read from the database, so that every replica reports the same. */
@ApplicationScoped
class IndexGauges {

    void register(
            @Observes StartupEvent startup,
            MeterRegistry metrics,
            Sql sql,
            Inbox inbox,
            Shards shards,
            Clock clock,
            @ConfigProperty(name = "indexwerk.closes.cut-off") Duration cutOff) {
        for (StatusRow.State state : StatusRow.State.values()) {
            Gauge.builder(
                            "indexwerk.indices",
                            () -> sql.number("SELECT count(*) FROM index_status WHERE state = ?", state.label()))
                    .description("Indices by state")
                    .tag("state", state.label())
                    .register(metrics);
        }
        Gauge.builder(
                        "indexwerk.indices.stale",
                        () -> sql.number("SELECT count(*) FROM index_status WHERE stale_since IS NOT NULL"))
                .description("Indices whose live levels are stale, because their members are silent")
                .register(metrics);
        // By the wall clock and not by the state, so that it also rises when the clock marks stop.
        Gauge.builder(
                        "indexwerk.closes.overdue",
                        () -> sql.number(
                                "SELECT count(*) FROM index_status WHERE close_time < ?",
                                clock.instant().minus(cutOff)))
                .description("Indices whose next day is past its cut-off and has no close")
                .register(metrics);
        Gauge.builder(
                        "indexwerk.calculation.backlog",
                        () -> Math.max(
                                0,
                                inbox.newest(StreamName.FACTS)
                                        - shards.finished().batch()))
                .description("Batches of facts that have arrived and are not calculated yet")
                .register(metrics);
        Gauge.builder(
                        "indexwerk.calculation.delay.seconds",
                        () -> Math.max(0, clock.millis() - shards.finished().markNanos() / 1_000_000) / 1000.0)
                .description("The age of the newest clock mark that every replica has finished")
                .register(metrics);
    }
}
