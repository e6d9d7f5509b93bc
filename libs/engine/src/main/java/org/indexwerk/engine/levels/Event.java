package org.indexwerk.engine.levels;

import java.time.LocalDate;
import java.util.Locale;

/** Something that happened to an index, or that its user should know. {@code instrument} may be empty. */
public record Event(LocalDate date, Kind kind, String instrument, String detail) {
    /** A warning means that a level may not be what the user expects. */
    public enum Kind {
        REBALANCE(false),
        POSTPONED(false),
        DROPPED(false),
        CORPORATE_ACTION(false),
        RESET(false),
        ROLL(false),
        DIVISOR(false),
        DECISION(false),
        SUSPENDED(true),
        TERMINATED(true),
        STALE_PRICE(true),
        STALE_RATE(true),
        PRICE_JUMP(true),
        CLOSE_PAST_RESET_LEVEL(true),
        LOW_LEVEL(true),
        UNKNOWN_CALENDAR_YEAR(true),
        SECOND_SOURCE(true),
        UNCHECKED(true);

        private final boolean warning;

        Kind(boolean warning) {
            this.warning = warning;
        }

        public boolean isWarning() {
            return warning;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
