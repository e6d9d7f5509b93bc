package org.indexwerk.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The ids that a book names, and its one spelling of each. An id is written in upper case, unless the definitions and
 * the list of instruments agree on another spelling.
 */
final class Ids {
    private final Map<String, String> settled = new HashMap<>();
    private final Map<String, String> proposed = new HashMap<>();
    private final Map<String, String> byTicker = new HashMap<>();
    private final Set<String> indices = new HashSet<>();
    private final Map<String, String> currencies = new HashMap<>();
    private final Map<String, Set<String>> holdersCurrencies = new HashMap<>();
    private final Map<String, List<Instrument>> rowsById = new HashMap<>();
    private final Set<String> quanto = new HashSet<>();
    private final Map<String, String> sectors = new HashMap<>();

    /** Takes over the spellings of what was accepted earlier. */
    void know(Facts facts, Collection<IndexDefinition> definitions) {
        for (IndexDefinition definition : definitions) {
            index(definition);
            Inputs inputs = definition.methodology().inputs();
            inputs.named().forEach(this::settle);
            inputs.roots().forEach(this::settle);
            inputs.rates().forEach(rate -> settle(rate.id()));
        }
        for (Set<String> ids : List.of(
                facts.instruments().keySet(),
                facts.closes().keySet(),
                facts.rates().keySet())) {
            ids.forEach(this::settle);
        }
        facts.instruments().values().forEach(rows -> rows.forEach(this::instrument));
    }

    void index(IndexDefinition definition) {
        settle(definition.id());
        indices.add(Words.upper(definition.id()));
        for (String input : definition.namedInputs()) {
            holdersCurrencies
                    .computeIfAbsent(Words.upper(input), id -> new HashSet<>())
                    .add(definition.currency());
            if (definition.methodology().inputs().prices() == Inputs.Prices.QUANTO) {
                quanto.add(Words.upper(input));
            }
        }
        Inputs.Universe candidates = definition.methodology().inputs().candidates();
        if (candidates != null) {
            // Two spellings of one sector leave the rows as they are written.
            candidates
                    .sectors()
                    .forEach(sector ->
                            sectors.merge(Words.upper(sector), sector, (one, other) -> one.equals(other) ? one : ""));
        }
    }

    /** Takes an instrument's rows, the oldest first. */
    void instrument(Instrument row) {
        rowsById.computeIfAbsent(row.id(), id -> new ArrayList<>(1)).add(row);
        if (row.currency() != null) {
            currencies.put(Words.upper(row.id()), row.currency());
        }
        if (row.root() != null) {
            settle(row.root());
        }
        if (row.tradesAs() != null) {
            byTicker.put(row.tradesAs(), row.id());
        }
    }

    /** Why the row's new ticker would mix two instruments up. {@code rows} are those that come with it. */
    Optional<String> faultOfTicker(Instrument row, Stream<Instrument> rows) {
        String ticker = row.tradesAs();
        if (ticker == null || ticker.equalsIgnoreCase(row.id())) {
            return Optional.empty();
        }
        String upper = Words.upper(ticker);
        boolean taken = settled.containsKey(upper)
                || !byTicker.getOrDefault(upper, row.id()).equalsIgnoreCase(row.id())
                || rows.anyMatch(other -> !other.id().equalsIgnoreCase(row.id())
                        && (ticker.equalsIgnoreCase(other.id()) || ticker.equalsIgnoreCase(other.tradesAs())));
        return taken
                ? Optional.of(row.id() + " cannot trade as " + upper
                        + ", which already names something else. Give that another id, or withdraw it by a correction.")
                : Optional.empty();
    }

    void settle(String id) {
        settled.putIfAbsent(Words.upper(id), id);
    }

    void propose(String id) {
        String upper = Words.upper(id);
        String earlier = proposed.putIfAbsent(upper, id);
        if (earlier != null && !earlier.equals(id)) {
            proposed.put(upper, upper);
        }
    }

    String spell(String id) {
        String upper = Words.upper(id);
        String renamed = byTicker.get(upper);
        return renamed != null ? renamed : settled.getOrDefault(upper, proposed.getOrDefault(upper, upper));
    }

    /** The sector as the definitions write it. */
    String sector(String sector) {
        String spelling = sectors.getOrDefault(Words.upper(sector), "");
        return spelling.isEmpty() ? sector : spelling;
    }

    /** Whether a definition or the list of instruments names the id. */
    boolean isWanted(String id) {
        String upper = Words.upper(id);
        return settled.containsKey(upper) || proposed.containsKey(upper) || byTicker.containsKey(upper);
    }

    boolean isIndex(String id) {
        return indices.contains(Words.upper(id));
    }

    /** The instrument's own currency, or else that of all the indices that name it. */
    @Nullable
    String currencyOf(String id) {
        Set<String> holders = holdersCurrencies.getOrDefault(Words.upper(id), Set.of());
        return currencies.getOrDefault(
                Words.upper(id), holders.size() == 1 ? holders.iterator().next() : null);
    }

    /** The currency that the book takes a price of that day to be in. That of a quanto index says nothing about it. */
    @Nullable
    String currencyOn(String id, int epochDay) {
        Instrument valid = null;
        for (Instrument row : rowsOf(id)) {
            if (valid == null || row.validFrom() == null || row.validFrom().toEpochDay() <= epochDay) {
                valid = row;
            }
        }
        if (valid != null && valid.currency() != null) {
            return valid.currency();
        }
        return quanto.contains(Words.upper(id)) ? null : currencyOf(id);
    }

    @Nullable
    String exchangeOf(String id) {
        List<Instrument> rows = rowsOf(id);
        return rows.isEmpty() ? null : rows.get(rows.size() - 1).exchange();
    }

    boolean isFuture(String id) {
        return rowsOf(id).stream().anyMatch(row -> row.root() != null);
    }

    /** The instrument's rows, accepted or new, the oldest first. */
    List<Instrument> rowsOf(String id) {
        return rowsById.getOrDefault(id, List.of());
    }
}
