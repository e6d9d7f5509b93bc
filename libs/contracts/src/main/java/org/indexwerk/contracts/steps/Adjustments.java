package org.indexwerk.contracts.steps;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.engine.actions.Adjustment;

/**
 * The entry of the {@code adjustments} stream for one batch of facts. An empty one reports progress.
 *
 * @param byInstrument the whole new list of each instrument whose terms changed, in the order in which they apply
 */
public record Adjustments(long batch, Map<String, List<Adjustment>> byInstrument) {
    public Adjustments {
        byInstrument = Collections.unmodifiableMap(new TreeMap<>(byInstrument));
    }
}
