package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.FixedWeights;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.methodology.Method;
import org.jspecify.annotations.Nullable;

/** A sum of units of its members. Without {@code review} it is never adjusted. */
public record Basket(
        Members members,
        ReturnType returns,
        @Nullable Double maxWeight,
        @Nullable ReviewRule review) implements Methodology {

    public static final Method<Basket, BasketState> METHOD =
            new Method<>(Basket.class, BasketState.class, BasketCalculator::new, BasketSelection::new);

    /** A selection day may lie up to a year before its adjustment, and so before the index's first day. */
    private static final int SELECTION_LEAD_MONTHS = 13;

    /** Which instruments a basket holds. */
    public sealed interface Members {}

    /** The same weights at every adjustment. They are kept in the order of the ids, so that sums are reproducible. */
    public record Fixed(Map<String, Double> weights) implements Members {
        public Fixed {
            weights = FixedWeights.checked(weights, "basket.weights");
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
    public String key() {
        return "basket";
    }

    @Override
    public Inputs inputs() {
        Inputs held = members instanceof Selected selected
                ? Inputs.NONE
                        .selectingFrom(new Inputs.Universe(selected.rule().sectors()))
                        .lookingBack(SELECTION_LEAD_MONTHS + selected.rule().tradedValueMonths())
                : Inputs.NONE.naming(((Fixed) members).weights().keySet());
        return held.priced(Inputs.Prices.CONVERTED).reinvesting(returns);
    }

    @Override
    public TickUse tickUse() {
        return TickUse.LAST_PRICE;
    }

    @Override
    public Optional<ReviewRule> reviews() {
        return Optional.ofNullable(review);
    }

    @Override
    public boolean hasConfidentialMembers() {
        return true;
    }

    @Override
    public Map<String, Object> fixedTraits() {
        return Map.of("whether its members are fixed or selected", members.getClass());
    }

    /** Which dividends count has no bearing on a selection. */
    @Override
    public Object selectionRules() {
        return new Basket(members, ReturnType.GROSS, maxWeight, null);
    }

    @Override
    public Optional<String> faultOfWeight(String member, double weight) {
        return maxWeight != null && weight > maxWeight
                ? Optional.of("The weight of " + member + " is above maxWeight. Lower it, or amend the definition.")
                : Optional.empty();
    }

    @Override
    public List<InvalidValueException> contradictions() {
        Integer count = members instanceof Selected selected
                ? selected.rule().count()
                : Integer.valueOf(inputs().named().size());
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
