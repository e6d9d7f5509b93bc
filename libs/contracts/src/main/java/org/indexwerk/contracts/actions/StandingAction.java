package org.indexwerk.contracts.actions;

import java.time.LocalDate;

/** {@code status} is announced, held, confirmed or cancelled. */
public record StandingAction(
        String key, String instrument, LocalDate exDate, String terms, String status, String version) {}
