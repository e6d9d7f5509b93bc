package org.indexwerk.contracts.vendors;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** {@code outcome} is that of the last attempt. {@code lastFailure} stays after a later success. */
public record LoggedDelivery(
        long id,
        String vendor,
        String channel,
        String index,
        LocalDate date,
        String kind,
        @Nullable String level,
        @Nullable Integer version,
        boolean resend,
        String state,
        int attempts,
        Instant queuedAt,
        @Nullable Instant attemptedAt,
        @Nullable String outcome,
        @Nullable String lastFailure) {}
