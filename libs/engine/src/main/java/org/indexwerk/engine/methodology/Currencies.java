package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.fx.Conversion;
import org.jspecify.annotations.Nullable;

/** Finds the prices that an index would take to be in a currency which they may not be in. */
public final class Currencies {
    private Currencies() {}

    /** Members without a currency count in the index's. That is a safe guess only where nothing speaks against it. */
    public static Optional<String> faultOfMembers(Market market, Collection<String> members, LocalDate date) {
        String without = null;
        String with = null;
        for (String id : members) {
            if (market.definitions().containsKey(id)) {
                continue;
            }
            if (market.facts().instrument(id, date).currency() != null) {
                with = with == null ? id : with;
                continue;
            }
            Optional<String> contested = faultOfGuess(market, id);
            if (contested.isPresent()) {
                return contested;
            }
            without = without == null ? id : without;
        }
        return without == null || with == null
                ? Optional.empty()
                : Optional.of(without + " has no currency, although " + with
                        + " has one. Add its row to instruments.csv with its currency, or correct the id there.");
    }

    /** An instrument without a currency cannot be in those of two indices. */
    public static Optional<String> faultOfGuess(Market market, String instrument) {
        SortedMap<String, String> readers = market.indicesByAssumedCurrency(instrument);
        return readers.size() < 2
                ? Optional.empty()
                : Optional.of(instrument + " has no currency, and is read "
                        + readers.entrySet().stream()
                                .map(each -> "in " + each.getKey() + " by " + each.getValue())
                                .collect(Collectors.joining(" and "))
                        + ". Give it its currency in instruments.csv.");
    }

    /** For an index that converts no price: why it cannot follow that underlying from {@code dayBefore} to {@code day}. */
    public static Optional<String> faultOfUnderlying(
            Market market, IndexDefinition index, String underlying, LocalDate dayBefore, LocalDate day) {
        String currency = currencyOf(market, underlying, day);
        String before = currencyOf(market, underlying, dayBefore);
        String wrap = "put " + underlying + " into a basket of one member in " + index.currency()
                + ", and use that as the underlying.";
        if (currency != null && before != null && !currency.equals(before)) {
            return Optional.of(underlying + " changes its currency from " + before + " to " + currency + " on "
                    + changeAfter(market, underlying, dayBefore).orElse(day)
                    + ", which would count as a return. To convert its prices, " + wrap);
        }
        if (index.methodology().inputs().prices() == Inputs.Prices.QUANTO) {
            return Optional.empty();
        }
        if (currency == null) {
            return faultOfGuess(market, underlying);
        }
        if (new Conversion(market.facts(), currency, index.currency()).isFixed()) {
            return Optional.empty();
        }
        return Optional.of("The index is in " + index.currency() + ", but " + underlying + " is in " + currency
                + changeAfter(market, underlying, day)
                        .map(change -> " until its currency changes on " + change)
                        .orElse("")
                + ", and no price is converted. Correct one of the currencies"
                + index.methodology()
                        .quantoSetting()
                        .map(key -> ", add a " + key + " (0% will do) to leave the FX rate out on purpose")
                        .orElse("")
                + ", or " + wrap);
    }

    private static @Nullable String currencyOf(Market market, String id, LocalDate date) {
        IndexDefinition inner = market.definitions().get(id);
        return inner != null
                ? inner.currency()
                : market.facts().instrument(id, date).currency();
    }

    private static Optional<LocalDate> changeAfter(Market market, String id, LocalDate date) {
        String currency = currencyOf(market, id, date);
        return market.facts().instruments().getOrDefault(id, List.of()).stream()
                .filter(row -> row.validFrom() != null
                        && row.validFrom().isAfter(date)
                        && !Objects.equals(row.currency(), currency))
                .map(row -> Objects.requireNonNull(row.validFrom()))
                .findFirst();
    }
}
