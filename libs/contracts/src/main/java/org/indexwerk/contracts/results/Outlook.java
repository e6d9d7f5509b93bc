package org.indexwerk.contracts.results;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/**
 * What is known to lie ahead after an index's newest close.
 *
 * @param opening the holdings with which {@code nextDay} starts, after {@code adjustments}
 * @param actions announced corporate actions of the members, dated by their ex-dates
 * @param proForma the coming adjustment, while a review is under way
 */
public record Outlook(
        LocalDate nextDay,
        List<Holding> opening,
        List<Event> adjustments,
        List<Event> actions,
        List<ReviewDates> reviews,
        @Nullable ProForma proForma) {

    public Outlook {
        Objects.requireNonNull(nextDay, "nextDay");
        opening = List.copyOf(opening);
        adjustments = List.copyOf(adjustments);
        actions = List.copyOf(actions);
        reviews = List.copyOf(reviews);
    }

    /** With no review under way. */
    public Outlook(
            LocalDate nextDay,
            List<Holding> opening,
            List<Event> adjustments,
            List<Event> actions,
            List<ReviewDates> reviews) {
        this(nextDay, opening, adjustments, actions, reviews, null);
    }
}
