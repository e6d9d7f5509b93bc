package org.indexwerk.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every basket, whichever parts it combines. */
class EquityPropertiesTest {
    private static final String REVIEW = "review: {months: all, selection: first friday, adjustment: third friday";
    private static final double NOISE = 1e-9;

    static LongStream seeds() {
        return LongStream.range(0, 6);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void noActionReviewOrDepartureAloneMovesALevel(long seed) {
        List<String> parts = List.of(
                "formula: divisor, weighting: freeFloatMarketCap, maxWeight: 8%, " + REVIEW + "}",
                "formula: divisor, weighting: price, " + REVIEW + "}",
                "formula: divisor, leavers: freeze, weighting: yield, " + REVIEW + ", days: 3}",
                "leavers: remove, weighting: {inverse: yield}, " + REVIEW + ", fixing: selection, days: 2}",
                "weighting: marketCap, capping: ucits, " + REVIEW + "}");
        Universe still = new Universe(seed, 0);
        for (int i = 0; i < parts.size(); i++) {
            still.index("I" + i, "basket: {returns: gross, selection: {count: 30}, " + parts.get(i) + "}");
        }
        BookRun run = still.run();

        for (int i = 0; i < parts.size(); i++) {
            IndexResult result = run.result("I" + i);
            assertThat(result.failure()).isNull();
            assertThat(result.events())
                    .extracting(Event::kind)
                    .contains(Event.Kind.REBALANCE, Event.Kind.CORPORATE_ACTION);
            assertThat(result.closes()).as(parts.get(i)).hasSizeGreaterThan(190).allSatisfy(close -> assertThat(
                            close.unrounded())
                    .isCloseTo(100, within(NOISE)));
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void capsHoldAndWeightsSumToOne(long seed) {
        String sized = "basket: {selection: {count: 32}, weighting: marketCap, " + REVIEW + "}, ";
        BookRun run = new Universe(seed, 0.015)
                .index("GROUPS", sized + "maxWeight: 9%, maxGroupWeight: {sector: 40%}}")
                .index("UCITS", sized + "capping: ucits, maxGroupWeight: {country: 30%}}")
                .run();

        assertThat(targets(run, "GROUPS")).hasSize(10).allSatisfy(weights -> {
            assertCapped(weights, 0.09, Universe::sectorOf, 0.4);
            assertThat(sums(weights, Universe::sectorOf).values()).anyMatch(sum -> sum > 0.4 - NOISE);
        });
        assertThat(targets(run, "UCITS")).hasSize(10).allSatisfy(weights -> {
            assertCapped(weights, 0.1, Universe::countryOf, 0.3);
            assertThat(weights.values().stream()
                            .filter(weight -> weight > 0.05 + NOISE)
                            .reduce(0.0, Double::sum))
                    .isLessThan(0.4 + NOISE);
        });
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aPriceVariantAndAGrossOneDifferOnlyFromAnExDateOn(long seed) {
        BookRun run = new Universe(seed, 0.015)
                .index(
                        "PRICE",
                        "basket: {formula: divisor, returns: price, selection: {count: 40}, weighting: freeFloatMarketCap, "
                                + REVIEW + "}}\nvariants: [{id: GROSS, returns: gross}]")
                .run();
        List<LocalDate> exDates = run.facts().actions().values().stream()
                .flatMap(List::stream)
                .filter(action -> action.type() == CorporateAction.Type.CASH_DIVIDEND)
                .map(CorporateAction::exDate)
                .toList();
        List<Close> price = run.result("PRICE").closes();
        List<Close> gross = run.result("GROSS").closes();

        assertThat(run.result("PRICE").failure()).isNull();
        assertThat(gross).hasSameSizeAs(price).hasSizeGreaterThan(190);
        for (int i = 1; i < price.size(); i++) {
            double gap = gross.get(i).unrounded() / gross.get(i - 1).unrounded()
                    - price.get(i).unrounded() / price.get(i - 1).unrounded();
            assertThat(gap > 1e-12)
                    .as("%s", price.get(i).date())
                    .isEqualTo(exDates.contains(price.get(i).date()));
            assertThat(gap).isGreaterThan(-1e-12);
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theSharesOfADivisorIndexAreCountTimesFreeFloatTimesCappingFactor(long seed) {
        BookRun run = new Universe(seed, 0.015)
                .index(
                        "I",
                        "basket: {formula: divisor, selection: {count: 20}, weighting: freeFloatMarketCap, maxWeight: 8%}")
                .run();
        List<Double> factors = new ArrayList<>();

        run.holdings("I", (day, held) -> held.stream()
                .filter(each -> day.equals(Universe.START))
                .forEach(each -> {
                    double count = run.facts().shares().get(each.instrument()).valueAt(0);
                    assertThat(each.shares().shares()
                                    / (count
                                            * each.shares().freeFloat()
                                            * each.shares().cappingFactor()))
                            .isCloseTo(1, within(NOISE));
                    assertThat(each.shares().cappingFactor() < 1 - NOISE).isEqualTo(each.weight() > 0.08 - NOISE);
                    factors.add(each.shares().cappingFactor());
                }));

        assertThat(factors).hasSize(20).contains(1.0);
        assertThat(factors.stream().min(Comparator.naturalOrder()).orElseThrow())
                .isLessThan(1);
    }

    private static void assertCapped(
            Map<String, Double> weights, double most, UnaryOperator<String> group, double ofGroup) {
        assertThat(weights.values().stream().reduce(0.0, Double::sum)).isCloseTo(1, within(NOISE));
        assertThat(weights.values()).allMatch(weight -> weight > 0 && weight < most + NOISE);
        assertThat(sums(weights, group).values()).allMatch(sum -> sum < ofGroup + NOISE);
    }

    private static Map<String, Double> sums(Map<String, Double> weights, UnaryOperator<String> group) {
        return weights.entrySet().stream()
                .collect(Collectors.toMap(each -> group.apply(each.getKey()), Map.Entry::getValue, Double::sum));
    }

    private static List<Map<String, Double>> targets(BookRun run, String id) {
        assertThat(run.result(id).failure()).isNull();
        return run.result(id).selections().stream()
                .map(selection -> selection.review().candidates().stream()
                        .filter(candidate -> candidate.weight() != null)
                        .collect(Collectors.toMap(Candidate::instrument, Candidate::weight)))
                .toList();
    }
}
