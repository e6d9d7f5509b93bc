package org.indexwerk.platform.records;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.Optional;
import org.indexwerk.contracts.records.Head;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes the chain's head out of the database, into this replica's memory and its log. Whoever rewrites the chain, or
 * cuts its end off, would have to change those too.
 */
@ApplicationScoped
class Anchors {
    private static final Logger LOG = Logger.getLogger(Anchors.class);
    private static final Duration EVERY = Duration.ofMinutes(1);

    private final Chain chain;
    private volatile @Nullable Head newest;
    private volatile boolean departed;

    Anchors(Chain chain) {
        this.chain = chain;
    }

    void start(@Observes StartupEvent startup, Workers workers, MeterRegistry metrics) {
        Gauge.builder("indexwerk.records.rewritten", () -> departed ? 1 : 0)
                .description("1 if the chain of records has lost a link that this replica saw in it")
                .register(metrics);
        workers.start("anchors", new Watch(), EVERY, () -> {
            advance();
            return false;
        });
    }

    Optional<Head> newest() {
        return Optional.ofNullable(newest);
    }

    /** An anchor that the chain has left is never replaced, so that every later verification reports it. */
    synchronized void advance() {
        Head head = chain.head();
        Optional<String> departure = newest().flatMap(chain::departureFrom);
        if (departure.isPresent() && !departed) {
            LOG.error(departure.get());
        }
        departed = departure.isPresent();
        if (!departed && head.number() > 0 && !head.equals(newest)) {
            newest = head;
            LOG.infof("The head of the records is %s.", head);
        }
    }
}
