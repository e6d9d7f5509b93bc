package org.indexwerk.engine.run;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.ActionTerms;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.Survey;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.SharedWork;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Levels;
import org.jspecify.annotations.Nullable;

/** Chains the engine's three steps over one set of facts. It is to be called from one thread. */
public final class BookRun {
    private final Map<String, IndexDefinition> definitions = new LinkedHashMap<>();
    private final Facts facts;
    private final @Nullable LocalDate to;
    private final Standing standing;
    private final Map<String, Long> heldBackAfterNanos = new ConcurrentHashMap<>();
    private final Steps steps;
    private final Market market;
    private final Map<String, IndexResult> results = new HashMap<>();
    private final List<String> inProgress = new ArrayList<>();
    private BiConsumer<String, LocalDate> progress = (id, day) -> {};
    private @Nullable BookRun unbounded;
    private final @Nullable Survey survey;
    private @Nullable BookRun surveying;

    /** Without {@code to}, each index runs to the newest close of any of its inputs. */
    public BookRun(List<IndexDefinition> definitions, Facts facts, @Nullable LocalDate to) {
        this(definitions, facts, to, Standing.NONE);
    }

    /** The indices of {@code standing} go exactly as far as it says, unless {@code to} is earlier. */
    public BookRun(List<IndexDefinition> definitions, Facts facts, @Nullable LocalDate to, Standing standing) {
        this(definitions, facts, to, standing, null);
    }

    private BookRun(
            List<IndexDefinition> definitions,
            Facts facts,
            @Nullable LocalDate to,
            Standing standing,
            @Nullable Survey survey) {
        this.survey = survey;
        this.standing = standing;
        definitions.forEach(definition -> this.definitions.put(definition.id(), definition));
        this.facts = facts;
        this.to = to;
        steps = new Steps(new ConcurrentHashMap<>(), new SharedWork());
        Market plain = new Market(facts, this.definitions, steps);
        market = survey == null ? plain : plain.surveyedBy(survey);
    }

    private BookRun(BookRun earlier, Collection<IndexDefinition> versions) {
        survey = earlier.survey;
        standing = earlier.standing;
        facts = earlier.facts;
        to = earlier.to;
        definitions.putAll(earlier.definitions);
        versions.forEach(version -> definitions.put(version.id(), version));
        steps = new Steps(earlier.steps.adjustments, earlier.steps.shared.handedOn());
        market = earlier.market.varied(definitions, steps);
    }

    /**
     * A run in which these take the place of the definitions with their ids, each of which they must
     * {@linkplain IndexDefinition#readsLike read like}. It gives what a new run would, and takes over the work of this one
     * that still holds. Use the two on one thread, unless this one never calculates.
     */
    public BookRun varied(Collection<IndexDefinition> versions) {
        Set<String> changed = new HashSet<>();
        for (IndexDefinition version : versions) {
            IndexDefinition before = definition(version.id());
            if (!version.readsLike(before)) {
                throw new IllegalArgumentException(version.id() + " reads other facts, so it needs a new run.");
            }
            if (!version.equals(before)) {
                changed.add(version.id());
            }
        }
        BookRun next = new BookRun(this, versions);
        results.forEach((id, result) -> {
            if (!changed.contains(id) && Collections.disjoint(changed, withInnerIndices(id))) {
                next.results.put(id, result);
                next.heldBackAfterNanos.put(id, heldBackAfterNanos(id));
            }
        });
        return next;
    }

    public Facts facts() {
        return facts;
    }

    /** Calls {@code listener} with the index and the day after each close. */
    public void onProgress(BiConsumer<String, LocalDate> listener) {
        progress = listener;
    }

    /**
     * Calculates those of the indices that are built on no other, on all processors, so that {@link #result} has them
     * ready. The listener of {@link #onProgress} is then called from several threads.
     */
    public void calculateAhead(Collection<String> ids) {
        ids.stream()
                .map(this::definition)
                .filter(index -> !results.containsKey(index.id()) && !endsInBacktest(index))
                .filter(index -> market.inputsOf(index).stream().noneMatch(definitions::containsKey))
                .toList()
                .parallelStream()
                .map(this::calculate)
                .toList()
                .forEach(result -> results.put(result.definition().id(), result));
    }

    /** Calculates the index, and those that it is built on. One that fails says so in its result. */
    public synchronized IndexResult result(String id) {
        IndexResult result = results.get(id);
        if (result == null) {
            boolean cycle = inProgress.contains(id);
            inProgress.add(id);
            try {
                if (cycle) {
                    throw CalculationDays.cycle(inProgress);
                }
                result = calculate(definition(id));
            } finally {
                inProgress.remove(inProgress.size() - 1);
            }
            results.put(id, result);
        }
        return result;
    }

    /**
     * Every doubt that the index meets up to its last day, and not only the one at which it stops. Those of the indices
     * that it is built on are among them, since they hold it up too.
     */
    public List<Doubt> doubts(String id) {
        IndexResult.Failure failure = result(id).failure();
        return failure != null && failure.inDoubt()
                ? survey(id).stream().filter(Doubt::isConfirmable).toList()
                : List.of();
    }

    /** What the index meets if nothing stops it but an error: doubts, and rules that are refused. */
    public List<Doubt> survey(String id) {
        if (surveying == null) {
            surveying = new BookRun(List.copyOf(definitions.values()), facts, to, standing, new Survey());
        }
        surveying.result(id);
        Survey found = Objects.requireNonNull(surveying.survey);
        return withInnerIndices(id).stream()
                .flatMap(index -> found.of(index).stream())
                .sorted(Doubt.ORDER)
                .toList();
    }

    /** The index, and then all that it is built on. */
    public Set<String> withInnerIndices(String id) {
        Set<String> family = new LinkedHashSet<>();
        addWithInnerIndices(id, family);
        return family;
    }

    private void addWithInnerIndices(String id, Set<String> family) {
        if (definitions.containsKey(id) && family.add(id)) {
            market.inputsOf(definition(id)).forEach(input -> addWithInnerIndices(input, family));
        }
    }

    /** Gives the holdings after each of its closes. They are calculated again rather than kept, for they are many. */
    public void holdings(String id, BiConsumer<LocalDate, List<Holding>> consumer) {
        List<Close> closes = result(id).closes();
        if (!closes.isEmpty()) {
            history(definition(id)).holdings(closes.get(closes.size() - 1).date(), consumer);
        }
    }

    /**
     * What each part gave over a period, as {@link Levels#between} takes it. The index is calculated again for that.
     * Empty if there is no level above zero to start from.
     */
    public Optional<Attribution> attribution(String id, LocalDate from, LocalDate through) {
        Series levels = Levels.between(Levels.of(result(id).comparableCloses()), from, through);
        if (levels.isEmpty() || levels.valueAt(0) <= 0) {
            return Optional.empty();
        }
        Attribution.Builder attribution = new Attribution.Builder(levels);
        history(definition(id)).gains(levels.dateAt(levels.size() - 1), attribution::add);
        return Optional.of(attribution.build());
    }

    /** How one close came about. Throws a {@link CalculationException} if there is no such close. */
    public Explanation explain(String id, LocalDate date) {
        IndexResult result = result(id);
        Close close = result.closes().stream()
                .filter(candidate -> candidate.date().equals(date))
                .findFirst()
                .orElseThrow(() -> noClose(result, date));
        return history(result.definition()).explain(close, IndexState.NOT_STARTED);
    }

    private IndexResult calculate(IndexDefinition definition) {
        LocalDate last = standing.lastDay(definition.id(), to);
        if (last != null && endsInBacktest(definition)) {
            return unbounded().result(definition.id()).through(last);
        }
        IndexHistory history = history(definition);
        Instant through = to == null ? standing.ticksThrough(definition.id()) : null;
        history.follow(standing.liveFeed(), through == null ? null : () -> ticksThrough(definition, through));
        history.calculate(last, day -> progress.accept(definition.id(), day));
        heldBackAfterNanos.put(definition.id(), history.heldBackAfterNanos());
        return history.result(adjustmentDays -> selections(definition, adjustmentDays));
    }

    /** The instant after which the index has no intraday level, because its day or an inner index's is not closed. */
    public long heldBackAfterNanos(String id) {
        result(id);
        return heldBackAfterNanos.getOrDefault(id, Long.MAX_VALUE);
    }

    private long ticksThrough(IndexDefinition definition, Instant limit) {
        return market.inputsOf(definition).stream()
                .filter(definitions::containsKey)
                .mapToLong(this::heldBackAfterNanos)
                .reduce(TickSeries.epochNanos(limit), Math::min);
    }

    /** A backtest is scaled by its last day, so even a part of it needs the facts up to the start date. */
    private boolean endsInBacktest(IndexDefinition definition) {
        LocalDate last = standing.lastDay(definition.id(), to);
        return last != null && last.isBefore(definition.startDate()) && !last.isBefore(definition.firstDate());
    }

    private BookRun unbounded() {
        if (unbounded == null) {
            unbounded = new BookRun(List.copyOf(definitions.values()), facts, null, Standing.NONE, survey);
        }
        return unbounded;
    }

    private IndexHistory history(IndexDefinition definition) {
        return endsInBacktest(definition)
                ? unbounded().history(definition)
                : new IndexHistory(definition, market, this::ticks);
    }

    /** What its indices are calculated on. */
    public Market market() {
        return market;
    }

    /** An instrument's ticks, or an index's intraday levels. */
    public TickSeries ticks(String id) {
        return definitions.containsKey(id)
                ? result(id).intraday()
                : facts.ticks().getOrDefault(id, TickSeries.EMPTY);
    }

    private List<IndexResult.Selection> selections(
            IndexDefinition definition, Map<ReviewDates, LocalDate> adjustmentDays) {
        if (!definition.selects()) {
            return List.of();
        }
        return new Selector(definition, facts, definitions)
                .dueReviews().stream()
                        .filter(dates -> to == null || !dates.selectionDay().isAfter(to))
                        .map(dates -> new IndexResult.Selection(
                                market.upstream().review(definition, dates).orElseThrow(),
                                adjustmentDays.getOrDefault(dates, dates.adjustmentDay())))
                        .toList();
    }

    private IndexDefinition definition(String id) {
        IndexDefinition definition = definitions.get(id);
        if (definition == null) {
            throw new CalculationException(
                    "There is no index " + id + ". Name one of " + String.join(", ", definitions.keySet()) + ".");
        }
        return definition;
    }

    private static CalculationException noClose(IndexResult result, LocalDate date) {
        String lack = result.definition().id() + " has no close on " + date;
        IndexResult.Failure failure = result.failure();
        if (failure != null && !failure.date().isAfter(date)) {
            return new CalculationException(
                    lack + ": it fails on " + failure.date() + ". " + failure.message(), failure.facts());
        }
        return new CalculationException(lack
                + result.closes().stream()
                        .map(Close::date)
                        .min(Comparator.comparingLong(other -> Math.abs(ChronoUnit.DAYS.between(date, other))))
                        .map(nearest -> ". The nearest is of " + nearest + ".")
                        .orElse(", or on any day: its inputs' closes end before its start date."));
    }

    /** The first two steps, each result worked out when it is first needed. */
    private final class Steps implements Upstream {
        private final Map<String, List<Adjustment>> adjustments;
        private final Map<String, Map<ReviewDates, Review>> reviews = new HashMap<>();
        private final Map<String, Selector> selectors = new HashMap<>();
        private final SharedWork shared;
        private final Map<String, InnerIndex> innerIndices = new ConcurrentHashMap<>();

        Steps(Map<String, List<Adjustment>> adjustments, SharedWork shared) {
            this.adjustments = adjustments;
            this.shared = shared;
        }

        @Override
        public List<Adjustment> adjustments(String instrument) {
            return adjustments.computeIfAbsent(instrument, new ActionTerms(facts)::of);
        }

        @Override
        public synchronized Optional<Review> review(IndexDefinition index, ReviewDates dates) {
            return Optional.of(reviews.computeIfAbsent(index.id(), id -> new HashMap<>())
                    .computeIfAbsent(
                            dates,
                            selectors.computeIfAbsent(index.id(), id -> new Selector(index, facts, definitions, shared))
                                    ::select));
        }

        @Override
        public InnerIndex innerIndex(String id) {
            InnerIndex inner = innerIndices.get(id);
            if (inner == null) {
                IndexResult result = result(id);
                inner = InnerIndex.of(
                        result.closes(),
                        result.failure() == null ? null : result.failure().date(),
                        result.failure() != null && result.failure().inDoubt());
                innerIndices.put(id, inner);
            }
            return inner;
        }
    }
}
