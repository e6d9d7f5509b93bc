package org.indexwerk.contracts.steps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/**
 * {@link Reviews} as they travel. Every instrument is a candidate of every review, and most are out for the same reason
 * each time, so each distinct candidate is written once, and is one object for the reader too.
 */
record PooledReviews(long batch, List<Candidate> candidates, List<PooledReview> changed) {

    /** {@code runs} are the review's candidates in order, as stretches of the entry's. */
    record PooledReview(
            String index,
            ReviewDates dates,
            List<Run> runs,
            @Nullable String problem,
            List<String> awaited) {}

    /** {@code first} counts from 0. */
    record Run(int first, int count) {}

    static PooledReviews of(Reviews reviews) {
        Map<Candidate, Integer> pool = new LinkedHashMap<>();
        List<PooledReview> changed = new ArrayList<>();
        for (Reviews.Outcome outcome : reviews.changed()) {
            Review review = outcome.review();
            changed.add(new PooledReview(
                    review.index(),
                    review.dates(),
                    runs(review.candidates(), pool),
                    review.problem(),
                    outcome.awaited()));
        }
        return new PooledReviews(reviews.batch(), List.copyOf(pool.keySet()), changed);
    }

    Reviews unpooled() {
        Map<List<Run>, List<Candidate>> lists = new HashMap<>();
        return new Reviews(
                batch,
                changed.stream()
                        .map(review -> new Reviews.Outcome(
                                new Review(
                                        review.index(),
                                        review.dates(),
                                        lists.computeIfAbsent(review.runs(), this::listed),
                                        review.problem()),
                                review.awaited()))
                        .toList());
    }

    private static List<Run> runs(List<Candidate> candidates, Map<Candidate, Integer> pool) {
        List<Run> runs = new ArrayList<>();
        int first = 0;
        int count = 0;
        for (Candidate candidate : candidates) {
            int position = pool.computeIfAbsent(candidate, unused -> pool.size());
            if (count > 0 && position != first + count) {
                runs.add(new Run(first, count));
                count = 0;
            }
            first = count == 0 ? position : first;
            count++;
        }
        if (count > 0) {
            runs.add(new Run(first, count));
        }
        return runs;
    }

    private List<Candidate> listed(List<Run> runs) {
        List<Candidate> listed = new ArrayList<>();
        runs.forEach(run -> listed.addAll(candidates.subList(run.first(), run.first() + run.count())));
        return List.copyOf(listed);
    }
}
