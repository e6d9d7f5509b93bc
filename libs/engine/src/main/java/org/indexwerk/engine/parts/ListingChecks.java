package org.indexwerk.engine.parts;

import static org.indexwerk.engine.Numbers.text;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.doubts.ActionDoubts;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.SourceDoubts;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.jspecify.annotations.Nullable;

/** Raises the doubts about one instrument's facts, as an index comes to use them. An inner index has checked its own. */
public final class ListingChecks {
    private static final int LONGEST_GAP_TRADING_DAYS = 10;
    private static final Bounds NO_BOUNDS = new Bounds(0, Double.MAX_VALUE);

    /** A close within these bounds of the one before it needs no closer look, unless an action lies between them. */
    public final Bounds quiet;

    /** Whether each close must be shown to {@link #moves}, however quiet it is. */
    public final boolean hasSecondSource;

    private final Listing listing;
    private final Calculation calculation;
    private final Facts facts;
    private final String id;
    private final Series closes;
    private @Nullable List<Doubt> ofActions;
    private @Nullable Boolean isSound;

    ListingChecks(Listing listing, Calculation calculation) {
        this.listing = listing;
        this.calculation = calculation;
        facts = calculation.market().facts();
        id = listing.id;
        closes = listing.closes;
        quiet = listing.isIndex ? NO_BOUNDS : PriceCheck.quietBounds(facts, id);
        hasSecondSource =
                !listing.isIndex && facts.sourcesOf(SeriesKind.CLOSES, id).isPresent();
    }

    /** The index goes from the close at position {@code earlier}, or -1, to that at {@code later}. A confirmed step is reported. */
    public void moves(int earlier, int later) {
        confirmedFinding(earlier, later).ifPresent(finding -> calculation
                .journal()
                .event(
                        finding.date(),
                        Event.Kind.PRICE_JUMP,
                        id,
                        "The close " + text(closes.valueAt(later)) + " is far from what was to be expected, and "
                                + (finding.agreed() ? "the second source agrees." : "has been confirmed."),
                        finding.facts()));
        if (earlier != later) {
            reportSource(later);
        }
    }

    /** As {@link #moves}, for closes from before the index held it. Those are no event in its life. */
    public void moved(int earlier, int later) {
        confirmedFinding(earlier, later);
    }

    /** The index buys it on {@code date}, at the close at that position. */
    public void boughtAt(int position, LocalDate date) {
        moved(position - 1, position);
        if (closes.epochDayAt(position) == date.toEpochDay()) {
            reportSource(position);
        }
    }

    /** Holds the close at that position against the second source's. */
    private void compare(int position) {
        if (hasSecondSource) {
            LocalDate date = closes.dateAt(position);
            SourceDoubts.ofDifference(facts, SeriesKind.CLOSES, id, date)
                    .filter(doubt -> !listing.isJudgedOn(date))
                    .ifPresent(calculation::doubt);
        }
    }

    private void reportSource(int position) {
        if (hasSecondSource && !listing.isJudgedOn(closes.dateAt(position))) {
            calculation.reportSource(closes.dateAt(position), SeriesKind.CLOSES, id, closes.dateAt(position));
        }
    }

    private Optional<PriceCheck.Finding> confirmedFinding(int earlier, int later) {
        if (listing.isIndex) {
            return Optional.empty();
        }
        for (int i = earlier + 1; i <= later; i++) {
            checkWeekend(i);
        }
        compare(later);
        LocalDate date = closes.dateAt(later);
        if (earlier < 0
                || earlier == later
                || (later == earlier + 1 && isKnownToBeSound())
                || listing.isJudgedOn(date)
                || !needsALook(earlier, later)) {
            return Optional.empty();
        }
        Optional<PriceCheck.Finding> found = new PriceCheck(
                        facts,
                        id,
                        closes,
                        listing.adjustments,
                        calculation.definition().currency())
                .between(earlier, later);
        found.ifPresent(finding -> calculation.doubtStep(finding, closes.dateAt(earlier)));
        return found;
    }

    /** All indices share one pass over an instrument's closes, which holds for this one if it sees the same closes. */
    @SuppressWarnings("ReferenceEquality") // A price that the committee has set gives the index a series of its own.
    private boolean isKnownToBeSound() {
        if (isSound == null) {
            isSound = closes == facts.closesOf(id)
                    && !listing.changes()
                    && facts.instrument(id, LocalDate.MAX).currency() != null
                    && calculation.market().hasSoundPrices(id);
        }
        return isSound;
    }

    private boolean needsALook(int earlier, int later) {
        return quiet.isStep(closes.valueAt(earlier), closes.valueAt(later))
                || listing.changes()
                || listing.firstAdjustmentAfter(closes.dateAt(earlier))
                        < listing.firstAdjustmentAfter(closes.dateAt(later));
    }

    /** The index takes the instrument up at its carried price of {@code date}. */
    public void joins(LocalDate date, ReturnType returns) {
        int last = listing.lastClose(date);
        boughtAt(last, date);
        actions(closes.dateAt(last), date, returns);
    }

    /** A spun-off share's first close has only its stated value before it. */
    public void firstClose(double stated, int position) {
        compare(position);
        reportSource(position);
        LocalDate date = closes.dateAt(position);
        if (Bounds.ofPrice(facts, id, date).isStep(stated, closes.valueAt(position)) && !listing.isJudgedOn(date)) {
            calculation.doubt(Doubt.of(
                    DoubtKind.PRICE_STEP,
                    id,
                    date,
                    "The first close of " + id + " is " + text(closes.valueAt(position)) + " on " + date
                            + ", but its spin-off valued it at " + text(stated)
                            + ". Check that price, its currency and the close.",
                    listing.closeRef(date)));
        }
    }

    /** Only a future may settle at zero or below, and a ratio of such prices means nothing. */
    public void requireAboveZero(int position) {
        if (closes.valueAt(position) <= 0) {
            LocalDate date = closes.dateAt(position);
            throw new CalculationException(
                    "The close of " + id + " on " + date + " is " + text(closes.valueAt(position))
                            + ", and this kind of index needs prices above zero. Correct it, or let the index roll earlier.",
                    listing.closeRef(date));
        }
    }

    public static boolean isWeekend(int epochDay) {
        // Day 0, the first of January 1970, was a Thursday.
        return Math.floorMod(epochDay + 3, 7) >= 5;
    }

    /** Some sources repeat Friday's close over the weekend, which does no harm. */
    private void checkWeekend(int position) {
        if (position == 0
                || !isWeekend(closes.epochDayAt(position))
                || closes.valueAt(position) == closes.valueAt(position - 1)) {
            return;
        }
        LocalDate date = closes.dateAt(position);
        TradingCalendar exchange = listing.calendar(date);
        if (!exchange.isOpen(date) && !listing.isJudgedOn(date)) {
            calculation.doubt(Doubt.of(
                    DoubtKind.WEEKEND_CLOSE,
                    id,
                    date,
                    id + " has the new close " + text(closes.valueAt(position)) + " on " + date + ", a "
                            + (date.getDayOfWeek() == DayOfWeek.SUNDAY ? "Sunday" : "Saturday")
                            + ", when its calendar, " + exchange.name()
                            + ", is closed. The dates are shifted, or the calendar is wrong.",
                    listing.closeRef(date)));
        }
    }

    /** Its exchange was open on {@code date}, and it has no close. */
    void lacksClose(LocalDate date) {
        checkGap(date, false);
    }

    /**
     * No input has a close on {@code date}, so the day closes only because of a later one. If that is far ahead, as
     * after a mistyped year, the whole gap is in doubt from its first day.
     */
    void isSkipped(LocalDate date) {
        if (closes.floor(date) + 1 < closes.size()) {
            checkGap(date, true);
        }
    }

    private void checkGap(LocalDate date, boolean looksAhead) {
        if (listing.isIndex || !listing.calendar(date).isOpen(date) || isDisrupted(date)) {
            return;
        }
        int last = closes.floor(date);
        LocalDate since = last >= 0 ? closes.dateAt(last) : spunOffOn(date);
        List<LocalDate> gap = new ArrayList<>(List.of(date));
        addTradingDays(gap, date, -1, since);
        if (looksAhead) {
            addTradingDays(gap, date, 1, closes.dateAt(last + 1));
        }
        if (gap.size() == LONGEST_GAP_TRADING_DAYS) {
            Doubt doubt = Doubt.of(
                    DoubtKind.STOPPED_SERIES,
                    id,
                    date,
                    id + " has no close for " + LONGEST_GAP_TRADING_DAYS + " or more trading days after " + since
                            + ", and nothing on record explains it. Its file may end there, it may be suspended or delisted, or a later close may have a mistyped date.",
                    last >= 0 ? listing.closeRef(since) : List.of());
            // A confirmed day is on record like a disrupted one, so the count starts again after it.
            calculation.doubt(doubt, List.of(id), gap);
        }
    }

    private void addTradingDays(List<LocalDate> gap, LocalDate from, int direction, LocalDate end) {
        for (LocalDate day = from.plusDays(direction);
                gap.size() < LONGEST_GAP_TRADING_DAYS
                        && (direction < 0 ? day.isAfter(end) : day.isBefore(end))
                        && !isDisrupted(day);
                day = day.plusDays(direction)) {
            if (listing.calendar(day).isOpen(day)) {
                gap.add(day);
            }
        }
    }

    /** A spun-off share is the only thing that an index can hold without a close. */
    private LocalDate spunOffOn(LocalDate date) {
        return facts.actions().values().stream()
                .flatMap(List::stream)
                .filter(action -> action.terms() instanceof CorporateAction.SpinOff spinOff
                        && spinOff.other().equals(id)
                        && !action.exDate().isAfter(date))
                .map(action -> action.exDate().minusDays(1))
                .max(Comparator.naturalOrder())
                .orElse(date);
    }

    private boolean isDisrupted(LocalDate day) {
        return listing.disruptionOn(day).isPresent();
    }

    public boolean hasDoubtedActions(ReturnType returns) {
        return !ofActions(returns).isEmpty();
    }

    /** The index holds it over the ex-dates after {@code after}, up to and including {@code through}. */
    public void actions(LocalDate after, LocalDate through, ReturnType returns) {
        for (Doubt doubt : ofActions(returns)) {
            if (doubt.date().isAfter(after) && !doubt.date().isAfter(through)) {
                calculation.doubt(doubt);
            }
        }
    }

    private List<Doubt> ofActions(ReturnType returns) {
        if (ofActions == null) {
            ofActions = ActionDoubts.of(
                    facts, id, calculation.market().upstream().adjustments(id), returns != ReturnType.PRICE);
        }
        return ofActions;
    }
}
