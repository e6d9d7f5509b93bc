package org.indexwerk.contracts.publication;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

/** Plain text, which no channel reads as markup. */
public record NewAnnouncement(
        @NotBlank @Size(max = 200) String title,
        @NotBlank @Size(max = 20_000) String text) {}
