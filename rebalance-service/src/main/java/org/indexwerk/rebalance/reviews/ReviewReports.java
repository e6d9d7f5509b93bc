package org.indexwerk.rebalance.reviews;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.indexwerk.contracts.reviews.ReviewReport;
import org.indexwerk.contracts.reviews.ReviewReport.FunnelStage;
import org.indexwerk.contracts.reviews.ReviewReport.ScreenedCandidate;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Candidate.Verdict;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.Review;
import org.jspecify.annotations.Nullable;

/** Works out what a committee wants to know about a selection. */
final class ReviewReports {

    /** Most indices have none of these tests. */
    private static final Set<Verdict> LISTED_IF_THEY_DECIDE = Set.of(
            Verdict.EXCLUDED,
            Verdict.SHORT_HISTORY,
            Verdict.FILTER,
            Verdict.NO_FIGURE,
            Verdict.GROUP_FULL,
            Verdict.BUFFER);

    private static final int NEAR_RANKS = 3;
    private static final double NEAR_SHARE_OF_MINIMUM = 0.1;

    private ReviewReports() {}

    static ReviewReport of(
            Reviews.Outcome outcome,
            Map<Candidate.Verdict, Double> minimums,
            @Nullable Review previous,
            long batch,
            List<String> notes) {
        Review review = outcome.review();
        Set<String> members = review.weights().keySet();
        Set<String> before = previous == null || members.isEmpty()
                ? Set.of()
                : previous.weights().keySet();
        boolean countBinds = review.candidates().stream().anyMatch(candidate -> candidate.verdict() == Verdict.RANK);
        int lastRank = members.size();
        return new ReviewReport(
                review.index(),
                review.dates().selectionDay(),
                review.dates().adjustmentDay(),
                ReviewState.of(outcome).label(),
                batch,
                review.problem(),
                outcome.awaited(),
                Stream.concat(
                                notes.stream(),
                                DataGap.of(review).stream()
                                        .map(gap -> gap.advice(review.dates().selectionDay())))
                        .toList(),
                previous == null ? null : previous.dates().adjustmentDay(),
                members.stream().filter(id -> !before.contains(id)).toList(),
                before.stream().filter(id -> !members.contains(id)).toList(),
                funnel(review),
                ids(
                        review,
                        c -> c.verdict() == Verdict.SELECTED
                                && ((countBinds && Objects.requireNonNullElse(c.rank(), 0) > lastRank - NEAR_RANKS)
                                        || isNear(
                                                c.marketCap(), minimums.getOrDefault(Candidate.Verdict.MARKET_CAP, 0.0))
                                        || isNear(
                                                c.tradedValue(),
                                                minimums.getOrDefault(Candidate.Verdict.TRADED_VALUE, 0.0)))),
                ids(review, c -> switch (c.verdict()) {
                    case BUFFER -> true;
                    case RANK -> Objects.requireNonNull(c.rank()) <= lastRank + NEAR_RANKS;
                    case MARKET_CAP -> isNear(c.marketCap(), minimums.getOrDefault(Candidate.Verdict.MARKET_CAP, 0.0));
                    case TRADED_VALUE ->
                        isNear(c.tradedValue(), minimums.getOrDefault(Candidate.Verdict.TRADED_VALUE, 0.0));
                    default -> false;
                }),
                review.candidates().stream().map(ReviewReports::screened).toList());
    }

    private static ScreenedCandidate screened(Candidate c) {
        return new ScreenedCandidate(
                c.instrument(),
                c.marketCap(),
                c.tradedValue(),
                c.rank(),
                c.weight(),
                label(c.verdict()),
                c.reason(),
                c.figure());
    }

    private static List<FunnelStage> funnel(Review review) {
        List<FunnelStage> stages = new ArrayList<>();
        int left = review.candidates().size();
        for (Verdict test : EnumSet.complementOf(EnumSet.of(Verdict.SELECTED))) {
            int removed = ids(review, candidate -> candidate.verdict() == test).size();
            left -= removed;
            if (removed > 0 || !LISTED_IF_THEY_DECIDE.contains(test)) {
                stages.add(new FunnelStage(label(test), removed, left));
            }
        }
        return stages;
    }

    private static boolean isNear(@Nullable Double figure, double minimum) {
        return figure != null && Math.abs(figure - minimum) < NEAR_SHARE_OF_MINIMUM * minimum;
    }

    private static List<String> ids(Review review, Predicate<Candidate> test) {
        return review.candidates().stream()
                .filter(test)
                .map(Candidate::instrument)
                .toList();
    }

    private static String label(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }
}
