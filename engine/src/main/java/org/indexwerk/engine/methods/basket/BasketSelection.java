package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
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
    private static final Comparator<Candidate> LARGEST_FIRST = Comparator.<Candidate>comparingDouble(
                    candidate -> -comparable(candidate.marketCap()))
            .thenComparingDouble(candidate -> -comparable(candidate.tradedValue()))
            .thenComparing(Candidate::instrument);

    private final IndexDefinition definition;
    private final Timeline timeline;
    private final Facts facts;

    BasketSelection(Timeline timeline, Facts facts) {
        this.timeline = timeline;
        this.facts = facts;
        definition = timeline.first();
    }

    @Override
    public List<String> owingTheirClose(ReviewDates dates) {
        Screening screening = screening(dates);
        return listed(dates.selectionDay())
                .filter(screening::owesClose)
                .map(Instrument::id)
                .toList();
    }

    @Override
    public Review byTheRules(ReviewDates dates) {
        Screening screening = screening(dates);
        try {
            return ranked(
                    dates,
                    listed(dates.selectionDay())
                            .map(row -> screen(row, screening, dates))
                            .toList());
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

    private Review ranked(ReviewDates dates, List<Candidate> screened) {
        IndexDefinition version = timeline.on(dates.adjustmentDay());
        List<Candidate> passed = screened.stream()
                .filter(BasketSelection::passed)
                .sorted(LARGEST_FIRST)
                .toList();
        if (passed.isEmpty()) {
            return new Review(
                    definition.id(),
                    dates,
                    screened,
                    "No candidate passes the selection of " + dates.selectionDay()
                            + ". See the reasons in selections.csv, then add the missing facts or loosen basket.selection.");
        }
        Integer count = selected(version).rule().count();
        Map<String, Double> weights =
                weights(version, passed.subList(0, count == null ? passed.size() : Math.min(count, passed.size())));
        List<Candidate> candidates = new ArrayList<>();
        for (Candidate candidate : passed) {
            Double weight = weights.get(candidate.instrument());
            candidates.add(new Candidate(
                    candidate.instrument(),
                    candidate.marketCap(),
                    candidate.tradedValue(),
                    candidates.size() + 1,
                    weight,
                    weight != null ? Verdict.SELECTED : Verdict.RANK,
                    weight != null ? "selected" : "not among the " + count + " largest"));
        }
        screened.stream().filter(candidate -> !passed(candidate)).forEach(candidates::add);
        return new Review(definition.id(), dates, candidates, null);
    }

    private static Map<String, Double> weights(IndexDefinition version, List<Candidate> chosen) {
        SortedMap<String, Double> sizes = new TreeMap<>();
        for (Candidate candidate : chosen) {
            sizes.put(
                    candidate.instrument(),
                    selected(version).weighting() == Basket.Weighting.EQUAL
                            ? 1.0
                            : Objects.requireNonNull(candidate.marketCap()));
        }
        return Weights.capped(Weights.scaled(sizes), basket(version).maxWeight());
    }

    private Stream<Instrument> listed(LocalDate day) {
        return facts.instruments().keySet().stream().sorted().flatMap(id -> facts.listing(id, day).stream());
    }

    private Screening screening(ReviewDates dates) {
        return new Screening(
                timeline.judged(facts),
                selected(timeline.on(dates.adjustmentDay())).rule(),
                definition.currency(),
                dates.selectionDay());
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
