package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.doubts.Survey;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.jspecify.annotations.Nullable;

/** All that the level step reads, ticks aside. It must not change under a run: resume the run on a new one instead. */
public final class Market {
    private final Facts facts;
    private final Map<String, IndexDefinition> definitions;
    private final Upstream upstream;
    private final @Nullable Survey survey;
    private final Map<String, List<PriceCheck.Finding>> priceFindings;
    private final SharedWork shared;
    private final Map<Object, Object> forAllVaried;
    private final boolean isVaried;
    private final Map<String, List<Instrument>> contracts = new ConcurrentHashMap<>();
    private volatile @Nullable Map<String, SortedMap<String, String>> assumedCurrencies;
    private volatile @Nullable Map<String, List<Contract>> curves;
    private volatile @Nullable Map<String, List<String>> weighted;

    /** {@code definitions} are by id. */
    public Market(Facts facts, Map<String, IndexDefinition> definitions, Upstream upstream) {
        this(facts, definitions, upstream, null);
    }

    private Market(Facts facts, Map<String, IndexDefinition> definitions, Upstream upstream, @Nullable Survey survey) {
        this.facts = facts;
        this.definitions = definitions;
        this.upstream = upstream;
        this.survey = survey;
        priceFindings = new ConcurrentHashMap<>();
        shared = new SharedWork();
        forAllVaried = new ConcurrentHashMap<>();
        isVaried = false;
    }

    private Market(Market earlier, Map<String, IndexDefinition> definitions, Upstream upstream) {
        facts = earlier.facts;
        this.definitions = definitions;
        this.upstream = upstream;
        survey = earlier.survey;
        priceFindings = earlier.priceFindings;
        shared = earlier.shared.handedOn();
        forAllVaried = earlier.forAllVaried;
        isVaried = true;
        assumedCurrencies = earlier.assumedCurrencies;
        curves = earlier.curves;
        weighted = earlier.weighted;
    }

    /** For other versions of its definitions, each of which {@linkplain IndexDefinition#readsLike reads like} its own. */
    public Market varied(Map<String, IndexDefinition> versions, Upstream theirUpstream) {
        return new Market(this, versions, theirUpstream);
    }

    /** Whether it is one of many on these facts, so that work pays which one run would not earn back. */
    public boolean isVaried() {
        return isVaried;
    }

    /** As {@link SharedWork#resultOf}, but kept for all markets that were varied from one. The result must not change. */
    public <T> T onceForAllVaried(Object question, Class<T> type, Supplier<T> work) {
        return type.cast(forAllVaried.computeIfAbsent(List.of(type, question), unused -> work.get()));
    }

    /** The same market, on which a run adds each doubt to the survey and goes on, instead of stopping at the first. */
    public Market surveyedBy(Survey doubts) {
        return new Market(facts, definitions, upstream, doubts);
    }

    public Facts facts() {
        return facts;
    }

    public Map<String, IndexDefinition> definitions() {
        return definitions;
    }

    public SharedWork shared() {
        return shared;
    }

    public Upstream upstream() {
        return upstream;
    }

    @Nullable
    Survey survey() {
        return survey;
    }

    /** Those of the instrument's whole history. All selections share them. */
    public List<PriceCheck.Finding> priceFindings(String id) {
        return priceFindings.computeIfAbsent(
                id, unused -> new PriceCheck(facts, id, facts.closesOf(id), upstream.adjustments(id), null).findings());
    }

    /** Whether its {@link #priceFindings} have been worked out already, and there are none. */
    public boolean hasSoundPrices(String id) {
        return List.of().equals(priceFindings.get(id));
    }

    /** For an instrument without a currency: each currency that it is taken to be in, with one index that does so. */
    SortedMap<String, String> indicesByAssumedCurrency(String instrument) {
        Map<String, SortedMap<String, String>> all = assumedCurrencies;
        if (all == null) {
            all = new HashMap<>();
            boolean several = definitions.values().stream()
                            .map(IndexDefinition::currency)
                            .distinct()
                            .count()
                    > 1;
            for (IndexDefinition index : several ? new TreeMap<>(definitions).values() : List.<IndexDefinition>of()) {
                for (String id : index.methodology().inputs().prices() == Inputs.Prices.QUANTO
                        ? Set.<String>of()
                        : inputsOf(index)) {
                    if (!definitions.containsKey(id)
                            && !isCash(id)
                            && facts.instrument(id, LocalDate.MAX).currency() == null) {
                        all.computeIfAbsent(id, unused -> new TreeMap<>()).putIfAbsent(index.currency(), index.id());
                    }
                }
            }
            assumedCurrencies = all;
        }
        return all.getOrDefault(instrument, Collections.emptySortedMap());
    }

    /**
     * The instruments and indices whose closes drive an index: the underlying and its replacements, the contracts of
     * its root, its fixed members, or all that were ever in its sectors, under any version of its definition.
     */
    public Set<String> inputsOf(IndexDefinition index) {
        if (index.selects()) {
            return new LinkedHashSet<>(Timeline.of(index, facts).candidates(facts));
        }
        if (facts.decisionsOf(index.id()).isEmpty() && index.variantOf() == null) {
            return inputsUnder(index);
        }
        Set<String> inputs = new LinkedHashSet<>();
        Timeline.of(index, facts).versions().forEach(version -> inputs.addAll(inputsUnder(version.definition())));
        return inputs;
    }

    private Set<String> inputsUnder(IndexDefinition index) {
        Inputs declared = index.methodology().inputs();
        Set<String> inputs = new LinkedHashSet<>(declared.named());
        for (String root : declared.roots()) {
            if (declared.has(Inputs.Extra.CONTRACT_CODES)) {
                curveOf(root).forEach(contract -> inputs.add(contract.id()));
            } else {
                contractsOf(root).forEach(contract -> inputs.add(contract.id()));
            }
        }
        if (declared.weightsTable() != null) {
            inputs.addAll(weightedIn(declared.weightsTable()));
            inputs.remove(Inputs.CASH);
        }
        if (declared.has(Inputs.Extra.REPLACEMENTS)) {
            List.copyOf(inputs).forEach(input -> addReplacements(input, inputs));
        }
        return inputs;
    }

    /** Whether a basket that names that id means cash. A book may also have an instrument or an index of that name. */
    public boolean isCash(String id) {
        return id.equals(Inputs.CASH)
                && !definitions.containsKey(id)
                && !facts.instruments().containsKey(id)
                && facts.closesOf(id).isEmpty();
    }

    /** The instruments that a table in {@code weights/} names on any date, by id. */
    public List<String> weightedIn(String table) {
        Map<String, List<String>> all = weighted;
        if (all == null) {
            all = facts.series(SeriesKind.WEIGHTS).keySet().stream()
                    .sorted()
                    .collect(Collectors.groupingBy(
                            SeriesKind::tableOf, Collectors.mapping(SeriesKind::instrumentOf, Collectors.toList())));
            weighted = all;
        }
        return all.getOrDefault(table, List.of());
    }

    /** All contracts of that root, by delivery, also those that only their ids show to be such. */
    public List<Contract> curveOf(String root) {
        Map<String, List<Contract>> all = curves;
        if (all == null) {
            all = Contract.byRoot(facts);
            curves = all;
        }
        return all.getOrDefault(root.toUpperCase(Locale.ROOT), List.of());
    }

    /** The newest row of each futures contract of that root, by last trading day. */
    public List<Instrument> contractsOf(String root) {
        return contracts.computeIfAbsent(root, unused -> facts.instruments().values().stream()
                .map(rows -> rows.get(rows.size() - 1))
                .filter(row -> root.equals(row.root()))
                .sorted(Comparator.comparing(
                                (Instrument row) -> Objects.requireNonNullElse(row.lastTradingDay(), LocalDate.MAX))
                        .thenComparing(Instrument::id))
                .toList());
    }

    /** The date of the newest close of any of its inputs or, for an index that reads no price, of its newest rate. */
    public Optional<LocalDate> newestCloseOf(IndexDefinition index) {
        Timeline timeline = Timeline.of(index, facts);
        Optional<LocalDate> newest = timeline.versions().size() == 1 || index.selects()
                ? drivingSeries(index, inputsOf(index))
                        .flatMap(series -> series.lastDate().stream())
                        .max(Comparator.naturalOrder())
                : timeline.versions().stream()
                        .flatMap(version -> newestUnder(version, timeline))
                        .max(Comparator.naturalOrder());
        for (Decision price : timeline.ofType(Decision.Type.PRICE)) {
            // A judged price closes the day that is due. One far ahead must not carry all the days before it.
            LocalDate date = price.effective();
            if (!inputsOf(index).contains(price.terms().subject())) {
                continue;
            }
            newest = newest.map(day -> day.isBefore(date)
                            && !CalculationDays.of(index, facts, definitions)
                                    .after(day)
                                    .isBefore(date)
                    ? date
                    : day);
        }
        return newest;
    }

    /** The closes of a former or a coming input say nothing about the days of the present one. */
    private Stream<LocalDate> newestUnder(Timeline.Version version, Timeline timeline) {
        LocalDate last = timeline.endOf(version).minusDays(1);
        return drivingSeries(version.definition(), inputsUnder(version.definition()))
                .flatMap(series -> series.through(last).lastDate().stream())
                .filter(date -> version.number() == 1 || !date.isBefore(version.from()));
    }

    private Stream<Series> drivingSeries(IndexDefinition index, Set<String> inputs) {
        Inputs declared = index.methodology().inputs();
        return declared.areOnlyRates()
                ? declared.rates().stream().map(rate -> facts.ratesOf(rate.id()))
                : inputs.stream().map(this::closes);
    }

    /** Those of an instrument, or those that an inner index has published. */
    public Series closes(String id) {
        return definitions.containsKey(id) ? upstream.innerIndex(id).closes() : facts.closesOf(id);
    }

    private void addReplacements(String instrument, Set<String> inputs) {
        for (Adjustment adjustment : upstream.adjustments(instrument)) {
            String other = adjustment.other();
            if (adjustment.type() == CorporateAction.Type.REPLACEMENT && other != null && inputs.add(other)) {
                addReplacements(other, inputs);
            }
        }
    }
}
