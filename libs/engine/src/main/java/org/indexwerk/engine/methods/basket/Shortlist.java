package org.indexwerk.engine.methods.basket;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.CandidateView;
import org.jspecify.annotations.Nullable;

/**
 * The candidates of one selection day after the tests. Indices that differ only in how many they take, or in their weights, share it.
 *
 * @param passed the best first, each with its rank
 * @param ids theirs
 * @param failed by id
 */
record Shortlist(List<Candidate> passed, List<String> ids, List<Candidate> failed) {
    /** A figure as it is compared, so that noise in its last digits decides nothing. */
    private record Keyed(Candidate candidate, double figure, double tradedValue) {}

    /** A tie goes to the higher traded value, and then to the lower id. */
    static Shortlist of(List<Candidate> screened, boolean lowestFirst) {
        List<Candidate> passed = new ArrayList<>();
        screened.stream()
                .filter(candidate -> candidate.verdict() == Candidate.Verdict.SELECTED)
                // Adding zero turns a negative zero into the other, which would otherwise sort apart.
                .map(each -> new Keyed(
                        each,
                        (lowestFirst ? 1 : -1) * comparable(each.figure() != null ? each.figure() : each.marketCap())
                                + 0.0,
                        -comparable(each.tradedValue())))
                .sorted(Comparator.comparingDouble(Keyed::figure)
                        .thenComparingDouble(Keyed::tradedValue)
                        .thenComparing(each -> each.candidate().instrument()))
                .forEachOrdered(each ->
                        passed.add(each.candidate().judged(passed.size() + 1, null, Candidate.Verdict.SELECTED, "")));
        return new Shortlist(
                passed,
                passed.stream().map(Candidate::instrument).toList(),
                screened.stream()
                        .filter(candidate -> candidate.verdict() != Candidate.Verdict.SELECTED)
                        .toList());
    }

    private static double comparable(@Nullable Double figure) {
        return figure == null ? 0 : Numbers.significant(figure);
    }

    /** All candidates, with the outcomes of those that passed, in their order, and the weights of the members. */
    List<Candidate> judged(List<Ranking.Outcome> outcomes, Map<String, Double> weights) {
        @Nullable Double[] byRank = new Double[passed.size()];
        Arrays.setAll(byRank, position -> outcomes.get(position).isChosen() ? weights.get(ids.get(position)) : null);
        return new CandidateView() {
            @Override
            public Candidate get(int position) {
                if (position >= passed.size()) {
                    return failed.get(position - passed.size());
                }
                Candidate candidate = passed.get(position);
                return candidate.judged(
                        candidate.rank(),
                        byRank[position],
                        outcomes.get(position).verdict(),
                        outcomes.get(position).reason());
            }

            @Override
            public int size() {
                return passed.size() + failed.size();
            }
        };
    }
}
