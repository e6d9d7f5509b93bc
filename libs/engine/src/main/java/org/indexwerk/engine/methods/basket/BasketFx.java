package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.parts.TickChecks;
import org.indexwerk.engine.ticks.LiveDay;

/** The FX rates of one basket: each currency's is looked up once a day. */
final class BasketFx {
    private final Calculation calculation;
    private final Map<String, Rate> rates = new TreeMap<>();

    BasketFx(Calculation calculation) {
        this.calculation = calculation;
    }

    /** From {@code currency} into the index's. */
    Rate of(String currency) {
        return rates.computeIfAbsent(
                currency,
                from -> new Rate(between(from, calculation.definition().currency())));
    }

    Conversion between(String from, String to) {
        return new Conversion(calculation.market().facts(), from, to);
    }

    /** Checks the rates that {@code day} has read, and reports the old ones. */
    void check(LocalDate dayBefore, LocalDate day) {
        Set<String> checked = new HashSet<>();
        for (Rate rate : rates.values()) {
            if (!rate.isFixed && rate.epochDay == day.toEpochDay() && checked.add(rate.conversion.name())) {
                calculation.checkFx(rate.conversion, dayBefore, day);
            }
        }
    }

    /** Checks the loaded ticks of the pairs that convert its members, as {@link TickChecks#check} does. */
    void checkTicks(LiveDay day, long afterNanos, long throughNanos) {
        Facts facts = calculation.market().facts();
        for (Rate rate : rates.values()) {
            for (String pair : rate.conversion.pairs()) {
                if (facts.ticks().containsKey(pair)) {
                    double before = between(pair.substring(0, 3), pair.substring(3))
                            .find(day.date().minusDays(1))
                            .map(Conversion.Quote::rate)
                            .orElse(0.0);
                    TickChecks.check(
                            calculation,
                            pair,
                            Bounds.ofPair(facts, pair, day.date()),
                            day.date(),
                            before,
                            day.firstNanos(),
                            afterNanos,
                            throughNanos);
                }
            }
        }
    }

    /** One currency's rate. */
    static final class Rate {
        final Conversion conversion;
        final boolean isFixed;
        final double fixedRate;
        private int epochDay = Integer.MIN_VALUE;
        private double rate;

        private Rate(Conversion conversion) {
            this.conversion = conversion;
            isFixed = conversion.isFixed();
            fixedRate = isFixed ? conversion.on(LocalDate.EPOCH).rate() : Double.NaN;
        }

        double on(int day) {
            if (isFixed) {
                return fixedRate;
            }
            if (day != epochDay) {
                rate = conversion.on(LocalDate.ofEpochDay(day)).rate();
                epochDay = day;
            }
            return rate;
        }

        boolean isIn(LocalDate day) {
            return conversion
                    .find(day)
                    .filter(quote -> quote.date().equals(day))
                    .isPresent();
        }
    }
}
