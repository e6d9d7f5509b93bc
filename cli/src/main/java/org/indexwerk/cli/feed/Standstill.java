package org.indexwerk.cli.feed;

import java.time.Duration;

/** Tells a service that is stuck from one that has much to do: a long history can take hours. */
final class Standstill {
    static final Duration LIMIT = Duration.ofMinutes(30);

    private String lastProgress = "";
    private Duration since = Duration.ZERO;

    /** {@code progress} is what the service says of itself, after {@code waited} in all. */
    boolean isTooLong(String progress, Duration waited) {
        if (!progress.equals(lastProgress)) {
            lastProgress = progress;
            since = waited;
        }
        return waited.minus(since).compareTo(LIMIT) > 0;
    }
}
