package org.indexwerk.contracts.notify;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A matter for which people are called, and that is not settled.
 *
 * @param key its kind and what it is about, such as {@code correction/7}
 */
public record OpenMatter(
        long number,
        String key,
        String kind,
        String title,
        Instant raisedAt,
        @Nullable String takenBy,
        @Nullable Instant takenAt) {}
