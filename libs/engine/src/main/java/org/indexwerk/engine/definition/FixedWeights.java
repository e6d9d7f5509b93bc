package org.indexwerk.engine.definition;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.Numbers;

/** Checks weights that a person has written down. */
public final class FixedWeights {
    private FixedWeights() {}

    /** The weights in the order of their ids, so that sums are reproducible. {@code key} names the setting at fault. */
    public static Map<String, Double> checked(Map<String, Double> weights, String key) {
        Map<String, Double> sorted = new TreeMap<>(weights);
        double sum = 0;
        for (Map.Entry<String, Double> member : sorted.entrySet()) {
            if (!(member.getValue() > 0)) {
                throw new InvalidValueException(
                        key,
                        "The weight of " + member.getKey() + " must be above zero. Correct it, or remove the member.");
            }
            sum += member.getValue();
        }
        if (Math.abs(sum - 1) > 1e-9) {
            throw new InvalidValueException(
                    key, "The weights sum to " + Numbers.percent(sum) + ". Make them sum to 100%.");
        }
        return Collections.unmodifiableMap(sorted);
    }
}
