package org.indexwerk.indexcalc.calculation;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.DoubtException;
import org.indexwerk.engine.doubts.Survey;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.run.IndexHistory;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.indexcalc.records.StatusRow;

/** Finds the doubts after an index's first too, so that a person can settle those of a whole history at once. */
final class DoubtsAhead {

    private DoubtsAhead() {}

    /** Those of its inner indices are among them. */
    static StatusRow.Doubts of(
            IndexDefinition index, Market market, IndexState from, DoubtException first, List<Phase> ofInner) {
        Survey all = new Survey();
        Consumer<Doubt> add = doubt -> all.add(index.id(), doubt);
        first.doubt().ifPresent(add);
        new IndexHistory(index, market, id -> market.facts().ticks().getOrDefault(id, TickSeries.EMPTY))
                .doubtsAfter(from)
                .forEach(add);
        ofInner.forEach(phase ->
                Optional.ofNullable(phase.doubts()).ifPresent(its -> its.items().forEach(add)));
        return new StatusRow.Doubts(all.of(index.id()));
    }
}
