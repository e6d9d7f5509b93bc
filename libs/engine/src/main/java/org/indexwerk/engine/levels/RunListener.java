package org.indexwerk.engine.levels;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.review.ReviewDates;

/** Hears what a run gives besides its closes. */
public interface RunListener {
    RunListener NONE = new RunListener() {};

    /** Hears nothing, and has the run break its closes down. */
    RunListener ATTRIBUTING = new RunListener() {
        @Override
        public boolean attributes() {
            return true;
        }
    };

    default void event(Event event) {}

    /** A rounded intraday level. */
    default void intraday(long epochNanos, double level) {}

    /** A review took effect at the close of {@code day}. */
    default void adjusted(ReviewDates review, LocalDate day) {}

    /** The one-way turnover of a trade: half the sum of the changes in weight, without cash. */
    default void traded(LocalDate day, double turnover) {}

    /** The fees and transaction costs in the close of {@code day}, as a fraction of the close before. */
    default void charged(LocalDate day, double costs) {}

    /** Whether it wants to hear {@link #gained}, which slows a large basket down. */
    default boolean attributes() {
        return false;
    }

    /** Where the return up to the close of {@code day} came from. A run that is resumed from one that did not attribute says so from its second close on. */
    default void gained(LocalDate day, List<Gain> gains) {}
}
