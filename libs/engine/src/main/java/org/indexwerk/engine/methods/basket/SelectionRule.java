package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a candidate must pass. An empty set is no test, amounts are in the index's currency, and without
 * {@code count} all who pass are chosen.
 *
 * @param members if there are any, they are the only candidates, and are not ranked
 */
public record SelectionRule(
        Set<String> listedIn,
        Set<String> notDomiciledIn,
        Set<String> sectors,
        double minMarketCap,
        double minTradedValue,
        int tradedValueMonths,
        @Nullable Integer count,
        List<Filter> filters,
        Ranking ranking,
        Set<String> members) {

    /** The largest that pass these tests. */
    public SelectionRule(
            Set<String> listedIn,
            Set<String> notDomiciledIn,
            Set<String> sectors,
            double minMarketCap,
            double minTradedValue,
            int tradedValueMonths,
            @Nullable Integer count) {
        this(
                listedIn,
                notDomiciledIn,
                sectors,
                minMarketCap,
                minTradedValue,
                tradedValueMonths,
                count,
                List.of(),
                Ranking.LARGEST,
                Set.of());
    }

    /** All of a fixed list. */
    public static SelectionRule of(Set<String> members) {
        require(!members.isEmpty(), "basket.members", "No member is listed. Write a list of ids, such as [V, MA].");
        return new SelectionRule(Set.of(), Set.of(), Set.of(), 0, 0, 3, null, List.of(), Ranking.LARGEST, members);
    }

    public SelectionRule {
        listedIn = Collections.unmodifiableSet(new TreeSet<>(listedIn));
        notDomiciledIn = Collections.unmodifiableSet(new TreeSet<>(notDomiciledIn));
        sectors = Collections.unmodifiableSet(new TreeSet<>(sectors));
        filters = List.copyOf(filters);
        members = Collections.unmodifiableSet(new TreeSet<>(members));
        Ranking.Buffer buffer = ranking.buffer();
        require(
                buffer == null
                        || (count != null && buffer.enter() >= 0 && buffer.enter() <= count && buffer.stay() >= count),
                "basket.selection.buffer",
                "A buffer needs a count, which lies from 'enter' to 'stay', as 20 does in {enter: 16, stay: 24}.");
        require(minMarketCap >= 0, "basket.selection.minMarketCap", "minMarketCap must not be negative.");
        require(minTradedValue >= 0, "basket.selection.minTradedValue", "minTradedValue must not be negative.");
        require(
                tradedValueMonths >= 1 && tradedValueMonths <= 120,
                "basket.selection.tradedValueMonths",
                "tradedValueMonths must be from 1 to 120.");
        require(count == null || count >= 1, "basket.selection.count", "count must be at least 1.");
    }

    public boolean coversSector(@Nullable String sector) {
        return sectors.isEmpty() || (sector != null && sectors.contains(sector));
    }
}
