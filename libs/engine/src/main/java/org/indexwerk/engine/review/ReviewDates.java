package org.indexwerk.engine.review;

import java.time.LocalDate;

/** The scheduled days of one review. A start composition has the start date for both. */
public record ReviewDates(LocalDate selectionDay, LocalDate adjustmentDay) {}
