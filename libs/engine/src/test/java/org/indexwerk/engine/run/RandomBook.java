package org.indexwerk.engine.run;

import static org.indexwerk.engine.run.Indices.BERLIN;
import static org.indexwerk.engine.run.Indices.EVENING_CLOSE;
import static org.indexwerk.engine.run.Indices.MIDDAY_CLOSE;
import static org.indexwerk.engine.run.Indices.MONTHLY;
import static org.indexwerk.engine.run.Indices.backtested;
import static org.indexwerk.engine.run.Indices.basket;
import static org.indexwerk.engine.run.Indices.factor;
import static org.indexwerk.engine.run.Indices.index;
import static org.indexwerk.engine.run.Indices.stock;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.engine.methods.basket.Basket;
import org.indexwerk.engine.methods.basket.SelectionRule;
import org.indexwerk.engine.methods.basket.Weighting;
import org.indexwerk.engine.methods.factor.Factor;
import org.indexwerk.engine.methods.volatility.VolatilityTarget;

/** A generated book with every methodology, gaps, holidays, FX, ticks and all kinds of corporate action. */
final class RandomBook {
    static final LocalDate FIRST = LocalDate.of(2024, 1, 2);
    static final LocalDate LAST = LocalDate.of(2024, 5, 17);
    private static final List<String> CURRENCIES = List.of("EUR", "USD", "GBX");

    static final List<IndexDefinition> INDICES = List.of(
            index("LONG", Carry.ROUNDED, MIDDAY_CLOSE, factor("S0", 4, 0.03, new RateSource("R", 2), ReturnType.NET)),
            index(
                    "SHORT",
                    Carry.UNROUNDED,
                    MIDDAY_CLOSE,
                    new Factor(
                            new Factor.Single("S1"),
                            -2,
                            -0.04,
                            new RateSource("R", 0),
                            0.005,
                            0.001,
                            Factor.QuantoAccrual.CUMULATIVE,
                            ReturnType.GROSS)),
            backtested(
                    index(
                            "FIXED",
                            Carry.UNROUNDED,
                            EVENING_CLOSE,
                            basket(
                                    Map.of("S0", 0.2, "S1", 0.2, "S2", 0.2, "S3", 0.2, "S4", 0.2),
                                    ReturnType.NET,
                                    MONTHLY)),
                    FIRST),
            index(
                    "CHOSEN",
                    Carry.ROUNDED,
                    EVENING_CLOSE,
                    new Basket(
                            new Basket.Selected(
                                    new SelectionRule(Set.of(), Set.of(), Set.of("Tech"), 0, 0, 1, 4),
                                    Weighting.MARKET_CAP),
                            ReturnType.PRICE,
                            0.3,
                            MONTHLY)),
            index("ON_FIXED", Carry.ROUNDED, MIDDAY_CLOSE, factor("FIXED", 3, 0.02, null, ReturnType.NET)),
            index(
                    "TARGET",
                    Carry.ROUNDED,
                    Hours.DEFAULT,
                    new VolatilityTarget(
                            "FIXED",
                            0.1,
                            List.of(5, 20),
                            252,
                            VolatilityTarget.Variance.GUIDELINE,
                            2,
                            0.05,
                            1.5,
                            6,
                            new RateSource("R", 1),
                            0.01,
                            0.0004)));

    private final Random random;
    private final Map<LocalDate, Session> holidays = new HashMap<>();
    private final List<BiConsumer<Facts.Builder, LocalDate>> parts = new ArrayList<>();

    RandomBook(long seed) {
        random = new Random(seed);
        for (int i = 0; i < 8; i++) {
            holidays.put(day(), i % 3 == 0 ? Session.HALF : Session.CLOSED);
        }
        for (int i = 0; i < 8; i++) {
            addStock("S" + i, CURRENCIES.get(i % 3), i);
        }
        Series rates = walk(3, 0.05);
        parts.add((facts, last) -> facts.rates("R", rates.through(last)));
        for (String pair : List.of("EURUSD", "GBPEUR")) {
            Series fx = walk(1.1, 0.005);
            TickSeries ticks = ticksAround(fx, 0.002);
            parts.add((facts, last) -> facts.fx(pair, fx.through(last)).ticks(pair, ticks.before(endOf(last))));
        }
        parts.add((facts, last) -> facts.withholding(new Withholding("DE", 26.375, null)));
        Disruption disruption =
                new Disruption(LocalDate.of(2024, 4, 12), "S" + random.nextInt(8), Disruption.Kind.SUSPENSION, null);
        parts.add((facts, last) -> {
            if (!disruption.date().isAfter(last)) {
                facts.disruption(disruption);
            }
        });
    }

    void add(Decision decision) {
        parts.add((facts, last) -> facts.decision(decision));
    }

    Facts facts() {
        return facts(LAST, new Random(0));
    }

    /** The facts dated up to {@code last}, added in a random order. Its weekend closes and its steps are meant. */
    Facts facts(LocalDate last, Random order) {
        return Indices.meant(unconfirmed(last, order));
    }

    Facts unconfirmed(LocalDate last, Random order) {
        Facts.Builder facts = Facts.builder(Calendars.NONE.overriddenBy(Map.of("X", holidays)));
        List<BiConsumer<Facts.Builder, LocalDate>> shuffled = new ArrayList<>(parts);
        Collections.shuffle(shuffled, order);
        shuffled.forEach(part -> part.accept(facts, last));
        return facts.build();
    }

    static long endOf(LocalDate date) {
        return TickSeries.epochNanos(date.plusDays(1).atStartOfDay(BERLIN).toInstant());
    }

    private void addStock(String id, String currency, int number) {
        Series closes = walk(50 + 10 * number, 0.015);
        TickSeries ticks = ticksAround(closes, 0.02);
        Series shares =
                Series.of(Map.of(FIRST, 1e6 * (1 + random.nextDouble()), day(), 1e6 * (1 + random.nextDouble())));
        parts.add((facts, last) -> facts.instrument(stock(id, currency, number % 2 == 0 ? "X" : null))
                .closes(id, closes.through(last))
                .ticks(id, ticks.before(endOf(last)))
                .shares(id, shares.through(last)));
        LocalDate crowded = day();
        List<CorporateAction.Terms> terms = new ArrayList<>(List.of(
                new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, 0.004, "USD"),
                new CorporateAction.Payment(CorporateAction.Type.SPECIAL_DIVIDEND, 1, null),
                new CorporateAction.Split(21, 20),
                new CorporateAction.StockDividend(1, 50),
                new CorporateAction.Rights(1, 10, 40, 0.1, null),
                new CorporateAction.SpinOff("S7", 1, 100, 100.0, null)));
        if (number == 7) {
            terms.remove(5);
        } else if (number >= 2 && number <= 4) {
            terms.add(new CorporateAction.Extraordinary(
                    List.of(CorporateAction.Type.MERGER, CorporateAction.Type.TAKEOVER, CorporateAction.Type.INSOLVENCY)
                            .get(number - 2)));
        }
        for (CorporateAction.Terms each : terms) {
            CorporateAction action = new CorporateAction(id, random.nextBoolean() ? crowded : day(), each, null);
            parts.add((facts, last) -> {
                if (!action.exDate().isAfter(last)) {
                    facts.action(action);
                }
            });
        }
    }

    private LocalDate day() {
        return FIRST.plusDays(1 + random.nextInt(130));
    }

    /** Some weekdays have no value, and some weekends have one. */
    private Series walk(double start, double step) {
        Map<LocalDate, Double> values = new HashMap<>();
        double value = start;
        for (LocalDate date : FIRST.datesUntil(LAST.plusDays(1)).toList()) {
            if (date.equals(FIRST)
                    || date.equals(LAST)
                    || random.nextDouble() < (TradingCalendar.isWeekday(date) ? 0.93 : 0.05)) {
                value *= Math.exp(step * random.nextGaussian());
                values.put(date, value);
            }
        }
        return Series.of(values);
    }

    private TickSeries ticksAround(Series closes, double spread) {
        TickSeries.Builder ticks = new TickSeries.Builder();
        for (int i = 0; i < closes.size(); i++) {
            long midnight = endOf(closes.dateAt(i).minusDays(1));
            double close = closes.valueAt(i);
            // On a grid of ten minutes, so that ticks meet each other, the levels' instants and the windows' ends.
            random.ints(random.nextBoolean() ? 0 : 12, 40, 138)
                    .sorted()
                    .forEach(slot -> ticks.add(
                            midnight + TimeUnit.MINUTES.toNanos(10L * slot),
                            close * (1 + spread * random.nextGaussian())));
        }
        return ticks.build();
    }
}
