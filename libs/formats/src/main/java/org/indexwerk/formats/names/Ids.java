package org.indexwerk.formats.names;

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
public final class Ids {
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
    public void know(Facts facts, Collection<IndexDefinition> definitions) {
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

    public void index(IndexDefinition definition) {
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
    public void instrument(Instrument row) {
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

    /**
     * The fault, if the row's new ticker would confuse two instruments. {@code rows} are the other rows of this
     * reading.
     */
    public Optional<String> faultOfTicker(Instrument row, Stream<Instrument> rows) {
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

    public void settle(String id) {
        settled.putIfAbsent(Words.upper(id), id);
    }

    public void propose(String id) {
        String upper = Words.upper(id);
        String earlier = proposed.putIfAbsent(upper, id);
        if (earlier != null && !earlier.equals(id)) {
            proposed.put(upper, upper);
        }
    }

    public String spell(String id) {
        String upper = Words.upper(id);
        String renamed = byTicker.get(upper);
        return renamed != null ? renamed : settled.getOrDefault(upper, proposed.getOrDefault(upper, upper));
    }

    /** The sector as the definitions write it. */
    public String sector(String sector) {
        String spelling = sectors.getOrDefault(Words.upper(sector), "");
        return spelling.isEmpty() ? sector : spelling;
    }

    /** Whether a definition or the list of instruments names the id. */
    public boolean isWanted(String id) {
        String upper = Words.upper(id);
        return settled.containsKey(upper) || proposed.containsKey(upper) || byTicker.containsKey(upper);
    }

    public boolean isIndex(String id) {
        return indices.contains(Words.upper(id));
    }

    /** The instrument's own currency, or else that of all the indices that name it. */
    public @Nullable String currencyOf(String id) {
        Set<String> holders = holdersCurrencies.getOrDefault(Words.upper(id), Set.of());
        return currencies.getOrDefault(
                Words.upper(id), holders.size() == 1 ? holders.iterator().next() : null);
    }

    /** The currency of the instrument's price on that day. A quanto index's own currency is no evidence for it. */
    public @Nullable String currencyOn(String id, int epochDay) {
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

    public @Nullable String exchangeOf(String id) {
        List<Instrument> rows = rowsOf(id);
        return rows.isEmpty() ? null : rows.get(rows.size() - 1).exchange();
    }

    public boolean isFuture(String id) {
        return rowsOf(id).stream().anyMatch(row -> row.root() != null);
    }

    /** The instrument's rows, accepted or new, the oldest first. */
    public List<Instrument> rowsOf(String id) {
        return rowsById.getOrDefault(id, List.of());
    }
}
