package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.parts.ExDate;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.parts.ListingChecks;
import org.jspecify.annotations.Nullable;

/** What a basket holds of one instrument, at its carried price. Dates are epoch days: this is the inner loop. */
final class Member {
    static final int NEVER = Integer.MAX_VALUE;
    private static final int CLOSES_A_CACHE_LINE = 8;
    private static final int NO_CLOSE = Integer.MIN_VALUE;

    final Listing listing;
    double units;
    double price;
    BasketFx.Rate fx;

    private final Series closes;
    private final BasketFx rates;
    // That of its price: a new currency counts from the first close in it.
    private String currency;
    private int closeDay;
    private int nextClose;
    private int nextCloseDay;
    private int nextAdjustment;
    // Copies of what the listing knows. Following its references for each member and day would cost more than the sum.
    private int nextExDay;
    private final double lowestStep;
    private final double highestStep;
    private int frozenOn;
    private boolean insolvent;
    private boolean ordinary;
    private int readDay;
    // Whether its price has changed since its last close by something else than the market.
    private boolean restated;

    /** With the actions through {@code begun} applied, and the closes through {@code readThrough} read. */
    Member(Listing listing, BasketFx rates, MemberState state, LocalDate begun, LocalDate readThrough) {
        this.listing = listing;
        this.rates = rates;
        closes = listing.closes;
        units = state.units();
        price = state.price();
        closeDay = state.closeDate() == null ? NO_CLOSE : Series.epochDay(state.closeDate());
        frozenOn = state.frozenOn() == null ? NEVER : Series.epochDay(state.frozenOn());
        insolvent = state.insolvent();
        ordinary = frozenOn == NEVER && !insolvent && !listing.changes();
        currency = listing.currency(Objects.requireNonNullElse(state.closeDate(), begun));
        fx = rates.of(currency);
        readDay = Series.epochDay(readThrough);
        // No close lies above an infinite bound, so each of them is checked.
        lowestStep = listing.checks.hasSecondSource ? Double.POSITIVE_INFINITY : listing.checks.quiet.lowest();
        highestStep = listing.checks.quiet.highest();
        seekAdjustment(listing.firstAdjustmentAfter(begun));
        restated = state.closeDate() == null || listing.firstAdjustmentAfter(state.closeDate()) < nextAdjustment;
        seek(closes.floor(readThrough) + 1);
    }

    MemberState state() {
        return new MemberState(
                listing.id,
                units,
                price,
                closeDate(),
                frozenOn == NEVER ? null : LocalDate.ofEpochDay(frozenOn),
                insolvent);
    }

    @Nullable
    LocalDate closeDate() {
        return closeDay == NO_CLOSE ? null : LocalDate.ofEpochDay(closeDay);
    }

    /** Whether its price no longer follows the market on {@code day}. */
    boolean isFrozenAfter(int day) {
        return frozenOn < day;
    }

    boolean isFrozen() {
        return frozenOn != NEVER;
    }

    boolean isInsolvent() {
        return insolvent;
    }

    /** For its ticks of {@code date}, which are in a new currency before its price is. */
    Conversion tickConversion(LocalDate date) {
        return (ordinary || isFrozenAfter(Series.epochDay(date)) ? fx : rates.of(listing.currency(date))).conversion;
    }

    double value(int day) {
        return value(units, price, fx.on(day));
    }

    static double value(double units, double price, double rate) {
        return units * price * rate;
    }

    /** The units that are worth {@code points} of the index at the close of {@code day}. */
    double unitsFor(double points, int day) {
        if (!(price > 0)) {
            throw new CalculationException(listing.id + " has no price above zero on " + LocalDate.ofEpochDay(day)
                    + ", so its units cannot be set. Add a close.");
        }
        return points / (price * fx.on(day));
    }

    /** The position of its first close that is still to be read. */
    int nextClose() {
        return nextClose;
    }

    /** Whether only its closes move its value, if no action comes, and the next is of that day. */
    boolean isPlainFrom(int day) {
        return ordinary && fx.isFixed && !restated && nextCloseDay == day;
    }

    /** Whether a step from one close to the next needs a closer look. */
    boolean needsCheck(double before, double close) {
        return close <= lowestStep * before || close > highestStep * before;
    }

    /** On how many of those dates only its closes move its value, if no action comes. */
    int plainDays(Series dates, int first, int most) {
        int count = isPlainFrom(dates.epochDayAt(first)) ? closes.datesInCommon(nextClose, dates, first, most) : 0;
        // A look at one close of each cache line, for all members in a row, lets memory fetch them side by side.
        double lowest = 1;
        for (int i = count - 1; i >= 0; i -= CLOSES_A_CACHE_LINE) {
            lowest = Math.min(lowest, closes.valueAt(nextClose + i));
        }
        return lowest > 0 ? count : 0;
    }

    /** Adds its value at each of its next closes, up to one that needs a check, and says at how many. It must be plain. */
    int addComingValues(double[] sums, int most) {
        double rate = fx.fixedRate;
        double before = price;

        for (int i = 0; i < most; i++) {
            double close = closes.valueAt(nextClose + i);
            if (needsCheck(before, close)) {
                return i;
            }
            sums[i] += value(units, close, rate);
            before = close;
        }
        return most;
    }

    /** The last of so many of its next closes. */
    double comingClose(int count) {
        return closes.valueAt(nextClose + count - 1);
    }

    /** Passes closes of which none is to be reported, up to that one of that day. */
    void skipCloses(int count, double last, int day) {
        price = last;
        closeDay = day;
        seek(nextClose + count);
    }

    /** Reads the closes up to a calculation day, and reports if that day's is missing. */
    void close(int day) {
        readThrough(day);
        if (closeDay != day && !insolvent && !isFrozen()) {
            listing.reportIfStale(LocalDate.ofEpochDay(day), price);
        }
    }

    void readThrough(int day) {
        if (ordinary) {
            while (nextCloseDay <= day) {
                readNextClose();
            }
        } else {
            readDayByDay(Math.min(day, frozenOn));
        }
    }

    private void readDayByDay(int last) {
        while (readDay < last) {
            LocalDate date = LocalDate.ofEpochDay(++readDay);
            listing.requireRunning(date);
            if (nextCloseDay == readDay) {
                followCurrency(date);
                readNextClose();
            } else if (insolvent && listing.calendar(date).isOpen(date)) {
                price = 0;
            }
        }
    }

    /** What its price is multiplied by to be in the currency that it trades in on that date. */
    double inCurrencyOf(LocalDate date) {
        return rates.between(currency, listing.currency(date))
                .find(date)
                .map(Conversion.Quote::rate)
                .orElse(1.0);
    }

    /** From its first close in a new currency on, it is converted from that one. */
    private void followCurrency(LocalDate date) {
        String next = listing.currency(date);
        if (!next.equals(currency)) {
            price *= inCurrencyOf(date);
            currency = next;
            restated = true;
            fx = rates.of(next);
        }
    }

    private void readNextClose() {
        double close = closes.valueAt(nextClose);

        if (restated || needsCheck(price, close) || ListingChecks.isWeekend(nextCloseDay)) {
            listing.checks.requireAboveZero(nextClose);
            if (closeDay == NO_CLOSE) {
                listing.checks.firstClose(price, nextClose);
            } else {
                listing.checks.moves(nextClose - 1, nextClose);
            }
            restated = false;
        }
        price = close;
        closeDay = nextCloseDay;
        seek(nextClose + 1);
    }

    private void seek(int position) {
        nextClose = position;
        nextCloseDay = position < closes.size() ? closes.epochDayAt(position) : NEVER;
    }

    private void seekAdjustment(int position) {
        nextAdjustment = position;
        nextExDay = position < listing.adjustments.size()
                ? Series.epochDay(listing.adjustments.get(position).exDate())
                : NEVER;
    }

    int nextExDay() {
        return isFrozen() ? NEVER : nextExDay;
    }

    /** Applies the actions of its {@link #nextExDay}, and gives the shares that were spun off, with their units. */
    Map<ExDate.Child, Double> goEx(Calculation calculation, Basket basket) {
        int day = nextExDay();
        readThrough(day - 1);
        readDay = day - 1;
        List<Adjustment> ofDay = listing.adjustmentsFrom(nextAdjustment);
        seekAdjustment(nextAdjustment + ofDay.size());
        ExDate exDate = new ExDate(calculation, listing, basket.returns(), ofDay, price, currency);
        exDate.report();
        Map<ExDate.Child, Double> children = new LinkedHashMap<>();
        if (!basket.isPriceWeighted()) {
            exDate.children()
                    .forEach(child -> children.merge(
                            child,
                            units * (basket.hasDivisor() ? child.sharesPerParent() : child.unitsPerParent()),
                            Double::sum));
            units *= basket.hasDivisor() ? exDate.shareFactor() : exDate.unitFactor();
        }
        price = exDate.price();
        restated = true;
        for (Adjustment adjustment : ofDay) {
            boolean removes = basket.adjusting().removesLeavers();
            boolean freezes =
                    adjustment.type().freezes() && !(removes && adjustment.type() == CorporateAction.Type.TAKEOVER);
            if (freezes || adjustment.type() == CorporateAction.Type.INSOLVENCY) {
                frozenOn = freezes ? day : frozenOn;
                insolvent |= !freezes;
                ordinary = false;
                calculation
                        .journal()
                        .event(
                                adjustment.exDate(),
                                Event.Kind.CORPORATE_ACTION,
                                listing.id,
                                adjustment.workings().text()
                                        + (freezes && removes
                                                ? ": leaves at the close"
                                                : freezes
                                                        ? ": frozen at its last close on or before this date, until the next adjustment"
                                                        : ": counts as zero on an open day without a close, and leaves at the next adjustment"),
                                adjustment.workings().facts());
            }
        }
        return children;
    }
}
