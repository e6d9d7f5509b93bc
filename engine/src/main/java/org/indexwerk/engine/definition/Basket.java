package org.indexwerk.engine.definition;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.Numbers;
import org.jspecify.annotations.Nullable;

/** A sum of units of its members. Without {@code review} it is never adjusted. */
public record Basket(
        Members members,
        ReturnType returns,
        @Nullable Double maxWeight,
        @Nullable ReviewRule review) implements Methodology {

    /** Which instruments a basket holds. */
    public sealed interface Members {}

    /** The same weights at every adjustment. They are kept in the order of the ids, so that sums are reproducible. */
    public record Fixed(Map<String, Double> weights) implements Members {
        public Fixed {
            weights = Collections.unmodifiableMap(new TreeMap<>(weights));
            double sum = 0;
            for (Map.Entry<String, Double> member : weights.entrySet()) {
                if (!(member.getValue() > 0)) {
                    throw new InvalidValueException(
                            "basket.weights",
                            "The weight of " + member.getKey()
                                    + " must be above zero. Correct it, or remove the member.");
                }
                sum += member.getValue();
            }
            if (Math.abs(sum - 1) > 1e-9) {
                throw new InvalidValueException(
                        "basket.weights", "The weights sum to " + Numbers.percent(sum) + ". Make them sum to 100%.");
            }
        }
    }

    /** Members that are chosen anew for every adjustment. */
    public record Selected(SelectionRule rule, Weighting weighting) implements Members {}

    /** How chosen members share the basket. */
    public enum Weighting {
        EQUAL,
        MARKET_CAP
    }

    public Basket {
        require(
                maxWeight == null || (maxWeight > 0 && maxWeight <= 1),
                "basket.maxWeight",
                "maxWeight must be above 0% and at most 100%.");
    }

    @Override
    public List<String> namedInputs() {
        return members instanceof Fixed fixed ? List.copyOf(fixed.weights().keySet()) : List.of();
    }

    @Override
    public List<InvalidValueException> contradictions() {
        Integer count = members instanceof Selected selected
                ? selected.rule().count()
                : Integer.valueOf(namedInputs().size());
        return Optional.ofNullable(count).flatMap(this::unmetCap).stream()
                .map(message -> new InvalidValueException("basket.maxWeight", message))
                .toList();
    }

    /** Why so many members cannot all stay within {@code maxWeight}, if they cannot. */
    public Optional<String> unmetCap(int count) {
        return maxWeight == null || maxWeight * count >= 1 - 1e-9
                ? Optional.empty()
                : Optional.of("With " + count + (count == 1 ? " member" : " members") + ", a maxWeight of "
                        + Numbers.percent(maxWeight) + " cannot be met. Raise it to at least "
                        + Numbers.percent(Math.ceil(1e4 / count) / 1e4) + ", or give the basket more members.");
    }
}
