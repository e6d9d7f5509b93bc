package org.indexwerk.rebalance.reviews;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.indexwerk.platform.work.Chore;

/** Counts in the background, so that a scrape never waits for the database. */
@Startup // An alert needs the gauges to be there beforehand.
@ApplicationScoped
class ReviewGauges {
    private final Map<ReviewState, AtomicLong> counts =
            Map.of(ReviewState.WAITING, new AtomicLong(), ReviewState.FAILED, new AtomicLong());

    private final AtomicLong incomplete = new AtomicLong();
    private final ReviewStep step;

    ReviewGauges(MeterRegistry metrics, ReviewStep step) {
        this.step = step;
        Gauge.builder("indexwerk.reviews.incomplete", incomplete::get)
                .description("Selections that lack data, and whose adjustment day has not passed")
                .register(metrics);
        counts.forEach((state, count) -> Gauge.builder("indexwerk.reviews", count::get)
                .description("Reviews that wait for a close, or that could select nothing")
                .tag("state", state.label())
                .register(metrics));
    }

    @Chore
    @Scheduled(every = "${indexwerk.gauges.every:15s}", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void count() {
        counts.forEach((state, count) -> count.set(StoredReview.count("state", state.label())));
        incomplete.set(IncompleteReviews.of(step.snapshot()).size());
    }
}
