package org.indexwerk.indexcalc.inputs;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.indexwerk.contracts.facts.TickCorrections;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.Dependencies;

/**
 * All that the other services have sent, up to one batch. It never changes.
 *
 * @param successors the instruments that each one spins off or is replaced by
 * @param reviews by index
 */
public record InputSnapshot(
        long batch,
        Facts facts,
        Map<String, IndexDefinition> definitions,
        Map<String, String> texts,
        Map<String, List<Adjustment>> adjustments,
        Map<String, List<String>> successors,
        Map<String, Map<ReviewDates, Reviews.Outcome>> reviews,
        TickCorrections tickCorrections) {

    /** The engine's view of it. {@code innerIndices} gives the closes of an index that is the input of another. */
    public Market market(Function<String, Upstream.InnerIndex> innerIndices) {
        return new Market(facts, definitions, new Upstream() {
            @Override
            public List<Adjustment> adjustments(String instrument) {
                return adjustmentsOf(instrument);
            }

            @Override
            public Optional<Review> review(IndexDefinition index, ReviewDates dates) {
                return Optional.ofNullable(reviewsOf(index.id()).get(dates)).map(Reviews.Outcome::review);
            }

            @Override
            public List<String> awaited(IndexDefinition index, ReviewDates dates) {
                Reviews.Outcome outcome = reviewsOf(index.id()).get(dates);
                return outcome == null ? List.of() : outcome.awaited();
            }

            @Override
            public InnerIndex innerIndex(String id) {
                return innerIndices.apply(id);
            }
        });
    }

    /** For asking what an index reads, which no level decides. */
    Market marketWithoutIndexLevels() {
        return market(id -> new Upstream.InnerIndex(Series.EMPTY, null, false));
    }

    /** What an index may read, with the members that its selections have chosen so far. */
    Dependencies dependenciesOf(IndexDefinition index, Market market) {
        Set<String> selected = new HashSet<>();
        reviewsOf(index.id())
                .values()
                .forEach(outcome -> selected.addAll(outcome.review().weights().keySet()));
        return new Dependencies(index, market, selected, successors);
    }

    public List<Adjustment> adjustmentsOf(String instrument) {
        return adjustments.getOrDefault(instrument, List.of());
    }

    public Map<ReviewDates, Reviews.Outcome> reviewsOf(String index) {
        return reviews.getOrDefault(index, Map.of());
    }

    public TickSeries loadedTicks(String id) {
        return facts.ticks().getOrDefault(id, TickSeries.EMPTY);
    }
}
