package org.indexwerk.engine;

import java.util.List;
import org.indexwerk.engine.facts.FactRef;

/** An index cannot be calculated further. The message gives cause and remedy. */
public class CalculationException extends RuntimeException {
    private final transient List<FactRef> facts;

    public CalculationException(String message, FactRef... facts) {
        this(message, List.of(facts));
    }

    public CalculationException(String message, List<FactRef> facts) {
        super(message);
        this.facts = List.copyOf(facts);
    }

    /** The facts at fault, if any, for the caller to name their file and line. */
    public List<FactRef> facts() {
        return facts;
    }
}
