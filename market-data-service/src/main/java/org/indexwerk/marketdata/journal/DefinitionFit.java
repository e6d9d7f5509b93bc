package org.indexwerk.marketdata.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.run.DecisionChecks;
import org.indexwerk.engine.run.DefinitionChecks;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Origins;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;

/** Checks that all definitions, accepted and new, still fit each other and the facts once a batch is added. */
final class DefinitionFit {
    private DefinitionFit() {}

    /** Throws a {@link BookException} if one does not. */
    static void check(FactSet added, Origins origins, KnownFacts known) {
        Map<String, Series> closes = added.seriesOf(SeriesKind.CLOSES);
        if (added.definitions().isEmpty()
                && added.decisions().isEmpty()
                && added.calendars().isEmpty()
                && added.instruments().isEmpty()
                && closes.keySet().stream().noneMatch(known.definitions()::containsKey)) {
            return;
        }
        Facts facts = known.facts();
        Facts.Builder both = Facts.builder(facts.calendars().overriddenBy(added.calendars()));
        facts.instruments().values().forEach(rows -> rows.forEach(both::instrument));
        added.instruments().forEach(both::instrument);
        // The checks ask only whether an id has closes, so the series need not be merged.
        facts.closes().forEach(both::closes);
        closes.forEach(both::closes);
        facts.decisions().values().forEach(decisions -> decisions.forEach(both::decision));
        added.decisions().forEach(both::decision);
        facts.allConfirmations().forEach(both::confirmation);
        added.confirmations().forEach(both::confirmation);
        if (!added.decisions().isEmpty()) {
            facts.actions().values().forEach(actions -> actions.forEach(both::action));
            added.actions().forEach(both::action);
        }
        List<IndexDefinition> indices = Offer.of(added).indicesWith(known);
        Facts together = both.build();
        List<DefinitionChecks.Problem> found = DefinitionChecks.problems(indices, together);
        // An index that has a fault anyway must not keep other facts out, nor those that mend it step by step.
        List<DefinitionChecks.Problem> before = found.isEmpty()
                ? found
                : DefinitionChecks.problems(known.definitions().values(), facts);
        List<Problem> problems = found.stream()
                .filter(problem -> !before.contains(problem))
                .map(problem -> new Problem(
                        origins.of(problem.index(), problem.key())
                                .orElse(new Place("the accepted index " + problem.index(), 0)),
                        problem.message()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!added.decisions().isEmpty()) {
            // A fault that the accepted decisions have anyway is not this sender's.
            List<DecisionChecks.Problem> old =
                    DecisionChecks.problems(known.definitions().values(), facts);
            DecisionChecks.problems(indices, together).stream()
                    .filter(problem -> !old.contains(problem))
                    .forEach(problem -> problems.add(new Problem(
                            origins.of(problem.decision().ref()).orElse(new Place("the accepted decisions", 0)),
                            problem.message())));
        }
        if (!problems.isEmpty()) {
            throw new BookException(problems);
        }
    }
}
