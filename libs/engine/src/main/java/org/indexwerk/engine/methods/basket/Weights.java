package org.indexwerk.engine.methods.basket;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Target weights from sizes, under a cap. */
public final class Weights {
    private Weights() {}

    /** In proportion to {@code sizes}, summing to 100%. */
    public static SortedMap<String, Double> scaled(SortedMap<String, Double> sizes) {
        double sum = 0;
        for (double size : sizes.values()) {
            sum += size;
        }
        double total = sum;
        SortedMap<String, Double> weights = new TreeMap<>(sizes);
        weights.replaceAll((id, size) -> size / total);
        return weights;
    }

    /**
     * Spreads weight above {@code maxWeight} over the uncapped members in proportion, repeatedly. If the cap cannot
     * be met, the weights are equal.
     */
    public static SortedMap<String, Double> capped(SortedMap<String, Double> weights, @Nullable Double maxWeight) {
        if (maxWeight == null || Collections.max(weights.values()) <= maxWeight) {
            return weights;
        }
        SortedMap<String, Double> capped = new TreeMap<>(weights);
        if (maxWeight * weights.size() <= 1) {
            capped.replaceAll((id, weight) -> 1.0 / weights.size());
            return capped;
        }
        SortedMap<String, Double> uncapped = new TreeMap<>(weights);
        do {
            for (String id : List.copyOf(uncapped.keySet())) {
                if (capped.getOrDefault(id, 0.0) > maxWeight) {
                    capped.put(id, maxWeight);
                    uncapped.remove(id);
                }
            }
            double rest = 1 - maxWeight * (weights.size() - uncapped.size());
            scaled(uncapped).forEach((id, share) -> capped.put(id, share * rest));
        } while (Collections.max(capped.values()) > maxWeight);
        return capped;
    }
}
