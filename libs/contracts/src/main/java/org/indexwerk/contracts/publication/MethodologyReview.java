package org.indexwerk.contracts.publication;

import java.time.Instant;
import java.time.LocalDate;

/** A review of an index's methodology that has been held. */
public record MethodologyReview(
        String index, LocalDate heldOn, String findings, String recordedBy, Instant recordedAt) {}
