package org.indexwerk.marketdata.collectors;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file that the source had at the last look.
 *
 * @param waitingSince when this version of it began to appear
 * @param changedAt when it was first seen with this stamp
 * @param readyAt when it may be read, or nothing once it has been dealt with
 * @param problem why it was not taken. That stands until a version of it is, it is gone, or a person dismisses it.
 * @param problemAt the look at which it first had one
 */
record Sighting(
        String key,
        String name,
        String stamp,
        Instant waitingSince,
        Instant changedAt,
        @Nullable Instant readyAt,
        @Nullable String problem,
        @Nullable Instant problemAt) {

    boolean isWaiting() {
        return readyAt != null;
    }

    boolean isReady(Instant now) {
        return readyAt != null && !readyAt.isAfter(now);
    }

    boolean isDone() {
        return readyAt == null && problem == null;
    }
}
