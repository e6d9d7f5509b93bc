package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.methodology.Selection;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Candidate.Verdict;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/** Chooses a basket's members and their weights, by the version of its rules that holds on the adjustment day. */
final class BasketSelection implements Selection {

    private final IndexDefinition definition;
    private final Timeline timeline;
    private final Facts facts;

    BasketSelection(Timeline timeline, Facts facts) {
        this.timeline = timeline;
        this.facts = timeline.judged(facts);
        definition = timeline.first();
    }

    @Override
    public List<String> owingTheirClose(ReviewDates dates) {
        Screening screening = screening(dates, measures(dates));
        return listed(dates).filter(screening::owesClose).map(Instrument::id).toList();
    }

    @Override
    public Review byTheRules(ReviewDates dates, Supplier<Set<String>> members) {
        Measures measures = measures(dates);
        Screening screening = screening(dates, measures);
        try {
            return ranked(
                    dates,
                    measures,
                    members,
                    listed(dates).map(row -> screen(row, screening, dates)).toList());
        } catch (CalculationException e) {
            return new Review(
                    definition.id(),
                    dates,
                    List.of(),
                    "The selection of " + dates.selectionDay() + " failed. " + e.getMessage());
        }
    }

    private Candidate screen(Instrument row, Screening screening, ReviewDates dates) {
        Optional<Decision> exclusion = timeline.exclusion(row.id(), dates.adjustmentDay());
        return exclusion.isEmpty()
                ? screening.screen(row)
                : new Candidate(
                        row.id(),
                        null,
                        null,
                        null,
                        null,
                        Verdict.EXCLUDED,
                        "excluded by the committee: " + exclusion.get().reason());
    }

    private Review ranked(
            ReviewDates dates, Measures measures, Supplier<Set<String>> members, List<Candidate> screened) {
        IndexDefinition version = timeline.on(dates.adjustmentDay());
        SelectionRule rule = selected(version).rule();
        List<Candidate> passed = screened.stream()
                .filter(BasketSelection::passed)
                .sorted(bestFirst(rule.ranking()))
                .toList();
        if (passed.isEmpty()) {
            return new Review(
                    definition.id(),
                    dates,
                    screened,
                    "No candidate passes the selection of " + dates.selectionDay()
                            + ". See the reasons in selections.csv, then add the missing facts or loosen basket.selection.");
        }
        List<String> ids = passed.stream().map(Candidate::instrument).toList();
        Map<String, Ranking.Outcome> outcomes = rule.ranking()
                .choose(
                        ids,
                        Objects.requireNonNullElse(rule.count(), ids.size()),
                        members,
                        (grouping, id) -> measures.group(grouping, id).orElse(""));
        Map<String, Double> weights = weights(
                basket(version),
                measures,
                ids.stream()
                        .filter(id -> Objects.requireNonNull(outcomes.get(id)).verdict() == Verdict.SELECTED)
                        .toList());
        List<Candidate> candidates = new ArrayList<>();
        for (Candidate candidate : passed) {
            Ranking.Outcome outcome = Objects.requireNonNull(outcomes.get(candidate.instrument()));
            candidates.add(candidate.judged(
                    candidates.size() + 1, weights.get(candidate.instrument()), outcome.verdict(), outcome.reason()));
        }
        screened.stream().filter(candidate -> !passed(candidate)).forEach(candidates::add);
        return new Review(definition.id(), dates, candidates, null);
    }

    /** A tie goes to the higher traded value, and then to the lower id. */
    private static Comparator<Candidate> bestFirst(Ranking ranking) {
        return Comparator.<Candidate>comparingDouble(candidate -> (ranking.lowestFirst() ? 1 : -1)
                                * comparable(candidate.figure() != null ? candidate.figure() : candidate.marketCap())
                        + 0.0)
                .thenComparingDouble(candidate -> -comparable(candidate.tradedValue()))
                .thenComparing(Candidate::instrument);
    }

    /** {@code chosen} are in the order of their ranks. */
    private static Map<String, Double> weights(Basket basket, Measures measures, List<String> chosen) {
        Weighting weighting = ((Basket.Selected) basket.members()).weighting();
        Measure measure = weighting.measure();
        SortedMap<String, Double> sizes = new TreeMap<>();
        for (String id : chosen) {
            double size = measure != null
                    ? measures.of(measure, id)
                    : weighting.byRank().isEmpty() ? 1 : weighting.byRank().get(sizes.size());
            if (measure != null && !(size > 0)) {
                throw new CalculationException(
                        id + " is weighted by its " + measure.words() + ", which is " + Numbers.text(size)
                                + " and must be above zero. Correct it, or keep such stocks out with a test under 'where'.");
            }
            sizes.put(id, weighting.inverse() ? 1 / size : size);
        }
        return Capping.apply(Weights.scaled(sizes), basket, measures);
    }

    private Stream<Instrument> listed(ReviewDates dates) {
        LocalDate day = dates.selectionDay();
        Set<String> members =
                selected(timeline.on(dates.adjustmentDay())).rule().members();
        return members.isEmpty()
                ? facts.instruments().keySet().stream().sorted().flatMap(id -> facts.listing(id, day).stream())
                : members.stream().map(id -> facts.instrument(id, day));
    }

    /** A variant selects in the currency of its main index. */
    private Measures measures(ReviewDates dates) {
        return new Measures(
                facts,
                definition.main().currency(),
                dates.selectionDay(),
                selected(timeline.on(dates.adjustmentDay())).rule().tradedValueMonths());
    }

    private Screening screening(ReviewDates dates, Measures measures) {
        return new Screening(facts, basket(timeline.on(dates.adjustmentDay())), measures, dates.selectionDay());
    }

    private static Basket basket(IndexDefinition version) {
        return (Basket) version.methodology();
    }

    private static Basket.Selected selected(IndexDefinition version) {
        return (Basket.Selected) basket(version).members();
    }

    private static boolean passed(Candidate candidate) {
        return candidate.verdict() == Verdict.SELECTED;
    }

    private static double comparable(@Nullable Double figure) {
        return figure == null ? 0 : Numbers.significant(figure);
    }

    @Override
    public Map<Verdict, Double> minimums(ReviewDates dates) {
        SelectionRule rule = selected(timeline.on(dates.adjustmentDay())).rule();
        return Map.of(Verdict.MARKET_CAP, rule.minMarketCap(), Verdict.TRADED_VALUE, rule.minTradedValue());
    }
}
