package org.indexwerk.engine.parts;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.DayCount;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.Staleness;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.jspecify.annotations.Nullable;

/**
 * The rate that applies to one day.
 *
 * @param fraction a year, with the spread: 5% is 0.05
 * @param source none for an index without a rate
 */
public record InterestRate(double fraction, @Nullable RateSource source, LocalDate dated, LocalDate wanted) {

    /** Zero without a source. */
    public static InterestRate read(@Nullable RateSource source, LocalDate day, Calculation calculation) {
        if (source == null) {
            return new InterestRate(0, null, day, day);
        }
        LocalDate wanted = calculation.days().before(day, source.lag());
        Series rates = calculation.market().facts().ratesOf(source.id());
        int position = rates.floor(wanted);
        if (position < 0) {
            throw new CalculationException("The rate " + source.id() + " has no value on or before " + wanted
                    + ", which the close of " + day + " needs. Add it to rates/, or correct the id.");
        }
        RateDoubts.ofInterest(
                        calculation.market().facts(),
                        source.id(),
                        position,
                        wanted,
                        calculation.days().before(wanted, 1))
                .forEach(calculation::doubt);
        return new InterestRate(
                rates.valueAt(position) / 100 + source.spread(), source, rates.dateAt(position), wanted);
    }

    /** The days that make its year. */
    public int basis() {
        return source == null ? DayCount.ACT_360.basis() : source.dayCount().basis();
    }

    /** What a unit of cash earns in so many calendar days. */
    public double over(long days) {
        return fraction * days / basis();
    }

    /** {@link #over} with its numbers. */
    public String workings(long days) {
        return Numbers.text(fraction) + " × " + days + " / " + basis();
    }

    /** The rate that earns the same in a formula that divides by 360. */
    public double on360Days() {
        return fraction * (360.0 / basis());
    }

    /** Reports it if it is old, a second source's, or unchecked. */
    public void report(LocalDate day, Calculation calculation) {
        if (source != null) {
            String id = source.id();
            Staleness.warning(id, dated, wanted)
                    .ifPresent(
                            warning -> calculation.journal().event(day, Event.Kind.STALE_RATE, id, warning, facts()));
            calculation.reportSource(day, SeriesKind.RATES, id, dated);
        }
    }

    public List<FactRef> facts() {
        return source == null ? List.of() : List.of(FactRef.of(FactRef.Kind.RATE, source.id(), dated));
    }

    public String words() {
        return source == null
                ? "0, as the index has no rate"
                : Numbers.percent(fraction) + ", " + source.id() + " of " + dated
                        + (source.spread() == 0 ? "" : " with a spread of " + Numbers.percent(source.spread()));
    }

    /** {@link #words} for {@link #on360Days}. */
    public String wordsOn360Days() {
        return basis() == 360
                ? words()
                : Numbers.percent(on360Days()) + ", which is 360 / " + basis() + " of " + words();
    }
}
