package org.indexwerk.engine.levels;

import java.time.LocalDate;
import org.indexwerk.engine.review.ReviewDates;

/** Hears what a run gives besides its closes. */
public interface RunListener {
    RunListener NONE = new RunListener() {};

    default void event(Event event) {}

    /** A rounded intraday level. */
    default void intraday(long epochNanos, double level) {}

    /** A review took effect at the close of {@code day}. */
    default void adjusted(ReviewDates review, LocalDate day) {}
}
