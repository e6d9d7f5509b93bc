package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a candidate must pass. An empty set is no test, amounts are in the index's currency, and without
 * {@code count} all who pass are chosen.
 */
public record SelectionRule(
        Set<String> listedIn,
        Set<String> notDomiciledIn,
        Set<String> sectors,
        double minMarketCap,
        double minTradedValue,
        int tradedValueMonths,
        @Nullable Integer count) {

    public SelectionRule {
        listedIn = Collections.unmodifiableSet(new TreeSet<>(listedIn));
        notDomiciledIn = Collections.unmodifiableSet(new TreeSet<>(notDomiciledIn));
        sectors = Collections.unmodifiableSet(new TreeSet<>(sectors));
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
