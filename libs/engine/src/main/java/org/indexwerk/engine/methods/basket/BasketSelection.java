package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.methodology.Selection;
import org.indexwerk.engine.methodology.SharedWork;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Candidate.Verdict;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;

/** Chooses a basket's members and their weights, by the version of its rules that holds on the adjustment day. */
final class BasketSelection implements Selection {

    private final IndexDefinition definition;
    private final Timeline timeline;
    private final Facts facts;

    private final SharedWork shared;

    BasketSelection(Timeline timeline, Facts facts, SharedWork shared) {
        // Its decisions may give it prices and exclusions that no other index has.
        this.shared = timeline.decisions().isEmpty() ? shared : new SharedWork();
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
        try {
            return ranked(dates, members);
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

    private Shortlist shortlist(ReviewDates dates, Measures measures) {
        Basket basket = basket(timeline.on(dates.adjustmentDay()));
        Screening screening = screening(dates, measures);
        Supplier<Shortlist> work = () -> Shortlist.of(
                listed(dates).map(row -> screen(row, screening, dates)).toList(),
                ((Basket.Selected) basket.members()).rule().ranking().lowestFirst());
        return timeline.decisions().isEmpty()
                ? shared.resultOf(List.of(definition.main().currency(), screening.question()), Shortlist.class, work)
                : work.get();
    }

    private Review ranked(ReviewDates dates, Supplier<Set<String>> members) {
        IndexDefinition version = timeline.on(dates.adjustmentDay());
        SelectionRule rule = selected(version).rule();
        Measures measures = measures(dates);
        Shortlist shortlist = shortlist(dates, measures);
        List<String> ids = shortlist.ids();
        if (ids.isEmpty()) {
            return new Review(
                    definition.id(),
                    dates,
                    shortlist.failed(),
                    "No candidate passes the selection of " + dates.selectionDay()
                            + ". See the reasons in selections.csv, then add the missing facts or loosen basket.selection.");
        }
        List<Ranking.Outcome> outcomes = rule.ranking()
                .choose(
                        ids,
                        Objects.requireNonNullElse(rule.count(), ids.size()),
                        members,
                        (grouping, id) -> measures.group(grouping, id).orElse(""));
        List<String> chosen = IntStream.range(0, ids.size())
                .filter(position -> outcomes.get(position).isChosen())
                .mapToObj(ids::get)
                .toList();
        return new Review(
                definition.id(), dates, shortlist.judged(outcomes, weights(basket(version), measures, chosen)), null);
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
                ? facts.instruments().keySet().stream()
                        .sorted()
                        .flatMap(id -> facts.listing(id, day).stream())
                        .filter(row -> !row.namesFuturesContract())
                : members.stream().map(id -> facts.instrument(id, day));
    }

    /** A variant selects in the currency of its main index. */
    private Measures measures(ReviewDates dates) {
        String currency = definition.main().currency();
        int months = selected(timeline.on(dates.adjustmentDay())).rule().tradedValueMonths();
        return shared.resultOf(
                List.of(currency, dates.selectionDay(), months),
                Measures.class,
                () -> new Measures(facts, currency, dates.selectionDay(), months));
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

    @Override
    public Map<Verdict, Double> minimums(ReviewDates dates) {
        SelectionRule rule = selected(timeline.on(dates.adjustmentDay())).rule();
        return Map.of(Verdict.MARKET_CAP, rule.minMarketCap(), Verdict.TRADED_VALUE, rule.minTradedValue());
    }
}
