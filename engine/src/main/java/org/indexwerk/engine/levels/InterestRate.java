package org.indexwerk.engine.levels;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.Staleness;
import org.jspecify.annotations.Nullable;

/**
 * The rate that applies to one day.
 *
 * @param fraction a year: 5% is 0.05
 */
record InterestRate(double fraction, String id, LocalDate dated, LocalDate wanted) {

    /** Zero without a source. */
    static InterestRate read(@Nullable RateSource source, LocalDate day, Calculation calculation) {
        if (source == null) {
            return new InterestRate(0, "", day, day);
        }
        LocalDate wanted = calculation.days().before(day, source.lag());
        Series rates = rates(source, calculation);
        int position = rates.floor(wanted);
        if (position < 0) {
            throw new CalculationException("The rate " + source.id() + " has no value on or before " + wanted
                    + ", which the close of " + day + " needs. Add it to rates/, or correct the id.");
        }
        RateDoubts.ofInterest(
                        source.id(), rates, position, wanted, calculation.days().before(wanted, 1))
                .forEach(calculation::doubt);
        return new InterestRate(rates.valueAt(position) / 100, source.id(), rates.dateAt(position), wanted);
    }

    /** The value that {@code day} should read, in words, if it has not come. */
    static Optional<String> missing(@Nullable RateSource source, LocalDate day, Calculation calculation) {
        if (source == null) {
            return Optional.empty();
        }
        LocalDate wanted = calculation.days().before(day, source.lag());
        return rates(source, calculation)
                        .lastDate()
                        .filter(newest -> !newest.isBefore(wanted))
                        .isPresent()
                ? Optional.empty()
                : Optional.of("the rate " + source.id() + " of " + wanted);
    }

    void reportIfStale(LocalDate day, Journal journal) {
        Staleness.warning(id, dated, wanted)
                .ifPresent(warning -> journal.event(day, Event.Kind.STALE_RATE, id, warning, facts()));
    }

    List<FactRef> facts() {
        return id.isEmpty() ? List.of() : List.of(FactRef.of(FactRef.Kind.RATE, id, dated));
    }

    String words() {
        return id.isEmpty() ? "0, as the index has no rate" : Numbers.percent(fraction) + ", " + id + " of " + dated;
    }

    private static Series rates(RateSource source, Calculation calculation) {
        return calculation.market().facts().rates().getOrDefault(source.id(), Series.EMPTY);
    }
}
