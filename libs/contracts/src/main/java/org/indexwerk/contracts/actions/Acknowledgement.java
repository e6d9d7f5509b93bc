package org.indexwerk.contracts.actions;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** {@code exDate} is the alert's. */
public record Acknowledgement(
        @Nullable String instrument,
        @Nullable LocalDate exDate,
        @Nullable String reason) {}
