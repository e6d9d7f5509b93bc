package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.doubts.SourceDoubts;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Currencies;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.Review;

/** Raises the doubts about what a selection has read, when the index is about to adjust to it. */
final class SelectionChecks {
    private SelectionChecks() {}

    /** What there is to say about the candidates that were measured. Most indices of a catalogue measure the same ones. */
    private record Measured(Optional<String> currencyFault, Set<String> currencies) {
        static Measured of(Market market, List<String> ids, LocalDate day) {
            Set<String> currencies = new TreeSet<>();
            for (String id : ids) {
                Optional.ofNullable(market.facts().instrument(id, day).currency())
                        .ifPresent(currencies::add);
            }
            return new Measured(Currencies.faultOfMembers(market, ids, day), currencies);
        }
    }

    /** Those of them with an odd step anywhere in their closes. */
    private record Suspects(List<String> ids) {
        static Suspects of(Market market, List<String> ids) {
            return new Suspects(ids.stream()
                    .filter(id -> !market.priceFindings(id).isEmpty())
                    .toList());
        }
    }

    static void check(Calculation calculation, Review review, Basket.Selected rules) {
        if (calculation.timeline().override(review.dates().adjustmentDay()).isPresent()) {
            return;
        }
        Facts facts = calculation.market().facts();
        LocalDate day = review.dates().selectionDay();
        DataGap.doubts(review, facts).forEach(calculation::doubt);
        Market market = calculation.market();
        List<String> ids = review.candidates().stream()
                .filter(Candidate::measured)
                .map(Candidate::instrument)
                .toList();
        Measured measured =
                market.shared().resultOf(List.of(day, ids), Measured.class, () -> Measured.of(market, ids, day));
        measured.currencyFault().ifPresent(fault -> calculation.refuse(day, fault));
        if (rules.rule().minTradedValue() == 0
                && rules.measures().stream().allMatch(measure -> measure.kind() == Measure.Kind.FIELD)) {
            return;
        }
        int closesRead = rules.measures().stream().mapToInt(Measure::days).max().orElse(0);
        LocalDate since = day.minusMonths(rules.rule().tradedValueMonths());
        for (String id : market.shared()
                .resultOf(ids, Suspects.class, () -> Suspects.of(market, ids))
                .ids()) {
            Series closes = facts.closesOf(id);
            int first = closes.floor(day) - closesRead;
            checkCloses(
                    calculation,
                    id,
                    closesRead > 0 && first >= 0 ? Collections.min(List.of(since, closes.dateAt(first))) : since,
                    day);
        }
        if (!facts.series(SeriesKind.SECOND_CLOSES).isEmpty()) {
            ids.forEach(id -> compareCloses(calculation, id, closesRead, day));
        }
        for (String currency : measured.currencies()) {
            new Conversion(facts, currency, calculation.definition().main().currency())
                    .find(day)
                    .ifPresent(quote -> quote.facts().forEach(fact -> RateDoubts.ofFx(facts, fact, day, day)
                            .forEach(calculation::doubt)));
        }
    }

    /** Holds the selection day's close, and so many before it, against the second source's. */
    private static void compareCloses(Calculation calculation, String id, int closesRead, LocalDate day) {
        Facts facts = calculation.market().facts();
        Series closes = facts.closesOf(id);
        int last = closes.floor(day);
        for (int i = Math.max(0, last - closesRead); i <= last; i++) {
            SourceDoubts.ofDifference(facts, SeriesKind.CLOSES, id, closes.dateAt(i))
                    .filter(doubt ->
                            calculation.timeline().judgedPrice(id, doubt.date()).isEmpty())
                    .ifPresent(calculation::doubt);
        }
    }

    /** Traded value, a return and a volatility read earlier closes. A split that is missing since the share count spoils the market cap. */
    private static void checkCloses(Calculation calculation, String id, LocalDate tradedSince, LocalDate day) {
        for (PriceCheck.Finding finding : calculation.market().priceFindings(id)) {
            Series counts = calculation.market().facts().shares().getOrDefault(id, Series.EMPTY);
            int count = counts.floor(day);
            LocalDate date = finding.date();
            boolean isRead = !date.isAfter(day)
                    && (date.isAfter(tradedSince) || (count >= 0 && date.isAfter(counts.dateAt(count))));
            // Among thousands of candidates, some always fall by just a third. That is doubted in a member only.
            if (isRead
                    && !finding.faint()
                    && calculation.timeline().judgedPrice(id, date).isEmpty()) {
                Series closes = calculation.market().facts().closesOf(id);
                calculation.doubtStep(finding, closes.dateAt(closes.find(date) - 1));
            }
        }
    }
}
