package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.facts.Facts;
import org.jspecify.annotations.Nullable;

/**
 * What ties one methodology's rules to its calculation. Each methodology has one of these, and {@code Methodologies} lists them.
 *
 * @param selection present if its rules can select members
 */
public record Method<R extends Methodology, S extends MethodState>(
        Class<R> rules,
        Class<S> state,
        Calculators<R, S> calculators,
        @Nullable Selections selection) {
    /** Makes the selection of one index. */
    @FunctionalInterface
    public interface Selections {
        Selection create(Timeline timeline, Facts facts, SharedWork shared);
    }
    /** Makes a calculator. Before the first close there is neither a last close nor a state. */
    @FunctionalInterface
    public interface Calculators<R, S> {
        Calculator create(Calculation calculation, R rules, @Nullable LocalDate lastClose, @Nullable S state);
    }

    /** For a methodology that selects nothing. */
    public Method(Class<R> rules, Class<S> state, Calculators<R, S> calculators) {
        this(rules, state, calculators, null);
    }

    public Calculator calculator(Calculation calculation, @Nullable LocalDate lastClose, @Nullable MethodState saved) {
        return calculators.create(
                calculation, rules.cast(calculation.definition().methodology()), lastClose, state.cast(saved));
    }
}
