package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.Optional;
import org.indexwerk.engine.review.ReviewDates;

/**
 * All that a calculator needs to go on, as a record of plain values. It is stored, so a later version must still read
 * it: a new component has to be one that may be absent.
 */
public interface MethodState {
    /** The same index at a multiple of its level. */
    MethodState scaled(double by);

    /** The review that is due and has been postponed. */
    default Optional<ReviewDates> postponedReview() {
        return Optional.empty();
    }

    /** Whether a level within the current period has been fixed with an interest rate, so that a new rate outdates this state. */
    default boolean restsOnRate() {
        return false;
    }

    /** Whether it has applied anything of a later date, and so is no longer as that close left it. */
    default boolean hasBegunAfter(LocalDate lastClose) {
        return false;
    }
}
