package org.indexwerk.engine.facts;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Points at one fact, so that an explanation or an error can name where it came from.
 *
 * @param id the instrument, rate, currency pair or country, and for a decision the index
 * @param date the fact's date: an action's ex-date, a row's {@code valid_from}, and none for a tick
 * @param detail an action's or a decision's {@link CorporateAction#key() key}, a tick's position in its series, and otherwise empty
 */
public record FactRef(Kind kind, String id, @Nullable LocalDate date, String detail) {
    /** The kinds of fact. */
    public enum Kind {
        CLOSE,
        RATE,
        FX,
        SHARES,
        FREE_FLOAT,
        FORWARD,
        FIELD,
        WEIGHT,
        TEXT,
        TICK,
        ACTION,
        WITHHOLDING,
        INSTRUMENT,
        DISRUPTION,
        DECISION,
        CONFIRMATION,
        SECOND_CLOSE,
        SECOND_RATE,
        SECOND_FX,
        CHECK
    }

    public static FactRef of(Kind kind, String id, @Nullable LocalDate date) {
        return new FactRef(kind, id, date, "");
    }

    public static FactRef tick(String instrument, long position) {
        return new FactRef(Kind.TICK, instrument, null, Long.toString(position));
    }
}
