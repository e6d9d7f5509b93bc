package org.indexwerk.engine.methods.hedge;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;

/** The FX and forward rates of one foreign currency, in units of it for one of the index's. */
final class HedgeRates {
    private final Calculation calculation;
    private final Conversion spot;
    private final String pair;
    private final String inverse;

    HedgeRates(Calculation calculation, String currency) {
        this.calculation = calculation;
        String own = MinorUnits.major(calculation.definition().currency());
        spot = new Conversion(calculation.market().facts(), own, currency);
        pair = own + currency;
        inverse = currency + own;
    }

    String pair() {
        return pair;
    }

    Conversion.Quote spot(LocalDate day) {
        return spot.on(day);
    }

    /** The stored FX rates that the day reads, if it has any. */
    List<FactRef> spotFacts(LocalDate day) {
        return spot.factsOn(day);
    }

    /** The newer of the pair and its inverse, and the pair if they are of one date. */
    Conversion.Quote forward(LocalDate day) {
        return findForward(day)
                .orElseThrow(() -> new CalculationException("There is no forward rate " + pair + " on or before " + day
                        + ". Add it, or " + inverse + ", to forwards/."));
    }

    private Optional<Conversion.Quote> findForward(LocalDate day) {
        Conversion.Quote newest = null;
        for (String id : List.of(pair, inverse)) {
            Series rates = calculation.market().facts().series(SeriesKind.FORWARDS, id);
            int position = rates.floor(day);
            if (position >= 0 && (newest == null || rates.dateAt(position).isAfter(newest.date()))) {
                double rate = rates.valueAt(position);
                newest = new Conversion.Quote(
                        id.equals(pair) ? rate : 1 / rate,
                        rates.dateAt(position),
                        List.of(SeriesKind.FORWARDS.ref(id, rates.dateAt(position))));
            }
        }
        return Optional.ofNullable(newest);
    }

    /** Checks both rates of that day, and reports the old ones. */
    void check(LocalDate day) {
        calculation.checkFx(spot, calculation.days().before(day, 1), day);
        Conversion.Quote forward = forward(day);
        RateDoubts.ofForward(forward.facts().get(0), forward.rate(), spot(day).rate(), day)
                .forEach(calculation::doubt);
        // Beside a newer FX rate, an old forward counts the FX move since then as interest, so even one day is
        // reported.
        if (forward.date().isBefore(spot(day).date())) {
            calculation
                    .journal()
                    .event(
                            day,
                            Event.Kind.STALE_RATE,
                            pair,
                            "The forward rate " + pair + " is that of " + forward.date() + ".",
                            forward.facts());
        }
    }

    /** Those of that day that have not come, in words. */
    List<String> missing(LocalDate day) {
        List<String> missing = new ArrayList<>();
        if (spot.find(day).filter(quote -> quote.date().equals(day)).isEmpty()) {
            missing.add("the FX rate " + pair);
        }
        if (findForward(day).filter(quote -> quote.date().equals(day)).isEmpty()) {
            missing.add("the forward rate " + pair);
        }
        return missing;
    }
}
