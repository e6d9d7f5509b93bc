package org.indexwerk.contracts.publication;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Without {@code heldOn} it is today's. */
public record NewReview(
        @NotBlank @Size(max = 20_000) String findings,
        @Nullable LocalDate heldOn) {}
