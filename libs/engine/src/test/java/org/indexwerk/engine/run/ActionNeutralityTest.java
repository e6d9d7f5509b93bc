package org.indexwerk.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.indexwerk.engine.run.Indices.MONTHLY;
import static org.indexwerk.engine.run.Indices.START;
import static org.indexwerk.engine.run.Indices.basket;
import static org.indexwerk.engine.run.Indices.factor;
import static org.indexwerk.engine.run.Indices.index;
import static org.indexwerk.engine.run.Indices.stock;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The market here moves by the textbook value of each action, and by nothing else. */
class ActionNeutralityTest {

    static LongStream seeds() {
        return LongStream.range(0, 100);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aCorporateActionAloneNeverMovesALevel(long seed) {
        Random random = new Random(seed);
        Facts.Builder facts = Facts.builder(Calendars.NONE).instrument(stock("A", "EUR", null));
        Map<LocalDate, Double> closes = new HashMap<>(Map.of(START, 80.0));
        LocalDate last = START.plusDays(60);
        double price = 80;
        for (LocalDate day : START.plusDays(1).datesUntil(last).toList()) {
            List<CorporateAction.Terms> terms = new ArrayList<>();
            double newShares = 1 + random.nextInt(5);
            double oldShares = 1 + random.nextInt(5);
            if (random.nextInt(6) == 0) {
                double amount = price * random.nextDouble() / 10;
                terms.add(new CorporateAction.Payment(CorporateAction.Type.values()[random.nextInt(3)], amount, null));
                price -= amount;
            }
            if (random.nextInt(12) == 0) {
                terms.add(new CorporateAction.SpinOff("CHILD" + day, newShares, oldShares, price / 20, null));
                price -= price / 20 * newShares / oldShares;
            }
            if (random.nextInt(6) == 0) {
                double subscription = price * random.nextDouble();
                terms.add(new CorporateAction.Rights(newShares, oldShares, subscription, 0, null));
                price = (oldShares * price + newShares * subscription) / (oldShares + newShares);
            }
            if (random.nextInt(6) == 0) {
                terms.add(new CorporateAction.Split(newShares, oldShares));
                price = price * oldShares / newShares;
            }
            if (random.nextInt(6) == 0) {
                terms.add(new CorporateAction.StockDividend(newShares, oldShares));
                price = price * oldShares / (oldShares + newShares);
            }
            terms.forEach(each -> facts.action(new CorporateAction("A", day, each, null)));
            if (TradingCalendar.isWeekday(day) && random.nextInt(4) > 0) {
                closes.put(day, price);
            }
        }
        facts.closes("A", Series.of(closes)).closes("B", Series.of(Map.of(START, 7.0)));
        List<IndexDefinition> indices = List.of(
                index(
                        "BASKET",
                        Carry.UNROUNDED,
                        Hours.DEFAULT,
                        basket(Map.of("A", 0.7, "B", 0.3), ReturnType.GROSS, MONTHLY)),
                index("FACTOR", Carry.UNROUNDED, Hours.DEFAULT, factor("A", -3, null, null, ReturnType.GROSS)));
        BookRun run = new BookRun(indices, Indices.meant(facts.build()), last);

        for (IndexDefinition index : indices) {
            assertThat(run.result(index.id()).closes()).hasSize(45).allSatisfy(close -> assertThat(close.unrounded())
                    .isCloseTo(100, within(1e-9)));
        }
    }
}
