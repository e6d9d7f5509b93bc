package org.indexwerk.contracts.marketdata;

import java.time.Instant;
import java.time.LocalDate;

/** A person's word that the facts of an instrument are right from {@code date} to {@code until}, and when it came to count. */
public record AcceptedConfirmation(
        String instrument, LocalDate date, LocalDate until, String reason, String author, Instant acceptedAt) {}
