package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.FixedWeights;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.methodology.Method;
import org.jspecify.annotations.Nullable;

/**
 * A sum of units of its members. Without {@code review} it is never adjusted, unless its weights come from a file.
 *
 * @param hasDivisor whether it follows the divisor formula, in which an action is spread over the whole index
 * @param rate what its cash earns
 */
public record Basket(
        Members members,
        ReturnType returns,
        @Nullable Double maxWeight,
        @Nullable ReviewRule review,
        Caps caps,
        Adjusting adjusting,
        boolean hasDivisor,
        @Nullable RateSource rate)
        implements Methodology {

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

    /** The weights that a client sends, as the table of that name in {@code weights/}. */
    public record FromFile(String table) implements Members {
        public FromFile {
            require(
                    Inputs.isTableName(table),
                    "id",
                    "The id also names the file of its weights. Write it with letters, digits, - and _.");
        }
    }

    /** Members that are chosen and weighted anew for every adjustment. */
    public record Selected(SelectionRule rule, Weighting weighting) implements Members {
        public Selected {
            require(
                    weighting.byRank().isEmpty()
                            || Objects.equals(rule.count(), weighting.byRank().size()),
                    "basket.weighting",
                    "byRank needs a selection whose count is the number of its weights, "
                            + weighting.byRank().size() + ".");
        }

        /** All that it reads of a candidate, groups aside. */
        Set<Measure> measures() {
            Set<Measure> all = new LinkedHashSet<>();
            if (rule.minMarketCap() > 0) {
                all.add(Measure.MARKET_CAP);
            }
            rule.filters().forEach(filter -> all.add(filter.measure()));
            if (rule.members().isEmpty()) {
                all.add(rule.ranking().by());
            }
            Optional.ofNullable(weighting.measure()).ifPresent(all::add);
            return all;
        }
    }

    public Basket {
        require(
                maxWeight == null || (maxWeight > 0 && maxWeight <= 1),
                "basket.maxWeight",
                "maxWeight must be above 0% and at most 100%.");
        boolean namesCash = members instanceof Fixed fixed && fixed.weights().containsKey(Inputs.CASH);
        require(
                caps.equals(Caps.NONE) || members instanceof Selected,
                caps.ucits() ? "basket.capping" : "basket.maxGroupWeight",
                "maxGroupWeight and capping apply to members or a selection, and these weights are given. Remove them.");
        require(
                maxWeight == null || !(members instanceof FromFile || (namesCash && rate != null)),
                "basket.maxWeight",
                "maxWeight would change a client's weights, or cap the cash. Remove it.");
        require(
                rate == null || members instanceof FromFile || namesCash,
                "basket.rate",
                "The rate is what cash earns, and this basket has none. Give CASH a weight, or remove the rate.");
        require(
                !hasDivisor || rate == null,
                "basket.rate",
                "The divisor formula has no cash. Remove the rate, or the formula.");
        require(
                !(hasDivisor
                                && members instanceof Selected selected
                                && selected.weighting().equals(Weighting.PRICE))
                        || (maxWeight == null && caps.equals(Caps.NONE) && adjusting.days() == 1),
                "basket.weighting",
                "A price-weighted divisor index holds one share of each member, so it can have no cap and no adjustment over several days. Remove those.");
    }

    /** One of units, without cash, that is adjusted in one day at no cost. */
    public Basket(Members members, ReturnType returns, @Nullable Double maxWeight, @Nullable ReviewRule review) {
        this(members, returns, maxWeight, review, Caps.NONE, Adjusting.PLAIN, false, null);
    }

    @Override
    public String key() {
        return "basket";
    }

    @Override
    public Inputs inputs() {
        Inputs held;
        if (members instanceof Selected selected) {
            held = inputsOf(selected);
        } else if (members instanceof FromFile file) {
            held = Inputs.NONE.weightedBy(file.table());
        } else {
            held = Inputs.NONE
                    .naming(((Fixed) members)
                            .weights().keySet().stream()
                                    .filter(id -> rate == null || !id.equals(Inputs.CASH))
                                    .toList())
                    .lookingBack(adjusting.fixesAtSelection() ? SELECTION_LEAD_MONTHS : 0);
        }
        return held.rate(rate).priced(Inputs.Prices.CONVERTED).reinvesting(returns);
    }

    private Inputs inputsOf(Selected selected) {
        SelectionRule rule = selected.rule();
        Set<String> fields = new TreeSet<>(groupings());
        fields.removeAll(Measures.COLUMNS);
        int months = rule.tradedValueMonths();
        for (Measure measure : selected.measures()) {
            if (measure.kind() == Measure.Kind.FIELD) {
                fields.add(measure.field());
            }
            // A stock with few closes needs more months for as many of them.
            months = measure.days() > 0 ? Inputs.WHOLE_HISTORY : months;
        }
        return Inputs.NONE
                .naming(rule.members())
                .selectingFrom(new Inputs.Universe(rule.sectors(), rule.members()))
                .withFields(fields)
                .lookingBack(SELECTION_LEAD_MONTHS + months);
    }

    /** The names by which it groups its members. */
    Set<String> groupings() {
        Set<String> names = new TreeSet<>(
                members instanceof Selected selected
                        ? selected.rule().ranking().maxPerGroup().keySet()
                        : Set.of());
        Optional.ofNullable(caps.groupedBy()).ifPresent(names::add);
        return names;
    }

    /** Whether it holds one share of each member. */
    boolean isPriceWeighted() {
        return hasDivisor
                && members instanceof Selected selected
                && selected.weighting().equals(Weighting.PRICE);
    }

    /** Whether its shares are the members' own counts. */
    boolean holdsCounts() {
        return hasDivisor
                && members instanceof Selected selected
                && selected.weighting().countsShares();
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
        return Map.of(
                "whether its members are fixed or selected",
                members.getClass(),
                "its formula",
                List.of(hasDivisor, isPriceWeighted()));
    }

    @Override
    public Optional<Methodology> withReturns(ReturnType other) {
        return Optional.of(new Basket(members, other, maxWeight, review, caps, adjusting, hasDivisor, rate));
    }

    /** Which dividends count has no bearing on a selection. The days of the earlier reviews have, if there is a buffer. */
    @Override
    public Object selectionRules(IndexDefinition index) {
        Basket rules = new Basket(members, ReturnType.GROSS, maxWeight, null, caps, Adjusting.PLAIN, hasDivisor, null);
        return members instanceof Selected selected && selected.rule().ranking().buffer() != null
                ? List.of(rules, reviews(), index.calendar(), index.firstDate(), index.startDate())
                : rules;
    }

    @Override
    public Optional<String> faultOfWeight(String member, double weight) {
        return maxWeight != null && weight > maxWeight
                ? Optional.of("The weight of " + member + " is above maxWeight. Lower it, or amend the definition.")
                : Optional.empty();
    }

    @Override
    public List<InvalidValueException> contradictions() {
        List<String> named = inputs().named();
        Integer count = !named.isEmpty()
                ? Integer.valueOf(named.size())
                : members instanceof Selected selected ? selected.rule().count() : null;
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
