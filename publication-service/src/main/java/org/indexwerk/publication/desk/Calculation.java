package org.indexwerk.publication.desk;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How far index-calc has come, as it tells it. */
record Calculation(@Nullable Holdup holdup) {
    /** What keeps all indices from going on. */
    record Holdup(String waitsFor, Instant since) {}

    /** An index whose live levels are due and are not current. */
    record Interrupted(String id, Interruption liveLevels) {}

    /** {@code state} is held_back or stale. */
    record Interruption(String state, Instant since, String waitsFor) {}
}
