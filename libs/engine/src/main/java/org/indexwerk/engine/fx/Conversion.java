package org.indexwerk.engine.fx;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.jspecify.annotations.Nullable;

/** Turns one currency into another, by the route whose older leg is newest. */
public final class Conversion {
    private static final List<String> CROSSES = List.of("EUR", "USD");

    private final String from;
    private final String to;
    private final double scale;
    private final List<List<Leg>> routes = new ArrayList<>();

    /**
     * What one unit is worth.
     *
     * @param date that of the route's older leg
     * @param facts the stored rates that it is made of
     */
    public record Quote(double rate, LocalDate date, List<FactRef> facts) {}

    private record Leg(List<Reading> readings) {}

    /** A stored pair that gives a leg's rate. {@code scale} turns a rate in minor units into one in major units. */
    private record Reading(String pair, Series rates, boolean inverse, double scale) {}

    public Conversion(Facts facts, String from, String to) {
        this.from = MinorUnits.major(from);
        this.to = MinorUnits.major(to);
        scale = MinorUnits.inOneMajor(to) / MinorUnits.inOneMajor(from);
        if (!this.from.equals(this.to)) {
            routes.add(List.of(leg(facts, this.from, this.to)));
            for (String via : CROSSES) {
                if (!via.equals(this.from) && !via.equals(this.to)) {
                    routes.add(List.of(leg(facts, this.from, via), leg(facts, via, this.to)));
                }
            }
        }
    }

    /** Whether it needs no market rate, as from pence to pounds. */
    public boolean isFixed() {
        return routes.isEmpty();
    }

    /** The pair, as in {@code USDEUR}. */
    public String name() {
        return from + to;
    }

    /** Every pair that one of its routes could read. */
    public List<String> pairs() {
        return routes.stream()
                .flatMap(List::stream)
                .flatMap(leg -> leg.readings().stream())
                .map(Reading::pair)
                .toList();
    }

    /** By the newest rates on or before {@code date}. */
    public Optional<Quote> find(LocalDate date) {
        return Optional.ofNullable(best(date, date, pair -> Double.NaN));
    }

    /** The stored rates that {@link #find} reads. */
    public List<FactRef> factsOn(LocalDate date) {
        return find(date).map(Quote::facts).orElse(List.of());
    }

    /** As {@link #find}, but no rate is an error. */
    public Quote on(LocalDate date) {
        return find(date).orElseThrow(() -> missing(date));
    }

    /** During {@code date}: by each pair's last tick of the day, or where that is NaN, by the previous date's rate. */
    public double during(LocalDate date, ToDoubleFunction<String> lastTick) {
        Quote quote = best(date.minusDays(1), date, lastTick);
        if (quote == null) {
            throw missing(date.minusDays(1));
        }
        return quote.rate();
    }

    private @Nullable Quote best(LocalDate storedThrough, LocalDate today, ToDoubleFunction<String> lastTick) {
        if (isFixed()) {
            return new Quote(scale, today, List.of());
        }
        Quote best = null;
        for (List<Leg> route : routes) {
            Quote quote = new Quote(scale, today, List.of());
            for (Leg leg : route) {
                Quote newest = null;
                for (Reading reading : leg.readings()) {
                    Quote stored = read(reading.pair(), reading.rates(), storedThrough, today, lastTick);
                    newest = newer(newest, stored == null ? null : alongLeg(stored, reading));
                }
                quote = chain(quote, newest);
            }
            best = newer(best, quote);
            if (best != null && best.date().equals(today)) {
                break;
            }
        }
        return best;
    }

    private static @Nullable Quote read(
            String pair, Series rates, LocalDate storedThrough, LocalDate today, ToDoubleFunction<String> lastTick) {
        double tick = lastTick.applyAsDouble(pair);
        if (!Double.isNaN(tick)) {
            return new Quote(tick, today, List.of());
        }
        int position = rates.floor(storedThrough);
        if (position < 0) {
            return null;
        }
        LocalDate date = rates.dateAt(position);
        return new Quote(rates.valueAt(position), date, List.of(FactRef.of(FactRef.Kind.FX, pair, date)));
    }

    private static Quote alongLeg(Quote stored, Reading reading) {
        double rate = stored.rate() * reading.scale();
        return new Quote(reading.inverse() ? 1 / rate : rate, stored.date(), stored.facts());
    }

    private static @Nullable Quote newer(@Nullable Quote preferred, @Nullable Quote other) {
        return preferred == null || (other != null && other.date().isAfter(preferred.date())) ? other : preferred;
    }

    private static @Nullable Quote chain(@Nullable Quote first, @Nullable Quote second) {
        if (first == null || second == null) {
            return null;
        }
        List<FactRef> facts = new ArrayList<>(first.facts());
        facts.addAll(second.facts());
        LocalDate older = first.date().isBefore(second.date()) ? first.date() : second.date();
        return new Quote(first.rate() * second.rate(), older, facts);
    }

    private CalculationException missing(LocalDate date) {
        return new CalculationException("There is no FX rate from " + from + " to " + to + " on or before " + date
                + ". Add " + to + from + " to fx/, or both currencies against EUR or USD.");
    }

    private static Leg leg(Facts facts, String from, String to) {
        List<Reading> readings = new ArrayList<>(2);
        addReadings(readings, facts, from, to, false);
        addReadings(readings, facts, to, from, true);
        return new Leg(readings);
    }

    /** The pair in major units counts even without stored rates, since it may have ticks. */
    private static void addReadings(List<Reading> readings, Facts facts, String base, String quote, boolean inverse) {
        for (String baseUnit : MinorUnits.unitsOf(base)) {
            for (String quoteUnit : MinorUnits.unitsOf(quote)) {
                String pair = baseUnit + quoteUnit;
                Series rates = facts.fxOf(pair);
                if (!rates.isEmpty() || (baseUnit.equals(base) && quoteUnit.equals(quote))) {
                    double scale = MinorUnits.inOneMajor(baseUnit) / MinorUnits.inOneMajor(quoteUnit);
                    readings.add(new Reading(pair, rates, inverse, scale));
                }
            }
        }
    }
}
