package org.indexwerk.engine.definition;

import java.util.List;
import org.indexwerk.engine.InvalidValueException;

/** How levels follow from prices. */
public sealed interface Methodology permits Factor, Basket, VolatilityTarget {
    /** The instruments or indices that the rules name. Empty for futures and for a selection, whose inputs change. */
    List<String> namedInputs();

    /** Whether it follows the returns of an underlying in any currency on purpose, without converting them. */
    default boolean isQuanto() {
        return false;
    }

    /**
     * The settings that would do something else than their writer can mean. They are refused when a definition is
     * checked or calculated, and not when it is read, so that one which an earlier release has stored still opens.
     */
    default List<InvalidValueException> contradictions() {
        return List.of();
    }
}
