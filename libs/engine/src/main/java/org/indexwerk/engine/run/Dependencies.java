package org.indexwerk.engine.run;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.methodology.Market;

/**
 * The facts that one index may read, under any version of its rules. It follows from what those declare. A change in
 * any other fact cannot reach the index, so a correction of one restates nothing.
 */
public final class Dependencies {
    private final IndexDefinition index;
    private final Market market;
    private final List<Inputs> declared;
    private final Set<String> instruments;
    private final boolean spinsOff;

    /**
     * @param selected the members that its selections have chosen so far
     * @param successors what an instrument spins off or is replaced by
     */
    public Dependencies(
            IndexDefinition index, Market market, Collection<String> selected, Map<String, List<String>> successors) {
        this.index = index;
        this.market = market;
        declared = Timeline.of(index, market.facts()).versions().stream()
                .map(version -> version.definition().methodology().inputs())
                .toList();
        instruments = new HashSet<>(index.selects() ? selected : market.inputsOf(index));
        spinsOff = !successors.isEmpty();
        if (spinsOff) {
            List.copyOf(instruments).forEach(id -> addSuccessors(id, successors));
        }
    }

    private void addSuccessors(String id, Map<String, List<String>> successors) {
        for (String successor : successors.getOrDefault(id, List.of())) {
            if (instruments.add(successor)) {
                addSuccessors(successor, successors);
            }
        }
    }

    /** The instruments and inner indices that it may ever hold. */
    public Set<String> instruments() {
        return instruments;
    }

    public List<String> roots() {
        return declared.stream().flatMap(inputs -> inputs.roots().stream()).toList();
    }

    public List<String> fields() {
        return declared.stream().flatMap(inputs -> inputs.fields().stream()).toList();
    }

    /** What its selections choose from. */
    public List<Inputs.Universe> universes() {
        return declared.stream()
                .flatMap(inputs -> Optional.ofNullable(inputs.candidates()).stream())
                .toList();
    }

    public boolean readsOtherCalendars() {
        return declared.stream().anyMatch(inputs -> inputs.has(Inputs.Extra.CALENDARS));
    }

    /** Whether it reads what its inner indices hold, and so all that those read. */
    public boolean readsInnerHoldings() {
        return declared.stream().anyMatch(inputs -> inputs.has(Inputs.Extra.INNER_HOLDINGS));
    }

    public List<String> weightTables() {
        return declared.stream()
                .flatMap(inputs -> Optional.ofNullable(inputs.weightsTable()).stream())
                .toList();
    }

    /** Whether it reads the FX and forward rates of the currencies that it hedges. */
    public boolean hedges() {
        return declared.stream().anyMatch(inputs -> inputs.has(Inputs.Extra.FORWARDS));
    }

    public List<RateSource> rates() {
        return declared.stream()
                .flatMap(inputs -> inputs.rates().stream())
                .distinct()
                .toList();
    }

    /** The currency pairs through which it may convert a price, or the amount of an action. */
    public Set<String> pairs() {
        Set<String> currencies = currencies();
        Set<String> pairs = new HashSet<>();
        // Between any two, because a spun-off share's price is converted from its parent's currency.
        currencies.forEach(
                from -> currencies.forEach(to -> pairs.addAll(new Conversion(market.facts(), from, to).pairs())));
        return pairs;
    }

    /** Whether it meets more than one currency. */
    public boolean converts() {
        return currencies().size() > 1;
    }

    private Set<String> currencies() {
        boolean converts = spinsOff || declared.stream().anyMatch(inputs -> inputs.prices() == Inputs.Prices.CONVERTED);
        Set<String> currencies = new HashSet<>(Set.of(index.currency()));
        for (String id : instruments) {
            IndexDefinition inner = market.definitions().get(id);
            List<Instrument> rows = rows(id);
            if (converts) {
                currencies.add(inner == null ? index.currency() : inner.currency());
                rows.forEach(row -> currencies.add(Objects.requireNonNullElse(row.currency(), index.currency())));
            }
            if (rows.isEmpty() || rows.stream().anyMatch(row -> row.currency() == null)) {
                market.upstream()
                        .adjustments(id)
                        .forEach(adjustment ->
                                currencies.add(Objects.requireNonNullElse(adjustment.currency(), index.currency())));
            }
        }
        return currencies;
    }

    /** Its own calendars, and the exchanges of its instruments. Those of an inner index are not among them. */
    public Set<String> calendars() {
        Set<String> names = new HashSet<>();
        for (Timeline.Version version : Timeline.of(index, market.facts()).versions()) {
            if (version.definition().calendar() instanceof CalendarChoice.Named named) {
                names.addAll(named.names());
            }
        }
        instruments.forEach(id -> rows(id).forEach(
                        row -> names.add(Objects.requireNonNullElse(row.exchange(), TradingCalendar.WEEKDAYS.name()))));
        return names;
    }

    private List<Instrument> rows(String id) {
        return market.facts().instruments().getOrDefault(id, List.of());
    }
}
