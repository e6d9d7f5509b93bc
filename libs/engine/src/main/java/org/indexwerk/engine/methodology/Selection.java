package org.indexwerk.engine.methodology;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;

/** A methodology's way of choosing members. When that is due, and what the committee overrides, is not its concern. */
public interface Selection {
    /**
     * It never throws for the facts' sake: a review that cannot be made says why.
     *
     * @param members those that the review before it chose. Asking for them may cost all earlier reviews.
     */
    Review byTheRules(ReviewDates dates, Supplier<Set<String>> members);

    /** The candidates whose close of the selection day could still come, and would matter. */
    List<String> owingTheirClose(ReviewDates dates);

    /** The least figure that passes each test of that review, by the verdict of those who fail it. */
    Map<Candidate.Verdict, Double> minimums(ReviewDates dates);
}
