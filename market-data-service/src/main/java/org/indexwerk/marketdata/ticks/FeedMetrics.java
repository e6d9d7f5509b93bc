package org.indexwerk.marketdata.ticks;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.TimeUnit;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.marketdata.clock.ClockState;
import org.indexwerk.marketdata.clock.MarketClock;

/** The live feed's metrics. Counters count what this replica committed; gauges read the database. */
@ApplicationScoped
class FeedMetrics {
    private final MeterRegistry registry;
    private final MarketClock clock;
    private final Timer markDelay;
    private final Counter overloads;

    FeedMetrics(MeterRegistry registry, MarketClock clock, TickQueue queue, Bands bands) {
        this.registry = registry;
        this.clock = clock;
        this.overloads = registry.counter("indexwerk.ticks.overloads");
        this.markDelay = Timer.builder("indexwerk.marks.delay")
                .description("From a whole second until its mark is durable")
                .publishPercentiles(0.5, 0.99)
                .register(registry);
        Gauge.builder("indexwerk.ticks.queued", queue::depth)
                .description("Ticks that wait to be stored")
                .register(registry);
        Gauge.builder("indexwerk.ticks.held", bands::heldCount)
                .description("Ticks that a band holds")
                .register(registry);
        Gauge.builder("indexwerk.feed.silent", () -> clock.read().feed() == TickEntry.Feed.SILENT ? 1 : 0)
                .description("1 while the live feed is silent")
                .register(registry);
    }

    void committed(SequencerRound round, ClockState before, ClockState after) {
        count("accepted", round.acceptedCount);
        count("restamped", round.restampedCount);
        count("repeated", round.repeatedCount);
        count("rejected", round.rejected.size());
        long second = SequencerRound.floor(after.entryMarkNanos(), SequencerRound.SECOND);
        if (before.feed() == TickEntry.Feed.LIVE && second > before.entryMarkNanos()) {
            markDelay.record(clock.localNanos() - second, TimeUnit.NANOSECONDS);
        }
    }

    void turnedAway() {
        overloads.increment();
    }

    private void count(String outcome, int ticks) {
        registry.counter("indexwerk.ticks.received", "outcome", outcome).increment(ticks);
    }
}
