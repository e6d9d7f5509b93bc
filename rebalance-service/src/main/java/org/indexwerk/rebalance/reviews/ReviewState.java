package org.indexwerk.rebalance.reviews;

import java.util.Locale;
import org.indexwerk.contracts.steps.Reviews;

/** Where a review stands. */
enum ReviewState {
    SELECTED,
    /** A candidate still owes its close of the selection day, so the outcome may change. */
    WAITING,
    FAILED;

    static ReviewState of(Reviews.Outcome outcome) {
        if (!outcome.awaited().isEmpty()) {
            return WAITING;
        }
        return outcome.review().problem() == null ? SELECTED : FAILED;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
