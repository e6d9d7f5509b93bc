package org.indexwerk.engine.parts;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Currencies;
import org.indexwerk.engine.ticks.LiveDay;

/** One instrument without corporate actions, or an index, whose prices are taken as they are. */
public final class PlainUnderlying {
    private final Calculation calculation;
    private final Listing listing;

    public PlainUnderlying(Calculation calculation, String id) {
        this.calculation = calculation;
        listing = new Listing(calculation, id);
    }

    public Listing listing() {
        return listing;
    }

    public String id() {
        return listing.id;
    }

    /** Stops the index if it cannot follow the underlying from {@code lastClose} to {@code date}. */
    public void check(LocalDate lastClose, LocalDate date) {
        Adjustment action = listing.firstAction;
        if (action != null && !action.exDate().isAfter(date)) {
            throw new CalculationException(
                    "A " + calculation.definition().methodology().key() + " index cannot adjust for " + action.title()
                            + ". Wrap " + listing.id + " in a one-member basket, and use that as the underlying.",
                    action.ref());
        }
        Currencies.faultOfUnderlying(calculation.market(), calculation.definition(), listing.id, lastClose, date)
                .ifPresent(fault -> calculation.refuse(date, fault));
        listing.checks.actions(lastClose, date, ReturnType.GROSS);
    }

    /** Its price at the close of {@code day}. It is checked, and reported if it is carried. */
    public double close(LocalDate day) {
        int position = checkedPosition(day);
        listing.checks.moves(positionBefore(day), position);
        double price = listing.closeOnScaleOf(position, day);
        if (listing.closes.epochDayAt(position) != day.toEpochDay()) {
            listing.reportIfStale(day, price);
        }
        return price;
    }

    /** Its checked price at the close of {@code day}, on the scale that it has on {@code later}. */
    public double pastClose(LocalDate day, LocalDate later) {
        int position = checkedPosition(day);
        listing.checks.moved(positionBefore(day), position);
        if (listing.closes.epochDayAt(position) != day.toEpochDay()) {
            listing.checks.lacksClose(day);
        }
        return listing.closeOnScaleOf(position, later);
    }

    private int checkedPosition(LocalDate day) {
        int position = listing.lastClose(day);
        listing.checks.requireAboveZero(position);
        return position;
    }

    private int positionBefore(LocalDate day) {
        return listing.closes.floor(calculation.days().before(day, 1));
    }

    /** The date of the close that stands on {@code day}. */
    public LocalDate closeDate(LocalDate day) {
        return listing.closes.dateAt(listing.lastClose(day));
    }

    public List<FactRef> closeRef(LocalDate day) {
        return listing.closeRef(closeDate(day));
    }

    /** What earlier prices are multiplied by, because the committee has rescaled it since {@code lastClose}. That is reported. */
    public double followRescaling(LocalDate lastClose, LocalDate day) {
        double scale = listing.scaleBetween(lastClose, day);
        if (scale != 1) {
            calculation
                    .journal()
                    .event(
                            day,
                            Event.Kind.CORPORATE_ACTION,
                            listing.id,
                            "Rescaled: its earlier closes count " + text(scale) + " times.",
                            List.of());
        }
        return scale;
    }

    /** How far it has moved from {@code price}, that of the last close, by its last tick of the day. Without a tick that is 1. */
    public double ratioAt(LiveDay day, long nanos, LocalDate lastClose, double price) {
        listing.requireRunning(day.date());
        double tick = listing.tape().lastPrice(day.firstNanos(), nanos);
        return Double.isNaN(tick) ? 1 : tick / (price * listing.scaleBetween(lastClose, day.date()));
    }

    public boolean hasTickOn(LiveDay day) {
        return day.hasTickOn(listing.tape());
    }

    /** {@code price} is that of the last close. */
    public void checkTicks(LiveDay day, double price, long afterNanos, long throughNanos) {
        TickChecks.check(
                calculation,
                listing.id,
                Bounds.ofPrice(calculation.market().facts(), listing.id, day.date()),
                day.date(),
                price,
                day.firstNanos(),
                afterNanos,
                throughNanos);
    }
}
