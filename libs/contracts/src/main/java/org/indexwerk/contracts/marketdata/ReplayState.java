package org.indexwerk.contracts.marketdata;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a replay stands after a step.
 *
 * @param nextTick the stamp of the first tick after {@code mark}, if there is one
 * @param accepted what this step added
 */
public record ReplayState(
        UUID id,
        Instant mark,
        @Nullable Instant nextTick,
        @Nullable Instant lastTick,
        boolean finished,
        Accepted accepted) {}
