package org.indexwerk.engine.levels;

import java.time.LocalDate;
import java.util.Locale;

/**
 * One day's closing level.
 *
 * @param level as published: rounded to the index's decimals
 */
public record Close(LocalDate date, double level, double unrounded, Status status) {
    /** What a close stands for. */
    public enum Status {
        BACKTEST,
        OFFICIAL,
        TERMINATED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
