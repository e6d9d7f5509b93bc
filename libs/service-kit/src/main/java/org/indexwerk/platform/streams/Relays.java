package org.indexwerk.platform.streams;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sessions;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Stopwatch;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/** The producing side of this service: a relay for each stream, and what the consumers have confirmed. */
@ApplicationScoped
class Relays {
    private static final Duration PRUNE_EVERY = Duration.ofSeconds(10);

    private final Outbox outbox;
    private final Duration keepResults;
    private final Map<StreamName, Relay> relays = new ConcurrentHashMap<>();
    private final Map<StreamName, Map<String, Long>> confirmedByService = new ConcurrentHashMap<>();

    Relays(Outbox outbox, @ConfigProperty(name = "indexwerk.streams.keep-results") Duration keepResults) {
        this.outbox = outbox;
        this.keepResults = keepResults;
    }

    void start(
            @Observes StartupEvent startup,
            Topics topics,
            Sessions sessions,
            Wire wire,
            Signals signals,
            Workers workers,
            Stopwatch stopwatch,
            ArchivedTicks archived,
            MeterRegistry metrics) {
        for (StreamName stream : topics.produced()) {
            Watch watch = signals.watch(Outbox.signal(stream));
            Relay relay = new Relay(stream, topics.of(stream), sessions, wire, watch, stopwatch, archived);
            relays.put(stream, relay);
            workers.start(stream.id() + "-relay", watch, Relay.HEARTBEAT_EVERY, relay);
            Gauge.builder("indexwerk.outbox.depth", () -> Math.max(0, outbox.newest(stream) - confirmed(stream)))
                    .description("Entries that the slowest consumer has not confirmed")
                    .tag("stream", stream.id())
                    .register(metrics);
        }
        if (topics.produced().contains(StreamName.RESULTS)) {
            workers.start("results-pruning", new Watch(), PRUNE_EVERY, () -> {
                outbox.prune(StreamName.RESULTS.id(), confirmed(StreamName.RESULTS), keepResults);
                return false;
            });
        }
    }

    void heard(Receipt receipt) {
        relays.forEach((stream, relay) -> {
            Long stored = receipt.stored().get(stream.id());
            if (stored != null) {
                confirmedByService
                        .computeIfAbsent(stream, unused -> new ConcurrentHashMap<>())
                        .put(receipt.service(), stored);
                if (receipt.resend().contains(stream.id())) {
                    relay.resendAfter(stored);
                }
            }
        });
    }

    private long confirmed(StreamName stream) {
        return confirmedByService.getOrDefault(stream, Map.of()).values().stream()
                .min(Long::compare)
                .orElse(0L);
    }
}
