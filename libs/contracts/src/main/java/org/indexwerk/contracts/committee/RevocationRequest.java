package org.indexwerk.contracts.committee;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Names an accepted decision. {@code instrument} is needed for a price, a disruption and an exclusion. */
public record RevocationRequest(
        @Nullable String index,
        @Nullable String type,
        @Nullable LocalDate effective,
        @Nullable String instrument,
        @Nullable String reason) {}
