package org.indexwerk.indexcalc.inputs;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.BatchOutline;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.run.Dependencies;

/**
 * What a batch must be about to reach one index, directly or through the answers of corporate-actions and rebalance.
 * It is asked before the batch's values are known, so it errs towards making the index wait. {@link Impacts} decides
 * later what really has to be calculated again.
 */
public final class Exposure {

    private static final Exposure TO_EVERYTHING = new Exposure(List.of(), List.of(), Set.of(), true);

    private final String[] names;
    private final List<String> roots;
    private final Set<BatchOutline.Trait> traits;
    private final boolean toEverything;

    private Exposure(
            Collection<String> names, List<String> roots, Set<BatchOutline.Trait> traits, boolean toEverything) {
        this.names = names.toArray(String[]::new);
        this.roots = roots;
        this.traits = traits;
        this.toEverything = toEverything;
    }

    /** It holds until a batch has an {@link Impact} on the index. Those of its inner indices are not part of it. */
    public static Exposure of(IndexDefinition index, InputSnapshot snapshot, Market market) {
        try {
            return of(index, snapshot.dependenciesOf(index, market), snapshot);
        } catch (CalculationException reportedByTheRun) {
            return TO_EVERYTHING;
        }
    }

    private static Exposure of(IndexDefinition index, Dependencies reads, InputSnapshot snapshot) {
        Set<String> names = new HashSet<>(reads.instruments());
        Set<String> pairs = reads.pairs();
        Stream.of(
                        pairs,
                        reads.fields(),
                        reads.weightTables(),
                        reads.calendars(),
                        List.of(index.id(), index.main().id()))
                .forEach(names::addAll);
        reads.rates().forEach(rate -> names.add(rate.id()));
        Set<BatchOutline.Trait> traits = EnumSet.of(BatchOutline.Trait.EVERYTHING);
        for (Inputs.Universe universe : reads.universes()) {
            names.addAll(universe.members());
            traits.addAll(Set.of(BatchOutline.Trait.FX, BatchOutline.Trait.CALENDARS));
            if (universe.members().isEmpty()) {
                traits.add(BatchOutline.Trait.CANDIDATES);
            }
        }
        List<Adjustment> actions = reads.instruments().stream()
                .flatMap(id -> snapshot.adjustmentsOf(id).stream())
                .toList();
        if (!actions.isEmpty()) {
            traits.add(BatchOutline.Trait.WITHHOLDING);
        }
        // A new pair can change the route by which a price or a dividend is converted.
        if (reads.converts() || reads.hedges() || actions.stream().anyMatch(Exposure::mayReadFx)) {
            traits.add(BatchOutline.Trait.FX);
        }
        if (reads.readsOtherCalendars()) {
            traits.add(BatchOutline.Trait.CALENDARS);
        }
        return new Exposure(names, reads.roots(), traits, false);
    }

    /** An action that could not be resolved may lack just a rate. */
    private static boolean mayReadFx(Adjustment action) {
        return action.problem() != null
                || action.workings().facts().stream().anyMatch(fact -> fact.kind() == FactRef.Kind.FX);
    }

    /** {@code named} has the outline's names, in a set that is quick to ask. */
    public boolean isReachedBy(BatchOutline outline, Set<String> named) {
        for (String name : names) {
            if (named.contains(name)) {
                return true;
            }
        }
        // The code of a new futures contract begins with its root.
        return toEverything
                || !Collections.disjoint(traits, outline.traits())
                || roots.stream().anyMatch(outline::hasNameStartingWith);
    }
}
