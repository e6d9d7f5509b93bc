package org.indexwerk.indexcalc.inputs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.steps.Adjustments;
import org.indexwerk.contracts.steps.Reach;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.actions.ActionTerms;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.Selector;

/** What corporate-actions and rebalance would answer to a batch that is only tried. The engine's steps are theirs. */
final class TrialSteps {
    private TrialSteps() {}

    static Adjustments adjustments(FactBatch batch, InputSnapshot before, Facts facts) {
        Set<String> touched = new HashSet<>();
        for (FactSet changed : batch.changed()) {
            changed.actions().forEach(action -> touched.add(action.instrument()));
            changed.instruments().forEach(row -> touched.add(row.id()));
            if (!changed.withholding().isEmpty() || changed.firstFxDate().isPresent()) {
                touched.addAll(facts.actions().keySet());
            }
        }
        ActionTerms terms = new ActionTerms(facts);
        return new Adjustments(before.batch() + 1, touched.stream().collect(Collectors.toMap(id -> id, terms::of)));
    }

    static Reviews reviews(
            FactBatch batch, InputSnapshot before, Facts facts, Map<String, IndexDefinition> definitions) {
        List<Reviews.Outcome> outcomes = new ArrayList<>();
        Set<String> redefined = Reach.wholly(batch, definitions);
        for (IndexDefinition index : definitions.values()) {
            if (!index.selects()) {
                continue;
            }
            Selector selector = new Selector(index, facts, definitions);
            Reach reach = redefined.contains(index.id())
                    ? Reach.EVERYTHING
                    : Reach.of(batch, facts, Set.copyOf(selector.universe())::contains);
            for (ReviewDates dates : reach.equals(Reach.NOTHING) ? List.<ReviewDates>of() : selector.dueReviews()) {
                Reviews.Outcome made = before.reviewsOf(index.id()).get(dates);
                if (made == null
                        || !made.awaited().isEmpty()
                        || !dates.selectionDay().isBefore(reach.earliestFact())) {
                    outcomes.add(new Reviews.Outcome(selector.select(dates), selector.awaited(dates)));
                }
            }
        }
        return new Reviews(before.batch() + 1, outcomes);
    }
}
