package org.indexwerk.contracts.vendors;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Which deliveries to list. A part that is null does not count. */
public record DeliveryQuery(
        @Nullable String vendor,
        @Nullable String channel,
        @Nullable String index,
        @Nullable String state,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        int limit) {}
