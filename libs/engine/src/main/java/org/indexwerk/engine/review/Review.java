package org.indexwerk.engine.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one selection.
 *
 * @param candidates the ranked ones first, by rank, then the others by id
 * @param problem why nothing could be selected; the index stops when such a review falls due
 */
public record Review(
        String index,
        ReviewDates dates,
        List<Candidate> candidates,
        @Nullable String problem) {
    private static final String CHOSEN = "chosen by the committee";

    public Review {
        candidates = candidates instanceof CandidateView ? candidates : List.copyOf(candidates);
    }

    /** With the committee's weights in place of its own. Figures and ranks stay, to show what the rules gave. */
    public Review overriddenBy(Map<String, Double> decided) {
        SortedMap<String, Double> unlisted = new TreeMap<>(decided);
        List<Candidate> all = new ArrayList<>();
        for (Candidate old : candidates) {
            Double weight = unlisted.remove(old.instrument());
            all.add(
                    weight == null && old.weight() == null
                            ? old
                            : old.judged(
                                    old.rank(),
                                    weight,
                                    weight == null ? Candidate.Verdict.EXCLUDED : Candidate.Verdict.SELECTED,
                                    weight == null ? "left out by the committee" : CHOSEN));
        }
        unlisted.forEach((id, weight) ->
                all.add(new Candidate(id, null, null, null, weight, Candidate.Verdict.SELECTED, CHOSEN)));
        return new Review(index, dates, all, null);
    }

    /** The target weights, by instrument. */
    public SortedMap<String, Double> weights() {
        SortedMap<String, Double> weights = new TreeMap<>();
        for (Candidate candidate : candidates) {
            if (candidate.weight() != null) {
                weights.put(candidate.instrument(), candidate.weight());
            }
        }
        return weights;
    }
}
