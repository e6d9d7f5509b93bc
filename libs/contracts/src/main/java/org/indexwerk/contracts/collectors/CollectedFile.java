package org.indexwerk.contracts.collectors;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file that a collector has fetched, and what became of it. Files that came together share their batch and detail.
 *
 * @param outcome "accepted" or "refused"
 * @param batch the one that holds its new facts, if it had any
 * @param correction the one that proposes its changed values
 * @param rejection the record of its refusal
 */
public record CollectedFile(
        long id,
        String collector,
        String name,
        Instant receivedAt,
        long bytes,
        String sha256,
        String outcome,
        @Nullable Long batch,
        @Nullable Long correction,
        @Nullable Long rejection,
        String detail) {
    public static final String ACCEPTED = "accepted";
    public static final String REFUSED = "refused";
}
