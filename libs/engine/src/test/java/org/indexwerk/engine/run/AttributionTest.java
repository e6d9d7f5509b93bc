package org.indexwerk.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.indexwerk.engine.run.Indices.START;
import static org.indexwerk.engine.run.Indices.basket;
import static org.indexwerk.engine.run.Indices.index;
import static org.indexwerk.engine.run.Indices.stock;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methods.factor.Factor;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Trading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a return comes from, and what was traded for it. The small books are worked out on paper. */
class AttributionTest {

    private static final Map<String, Double> HALVES = Map.of("A", 0.5, "B", 0.5);

    private final Facts.Builder facts = Facts.builder(Calendars.NONE);

    @Test
    void aMemberGivesItsMoveItsDividendAndItsCurrencysMove() {
        facts.instrument(stock("A", "EUR", null))
                .instrument(stock("B", "USD", null))
                .closes("A", daily(50, 55, 50))
                .closes("B", daily(20, 20, 20))
                .fx("USDEUR", daily(1, 0.98, 0.96))
                .action(new CorporateAction(
                        "A",
                        START.plusDays(2),
                        new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, 5, null),
                        null));
        BookRun run = run(basket(HALVES, ReturnType.GROSS, null));

        assertParts(run, START, Map.of("A", 0.05, "B", -0.02));
        assertParts(run, START.plusDays(1), Map.of("A", 0.0, "B", -1 / 104.0));
    }

    @Test
    void aSpinOffIsNoLossOfTheParentAndNoGainOfTheChild() {
        facts.closes("A", daily(50, 40, 40))
                .closes("B", daily(20, 20, 20))
                .closes("C", Series.of(Map.of(START.plusDays(1), 10.0, START.plusDays(2), 11.0)))
                .action(new CorporateAction(
                        "A", START.plusDays(1), new CorporateAction.SpinOff("C", 1, 1, 10.0, null), null));

        assertParts(run(basket(HALVES, ReturnType.GROSS, null)), START, Map.of("A", 0.0, "B", 0.0, "C", 0.01));
    }

    @Test
    void aRebalanceTurnsOverHalfOfItsChangesInWeight() {
        // The second Friday of March finds the weights at 60% and 40%.
        LocalDate adjusted = LocalDate.of(2024, 3, 8);
        facts.closes("A", Series.of(Map.of(START, 50.0, adjusted, 60.0)))
                .closes("B", Series.of(Map.of(START, 50.0, adjusted, 40.0)));

        Trading trading = run(basket(HALVES, ReturnType.GROSS, Indices.MONTHLY))
                .result("I")
                .trading();

        assertThat(trading.turnover().size()).isOne();
        assertThat(trading.turnoverBetween(adjusted.minusDays(1), adjusted)).isCloseTo(0.1, within(1e-12));
        assertThat(trading.costs().isEmpty()).isTrue();
    }

    @Test
    void aShortIndexEarnsInterestAndPaysItsBorrowFee() {
        facts.closes("A", daily(50, 45)).rates("R", daily(3.6, 3.6));
        BookRun run = run(
                new Factor(new Factor.Single("A"), -2, -0.4, new RateSource("R", 0), 0.018, 0, null, ReturnType.GROSS));

        assertParts(run, START, Map.of("underlying", 0.2, "financing", 0.0003, "fees", -0.0001));
        Trading trading = run.result("I").trading();
        assertThat(trading.costsBetween(START, START.plusDays(1))).isCloseTo(0.0001, within(1e-12));
        // It is short 180 points at a level of 120.02, and must be short twice that level.
        assertThat(trading.turnoverBetween(START, START.plusDays(1))).isCloseTo((2 - 180 / 120.02) / 2, within(1e-12));
    }

    /** Four decimals round each of about 100 closes and resets by at most 0.00005 points. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void overAnyPeriodThePartsLeaveNothingButRounding(long seed) {
        BookRun run = new BookRun(RandomBook.INDICES, new RandomBook(seed).facts(), null);
        Random random = new Random(seed);
        for (IndexDefinition index : RandomBook.INDICES) {
            LocalDate from = RandomBook.FIRST.plusDays(random.nextInt(70));
            Attribution attribution = run.attribution(index.id(), from, from.plusDays(60 + random.nextInt(60)))
                    .orElseThrow();
            List<Attribution.Part> parts = attribution.by(Attribution.Grouping.MEMBER, Instrument::unlisted);

            assertThat(parts.stream().mapToDouble(Attribution.Part::fraction).sum())
                    .isCloseTo(attribution.totalReturn(), within(1e-15));
            assertThat(parts).as(index.id()).hasSizeGreaterThan(1);
            assertThat(parts.get(parts.size() - 1).fraction()).as(index.id()).isCloseTo(0, within(5e-5));
        }
    }

    private BookRun run(Methodology rules) {
        return new BookRun(
                List.of(index("I", Carry.UNROUNDED, Hours.DEFAULT, rules)), Indices.meant(facts.build()), null);
    }

    private static void assertParts(BookRun run, LocalDate from, Map<String, Double> expected) {
        Map<String, Double> parts = new HashMap<>();
        run.attribution("I", from, LocalDate.MAX)
                .orElseThrow()
                .by(Attribution.Grouping.MEMBER, Instrument::unlisted)
                .forEach(part ->
                        parts.put(part.name().isEmpty() ? part.source().label() : part.name(), part.fraction()));
        assertThat(parts.remove("rounding")).isCloseTo(0, within(1e-12));
        assertThat(parts).containsOnlyKeys(expected.keySet());
        expected.forEach(
                (name, fraction) -> assertThat(parts.get(name)).as(name).isCloseTo(fraction, within(1e-12)));
    }

    private static Series daily(double... values) {
        int first = Series.epochDay(START);
        return Series.wrap(IntStream.range(first, first + values.length).toArray(), values);
    }
}
