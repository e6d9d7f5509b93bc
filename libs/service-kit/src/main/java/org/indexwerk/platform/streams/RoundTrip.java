package org.indexwerk.platform.streams;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;

/** Whether Kafka works, told by this replica's own receipts: it sends one each second, and reads them back. */
@ApplicationScoped
public class RoundTrip {
    private static final Duration AWAY_AFTER = Duration.ofSeconds(15);

    private volatile long completedNanos = System.nanoTime();
    private volatile boolean everCompleted;

    void completed() {
        completedNanos = System.nanoTime();
        everCompleted = true;
    }

    /** The time since a receipt last came back, or since the start if none has. */
    public Duration silence() {
        return Duration.ofNanos(System.nanoTime() - completedNanos);
    }

    public boolean isKafkaAway() {
        return silence().compareTo(AWAY_AFTER) > 0;
    }

    /** Unlike {@link #isKafkaAway}, this gives a replica that has just started no benefit of the doubt. */
    boolean works() {
        return everCompleted && !isKafkaAway();
    }
}
