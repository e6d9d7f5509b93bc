package org.indexwerk.engine.methods.basket;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;

/** Brings weights within all of a basket's caps, and leaves the proportions among those that meet none. */
final class Capping {
    private static final double UCITS_MOST = 0.10;
    private static final double UCITS_SMALL = 0.05;
    private static final double UCITS_LARGE_TOGETHER = 0.40;
    private static final int UCITS_MOST_LARGE = 7;
    private static final double NOISE = 1e-12;

    private Capping() {}

    /** {@code measures} tell the members' groups. */
    static SortedMap<String, Double> apply(SortedMap<String, Double> weights, Basket basket, Measures measures) {
        Caps caps = basket.caps();
        if (caps.equals(Caps.NONE)) {
            return Weights.capped(weights, basket.maxWeight());
        }
        double most = Math.min(Objects.requireNonNullElse(basket.maxWeight(), 1.0), caps.ucits() ? UCITS_MOST : 1);
        List<String> largestFirst = weights.keySet().stream()
                .sorted(Comparator.comparing((String id) -> -weights.getOrDefault(id, 0.0)))
                .toList();
        // For UCITS, as many of the largest as possible may stay above 5%. Eight never can.
        for (int large = caps.ucits() ? UCITS_MOST_LARGE : weights.size(); large >= 0; large--) {
            Map<String, Double> limits = new HashMap<>();
            largestFirst.forEach(id -> limits.put(id, most));
            largestFirst.stream().skip(large).forEach(id -> limits.put(id, Math.min(most, UCITS_SMALL)));
            limitGroups(weights, limits, caps, measures);
            if (sum(weights, limits) < 1 - 1e-9) {
                break;
            }
            SortedMap<String, Double> capped = fill(weights, limits, 1);
            if (!caps.ucits()
                    || capped.values().stream()
                                    .filter(weight -> weight > UCITS_SMALL + NOISE)
                                    .mapToDouble(Double::doubleValue)
                                    .sum()
                            <= UCITS_LARGE_TOGETHER + NOISE) {
                return capped;
            }
        }
        throw new CalculationException("These " + weights.size() + " members cannot meet the caps"
                + (caps.groupedBy() == null
                        ? ""
                        : ", with " + Numbers.percent(caps.maxGroupWeight()) + " for each " + caps.groupedBy())
                + (caps.ucits() ? ". The UCITS rule needs at least 16" : "")
                + ". Raise the caps, or give the basket more members.");
    }

    /** In a group that could pass its cap, no member may weigh more than it does when the group is exactly full. */
    private static void limitGroups(
            SortedMap<String, Double> weights, Map<String, Double> limits, Caps caps, Measures measures) {
        String grouping = caps.groupedBy();
        if (grouping == null) {
            return;
        }
        Map<String, SortedMap<String, Double>> groups = new TreeMap<>();
        weights.forEach((id, weight) -> groups.computeIfAbsent(
                        measures.group(grouping, id).orElse(""), unused -> new TreeMap<>())
                .put(id, weight));
        for (SortedMap<String, Double> group : groups.values()) {
            if (sum(group, limits) > caps.maxGroupWeight()) {
                limits.putAll(fill(group, limits, caps.maxGroupWeight()));
            }
        }
    }

    /** Shares {@code total} in proportion to the sizes. What lies above a limit goes to the others, until none is above. */
    private static SortedMap<String, Double> fill(
            SortedMap<String, Double> sizes, Map<String, Double> limits, double total) {
        SortedMap<String, Double> filled = new TreeMap<>();
        SortedMap<String, Double> free = new TreeMap<>(sizes);
        double rest = total;
        int capped;
        do {
            capped = 0;
            double shared = rest;
            for (Map.Entry<String, Double> share : Weights.scaled(free).entrySet()) {
                double limit = limits.getOrDefault(share.getKey(), 1.0);
                filled.put(share.getKey(), Math.min(limit, share.getValue() * shared));
                if (share.getValue() * shared > limit) {
                    free.remove(share.getKey());
                    rest -= limit;
                    capped++;
                }
            }
        } while (capped > 0);
        return filled;
    }

    private static double sum(SortedMap<String, Double> members, Map<String, Double> limits) {
        return members.keySet().stream()
                .mapToDouble(id -> limits.getOrDefault(id, 1.0))
                .sum();
    }
}
