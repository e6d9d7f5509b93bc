package org.indexwerk.engine.facts;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A market disruption of one instrument, or of all that trade on an exchange. */
public record Disruption(
        LocalDate date,
        String instrumentOrExchange,
        Kind kind,
        @Nullable String note) {
    /** Every kind postpones an adjustment alike. */
    public enum Kind {
        LIMIT_UP,
        LIMIT_DOWN,
        SUSPENSION,
        EARLY_CLOSE,
        MORATORIUM,
        OTHER
    }
}
