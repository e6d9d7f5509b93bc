package org.indexwerk.indexcalc.calculation;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.indexcalc.shards.Claims;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.ShardGroup;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Pulses;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Stopwatch;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/** Calculates the shards that Kafka's group gives this replica, and keeps their progress in the database. */
@ApplicationScoped
public class Calculation {

    /** The signal that an operator has forced a close. */
    public static final String FORCED = "forced close";

    private static final Duration POLL = Duration.ofSeconds(1);

    private final CalculationParts parts;
    private final BatchIntake batches;
    private final ShardGroup group;
    private final Claims claims;
    private final Watch progress = new Watch();
    private final Watch intake;
    private final Lanes lanes;

    private volatile Map<String, LocalDate> forced = Map.of();
    private boolean joined;

    Calculation(CalculationParts parts, BatchIntake batches, ShardGroup group, Signals signals, Stopwatch stopwatch) {
        this.parts = parts;
        this.batches = batches;
        this.group = group;
        claims = new Claims(parts.shards, group, stopwatch);
        intake = signals.watch(
                Shards.CHANGED,
                Inbox.signal(StreamName.FACTS),
                Inbox.signal(StreamName.ADJUSTMENTS),
                Inbox.signal(StreamName.REVIEWS));
        lanes = new Lanes(stopwatch, progress::wake, (shards, cause) -> {
            claims.failed(shards.stream().map(OwnedShard::claim).toList(), cause);
            intake.wake();
        });
    }

    void start(
            @Observes StartupEvent startup,
            Workers workers,
            Signals signals,
            MeterRegistry metrics,
            @ConfigProperty(name = "indexwerk.streams.keep-results") Duration keepResults) {
        parts.levels.start(workers, metrics, keepResults);
        for (Effort effort : Effort.values()) {
            for (int thread = 1; thread <= effort.threads; thread++) {
                Watch watch = effort == Effort.TICKS ? signals.watch(Inbox.signal(StreamName.TICKS)) : new Watch();
                lanes.addThread(effort, watch);
                String name = effort.name().toLowerCase(Locale.ROOT) + "-" + thread;
                workers.start(name, watch, POLL, () -> lanes.work(effort, this::step));
            }
        }
        workers.start("calculation", intake, POLL, this::takeBatchesAndShards);
        workers.start("progress", progress, POLL, new ProgressReport(lanes, claims, parts.shards)::save);
        workers.start("forced-closes", signals.watch(FORCED), POLL, () -> {
            forced = parts.records.forcedCloses();
            if (!forced.isEmpty()) {
                lanes.wake(Effort.TICKS);
            }
            return false;
        });
        Gauge.builder("indexwerk.shards", () -> claims.held().size())
                .description("Shards that this replica calculates")
                .register(metrics);
    }

    private boolean step(Lane lane) {
        Pulses.retrying(claims.failuresInARow());
        // A complete batch waits for the ticks that came before it, and this thread is the one that hears of them.
        if (batches.awaitsTicks()) {
            intake.wake();
        }
        return lane.step(batches.view(), forced);
    }

    private boolean takeBatchesAndShards() {
        takeBatches();
        if (!joined) {
            // Only with the facts in memory, or the shards that move here would stand still while they are read.
            group.join(() -> {
                claims.giveUpUnassigned();
                intake.wake();
            });
            joined = true;
        }
        List<Claim> fresh = claims.claimMissing();
        if (!fresh.isEmpty()) {
            start(fresh);
        }
        claims.throwAnyFailure();
        return !fresh.isEmpty();
    }

    private void takeBatches() {
        while (batches.takeNext(claims.held())) {
            lanes.wake(Effort.TICKS);
        }
    }

    private void start(List<Claim> fresh) {
        try {
            batches.checkAgainstDatabase(claims.held());
            // The last owner may have saved states from any batch that has come.
            takeBatches();
            List<Claim> held = fresh.stream().filter(claim -> !claim.isLost()).toList();
            if (!held.isEmpty()) {
                lanes.add(Lane.start(held, batches.view(), parts, lanes::add));
            }
        } catch (RuntimeException e) {
            fresh.forEach(Claim::giveUp);
            throw e;
        }
    }
}
