package org.indexwerk.engine.definition;

/** What a methodology makes of the ticks between two closes. */
public enum TickUse {
    /** It has closes only. */
    NONE,
    /** An intraday level reads each input's last price, and no close depends on a tick. */
    LAST_PRICE,
    /** Every tick counts, in order, and may change the next close. */
    WHOLE_PATH
}
