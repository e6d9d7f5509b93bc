package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.Numbers;
import org.jspecify.annotations.Nullable;

/** A test on one measure. Both bounds are included, and {@code oneOf}, unless it is empty, ignores letter case. */
public record Filter(
        Measure measure, @Nullable Double min, @Nullable Double max, List<String> oneOf) {
    public Filter {
        oneOf = List.copyOf(oneOf);
        require(
                oneOf.isEmpty() == (min != null || max != null),
                "basket.selection.where",
                "The test on " + measure.words() + " needs either 'in', or min or max.");
        require(
                min == null || max == null || min <= max,
                "basket.selection.where",
                "The min of " + measure.words() + " lies above its max, so nothing could pass. Swap them.");
        require(
                oneOf.isEmpty() || measure.kind() == Measure.Kind.FIELD,
                "basket.selection.where",
                "Only a field can be tested with 'in'. Give " + measure.words() + " a min or a max.");
    }

    /** Why a number fails it, if it does. A figure that is missing, which is NaN, has not failed. */
    Optional<String> faultOf(double value) {
        if (Double.isNaN(value)) {
            return Optional.empty();
        }
        double exact = Numbers.significant(value);
        if (min != null && exact < min) {
            return Optional.of(measure.words() + " " + Numbers.text(value) + " is below " + Numbers.text(min));
        }
        return max != null && exact > max
                ? Optional.of(measure.words() + " " + Numbers.text(value) + " is above " + Numbers.text(max))
                : Optional.empty();
    }

    /** Why a text fails it, if it does. */
    Optional<String> faultOf(String text) {
        return oneOf.stream().anyMatch(text::equalsIgnoreCase)
                ? Optional.empty()
                : Optional.of(measure.words() + " is " + text);
    }
}
