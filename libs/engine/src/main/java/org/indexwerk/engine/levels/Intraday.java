package org.indexwerk.engine.levels;

/** For which dates a run gives intraday levels. Ticks are checked for resets whichever it is. */
public enum Intraday {
    NONE,
    /** The local dates on which the underlying or a member has a tick, as in a book. */
    ON_TICK_DATES,
    /** Every calculation day, as on a live feed. */
    ALWAYS
}
