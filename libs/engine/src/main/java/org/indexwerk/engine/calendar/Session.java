package org.indexwerk.engine.calendar;

/** How an exchange trades on one date. A half day counts as open. */
public enum Session {
    FULL,
    HALF,
    CLOSED
}
