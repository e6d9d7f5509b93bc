package org.indexwerk.contracts.corrections;

import java.time.Instant;

/** A change of one fact that has been applied. */
public record FactVersion(
        FactChange fact,
        long correction,
        int position,
        String reason,
        String author,
        String appliedBy,
        Instant appliedAt,
        long batch) {}
