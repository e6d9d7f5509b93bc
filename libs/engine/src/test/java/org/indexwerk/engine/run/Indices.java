package org.indexwerk.engine.run;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.methods.basket.Basket;
import org.indexwerk.engine.methods.factor.Factor;

/** Definitions for tests. */
final class Indices {
    static final LocalDate START = LocalDate.of(2024, 2, 26);
    static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    static final Hours MIDDAY_CLOSE = new Hours(
            BERLIN,
            List.of(window("09:00", "13:10"), window("13:15", "22:30")),
            Duration.ofMinutes(50),
            LocalTime.of(13, 10));
    static final Hours EVENING_CLOSE =
            new Hours(BERLIN, List.of(window("09:00", "22:30")), Duration.ofMinutes(30), LocalTime.of(22, 30));
    static final ReviewRule MONTHLY = new ReviewRule(
            EnumSet.allOf(Month.class),
            new DayRule.NthWeekday(2, DayOfWeek.FRIDAY),
            new DayRule.BusinessDaysBefore(3),
            true);

    private Indices() {}

    static IndexDefinition index(String id, Carry carry, Hours hours, Methodology methodology) {
        return new IndexDefinition(
                id,
                id,
                Identifiers.NONE,
                "EUR",
                START,
                100,
                null,
                null,
                new CalendarChoice.Weekdays(),
                4,
                carry,
                hours,
                methodology);
    }

    static IndexDefinition backtested(IndexDefinition index, LocalDate from) {
        return new IndexDefinition(
                index.id(),
                index.name(),
                index.identifiers(),
                index.currency(),
                index.startDate(),
                index.startLevel(),
                from,
                null,
                index.calendar(),
                index.decimals(),
                index.carry(),
                index.hours(),
                index.methodology());
    }

    static Factor factor(String underlying, double leverage, Double resetLevel, RateSource rate, ReturnType returns) {
        return new Factor(new Factor.Single(underlying), leverage, resetLevel, rate, 0, 0, null, returns);
    }

    static Basket basket(Map<String, Double> weights, ReturnType returns, ReviewRule review) {
        return new Basket(new Basket.Fixed(weights), returns, null, review);
    }

    static Instrument stock(String id, String currency, String exchange) {
        return new Instrument(id, null, currency, exchange, "DE", null, "Tech", null, null, null, null);
    }

    private static Hours.Window window(String start, String end) {
        return new Hours.Window(LocalTime.parse(start), LocalTime.parse(end));
    }

    /** For books that test the arithmetic: their steps, gaps and odd rules are meant. */
    static Facts meant(Facts facts) {
        return facts.withConfirmations(Stream.of(null, DoubtKind.RULES)
                .map(kind -> new Confirmation(
                        Confirmation.EVERYTHING, START.minusYears(1), START.plusYears(5), "Generated", kind))
                .toList());
    }
}
