package org.indexwerk.engine.methods.factor;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.methodology.Currencies;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.parts.CarriedPrice;
import org.indexwerk.engine.parts.ExDate;
import org.indexwerk.engine.parts.InterestRate;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.parts.TickChecks;
import org.indexwerk.engine.ticks.LiveDay;
import org.indexwerk.engine.ticks.Tape;
import org.indexwerk.engine.ticks.Tick;
import org.jspecify.annotations.Nullable;

/** A factor index: its underlying's actions, ticks, resets, closes and rolls. */
final class FactorCalculator implements Calculator {
    private final Calculation calculation;
    private final Factor factor;
    private final Journal journal;
    private final @Nullable FuturesChain chain;
    private Listing underlying;
    private FactorPeriod period;
    private LocalDate begun = LocalDate.MIN;
    private double carriedPrice;
    private LocalDate closeDate = LocalDate.MIN;
    private double lastPrice = Double.NaN;
    private long lastTickNanos = Long.MIN_VALUE;
    private @Nullable Tick breach;
    private @Nullable String rolledFrom;
    private @Nullable InterestRate rate;

    FactorCalculator(Calculation calculation, Factor factor, @Nullable FactorState state) {
        this.calculation = calculation;
        this.factor = factor;
        journal = calculation.journal();
        chain = factor.underlying() instanceof Factor.Futures futures
                ? new FuturesChain(futures, calculation.market())
                : null;
        if (state == null) {
            underlying = Underlyings.takenUpOn(calculation.definition().startDate(), calculation, factor, chain);
            period = new FactorPeriod(factor, 0, 0, 0, false);
            return;
        }
        underlying = new Listing(calculation, state.underlying());
        period = new FactorPeriod(factor, state.baseLevel(), state.basePrice(), state.quantoBase(), state.wasReset());
        begun = state.begun();
        carriedPrice = state.carriedPrice();
        closeDate = state.closeDate();
        lastPrice = Objects.requireNonNullElse(state.lastPrice(), Double.NaN);
        lastTickNanos = state.lastTickNanos();
        breach = state.breach();
        rolledFrom = state.rolledFrom();
    }

    @Override
    public FactorState save() {
        return new FactorState(
                underlying.id,
                begun,
                period.baseLevel(),
                period.basePrice(),
                carriedPrice,
                closeDate,
                Double.isNaN(lastPrice) ? null : lastPrice,
                lastTickNanos,
                breach,
                period.wasReset(),
                period.quantoBase(),
                rolledFrom);
    }

    @Override
    public String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces) {
        period = period.underItsOwnAccrual();
        if (!replaces && Underlyings.areAlike(((Factor) before.methodology()).underlying(), factor.underlying())) {
            return "";
        }
        underlying = Underlyings.takenUpOn(lastClose, calculation, factor, chain);
        takeUp(lastClose);
        period = period.withBasePrice(carriedPrice);
        return " The base price is " + text(carriedPrice) + ", from the close of " + underlying.id + " on " + closeDate
                + ".";
    }

    private void takeUp(LocalDate day) {
        Underlyings.requireNotBarred(underlying, day);
        carry(day);
        if (!closeDate.equals(day)) {
            underlying.reportIfStale(day, carriedPrice);
        }
    }

    @Override
    public void start(LocalDate day, double level) {
        takeUp(day);
        check(day, day);
        period = period.afterClose(level, carriedPrice);
        begun = day;
        Hours hours = calculation.definition().hours();
        if (!hours.live().isEmpty()) {
            // A tick before the first close moves nothing, but the next one is then not its window's first.
            Tape tape = underlying.tape();
            int last = tape.floor(LiveDay.nanos(day, hours.close(), hours));
            lastTickNanos = last < 0 ? Long.MIN_VALUE : tape.nanosAt(last);
        }
        if (journal.explaining()) {
            explainPeriod(day);
        }
    }

    @Override
    public void begin(LocalDate date) {
        while (begun.isBefore(date)) {
            int next = underlying.firstAdjustmentAfter(begun);
            if (next == underlying.adjustments.size()
                    || underlying.adjustments.get(next).exDate().isAfter(date)) {
                begun = date;
            } else {
                begun = underlying.adjustments.get(next).exDate();
                goEx(underlying.adjustmentsFrom(next));
            }
        }
    }

    @Override
    public void check(LocalDate lastClose, LocalDate date) {
        Currencies.faultOfUnderlying(calculation.market(), calculation.definition(), underlying.id, closeDate, date)
                .ifPresent(fault -> calculation.refuse(date, fault));
        underlying.checks.actions(lastClose, date, factor.returns());
    }

    @Override
    public void checkTicks(LiveDay day, long afterNanos, long throughNanos) {
        TickChecks.check(
                calculation,
                underlying.id,
                Bounds.ofPrice(calculation.market().facts(), underlying.id, day.date()),
                day.date(),
                Double.isNaN(lastPrice) ? period.basePrice() : lastPrice,
                afterNanos + 1,
                afterNanos,
                throughNanos);
    }

    private void goEx(List<Adjustment> ofDay) {
        Adjustment replacement = Underlyings.replacementIn(ofDay);
        List<Adjustment> due = replacement == null ? ofDay : replace(replacement);
        Underlyings.requireNotBarred(underlying, begun);
        if (!due.isEmpty()) {
            ExDate exDate = new ExDate(
                    calculation, underlying, factor.returns(), due, period.basePrice(), underlying.currency(closeDate));
            exDate.report();
            double k = period.basePrice() / exDate.price();
            period = period.withBasePrice(exDate.price());
            lastPrice /= k;
            carriedPrice /= k;
        }
    }

    /** Moves to the new underlying, and gives its own adjustments of that day. */
    private List<Adjustment> replace(Adjustment replacement) {
        underlying = new Listing(calculation, Objects.requireNonNull(replacement.other()));
        LocalDate eve = begun.minusDays(1);
        carry(eve);
        period = period.withBasePrice(carriedPrice);
        lastPrice = Double.NaN;
        journal.event(
                begun,
                Event.Kind.CORPORATE_ACTION,
                replacement.instrument(),
                replacement.workings().text() + ": its carried price " + text(carriedPrice) + " becomes the base price",
                Stream.concat(Stream.of(replacement.ref()), underlying.closeRef(closeDate).stream())
                        .toList());
        return underlying.adjustments.subList(
                underlying.firstAdjustmentAfter(eve), underlying.firstAdjustmentAfter(begun));
    }

    private void carry(LocalDate date) {
        CarriedPrice carried = CarriedPrice.on(date, underlying, factor.returns(), calculation);
        underlying.checks.requireAboveZero(underlying.lastClose(date));
        underlying.checks.joins(date, factor.returns());
        carriedPrice = carried.price();
        closeDate = carried.closeDate();
    }

    @Override
    public void readTicks(Period span, LiveDay day, LiveDay.Window window, long afterNanos, long throughNanos) {
        Tape tape = underlying.tape();
        int last = tape.floor(throughNanos);
        for (int i = tape.floor(afterNanos) + 1; i <= last && period.baseLevel() > 0; i++) {
            boolean firstOfWindow = lastTickNanos < window.startNanos();
            Tick breached = firstOfWindow ? null : breach;
            lastTickNanos = tape.nanosAt(i);
            lastPrice = tape.priceAt(i);
            breach = null;
            if (breached != null) {
                reset(span, day, List.of(breached, tape.tickAt(i)));
            } else if (period.isBreach(lastPrice)) {
                if (firstOfWindow) {
                    reset(span, day, List.of(tape.tickAt(i)));
                } else {
                    breach = tape.tickAt(i);
                }
            }
        }
    }

    private void reset(Period span, LiveDay day, List<Tick> ticks) {
        double interest = rate(span.closingDay()).on360Days();
        long days = period.days(span.lastClose(), day.date());
        double level = calculation.carry(period.levelAt(lastPrice, interest, days));
        if (level <= 0
                && !calculation.doubtEnd(
                        day.date(),
                        "The tick " + text(lastPrice) + " of " + underlying.id,
                        List.of(underlying.id),
                        underlying.tickRefs(ticks))) {
            // A survey goes on at any level, to find the later doubts too.
            level = period.baseLevel();
        }
        String cause = ticks.size() == 1
                ? "The window's first tick, " + ticks.get(0).words() + ", breached " + text(period.resetPrice())
                        + " and is itself the adjustment price."
                : "The tick " + ticks.get(0).words() + " breached " + text(period.resetPrice()) + ". The next, "
                        + ticks.get(1).words() + ", is the adjustment price.";
        journal.event(day.date(), Event.Kind.RESET, underlying.id, cause, underlying.tickRefs(ticks));
        if (journal.explaining()) {
            InterestRate read = rate(span.closingDay());
            journal.line(Journal.PERIOD, "I = " + read.wordsOn360Days() + "; d = " + days, read.facts());
            journal.line(
                    Journal.PERIOD, "level at the adjustment price = " + period.workings(lastPrice, interest, days));
            journal.line(
                    Journal.PERIOD,
                    "From here on L = " + text(level) + ", P0 = " + text(lastPrice) + ", d = 0 and Q = 0.");
        }
        period.book(journal.ledger(), lastPrice, interest, days);
        if (level > 0) {
            journal.ledger().trade(day.date(), Math.abs(factor.leverage() - period.weightAt(lastPrice, level)));
        }
        period = period.afterReset(level, lastPrice);
    }

    @Override
    public double levelAt(Period span, LiveDay day, long nanos) {
        if (period.baseLevel() <= 0) {
            return Double.NaN;
        }
        underlying.requireRunning(day.date());
        double price = Double.isNaN(lastPrice) ? period.basePrice() : lastPrice;
        return period.levelAt(price, rate(span.closingDay()).on360Days(), period.days(span.lastClose(), day.date()));
    }

    @Override
    public boolean endedInPeriod() {
        return period.baseLevel() <= 0;
    }

    @Override
    public boolean hasTickOn(LiveDay day) {
        Optional<String> otherContract =
                rolledFrom != null && day.date().equals(closeDate) ? Optional.of(rolledFrom) : nextContract(day.date());
        return day.hasTickOn(underlying.tape())
                || otherContract
                        .filter(id -> day.hasTickOn(calculation.board().tape(id)))
                        .isPresent();
    }

    @Override
    public double levelAtClose(LocalDate lastClose, LocalDate day) {
        underlying.requireRunning(day);
        if (period.baseLevel() <= 0) {
            return 0;
        }
        double price = readClose(day);
        InterestRate interest = rate(day);
        interest.report(day, calculation);
        long days = period.days(lastClose, day);
        if (journal.explaining()) {
            journal.line(Journal.LEVEL, "level = L × [1 + F × (P / P0 - 1) + ((1 - F) × I + F × c) × d / 360] - F × Q");
            boolean hasClose = closeDate.equals(day);
            journal.line(
                    Journal.LEVEL,
                    "P = " + text(price)
                            + (hasClose
                                    ? ", the close of " + underlying.id
                                    : ", which is P0: there is no official close"),
                    underlying.closeRef(hasClose ? day : null));
            journal.line(Journal.LEVEL, "I = " + interest.wordsOn360Days(), interest.facts());
            journal.line(
                    Journal.LEVEL,
                    "F = " + text(factor.leverage()) + ", c = " + Numbers.percent(factor.borrowFee()) + ", d = " + days
                            + ", Q = "
                            + (period.quantoCharge() == 0
                                    ? "0"
                                    : text(period.quantoBase()) + " × " + Numbers.percent(factor.quantoFee())
                                            + " / 360"));
            journal.line(Journal.LEVEL, "level = " + period.workings(price, interest.on360Days(), days));
        }
        period.book(journal.ledger(), price, interest.on360Days(), days);
        return period.levelAt(price, interest.on360Days(), days);
    }

    private double readClose(LocalDate day) {
        int position = underlying.closes.find(day);
        if (position < 0) {
            underlying.reportIfStale(day, period.basePrice());
            return period.basePrice();
        }
        double close = underlying.closes.valueAt(position);
        underlying.checks.requireAboveZero(position);
        underlying.checks.moves(underlying.closes.find(closeDate), position);
        if (period.isBreach(close)) {
            journal.event(
                    day,
                    Event.Kind.CLOSE_PAST_RESET_LEVEL,
                    underlying.id,
                    "The close " + text(close) + " is past the reset level " + text(period.resetPrice())
                            + ". Without all of that day's ticks, the level may differ from the official one.",
                    underlying.closeRef(day));
        }
        carriedPrice = close;
        closeDate = day;
        return close;
    }

    @Override
    public void nextPeriod(LocalDate day, double level) {
        double drifted = period.weightAt(closeDate.equals(day) ? carriedPrice : period.basePrice(), level);
        rolledFrom = null;
        if (chain != null) {
            roll(chain, day);
        }
        // Both weights have the leverage's sign. A roll sells all of the one, and buys all of the other.
        journal.ledger().trade(day, Math.abs(factor.leverage() + (rolledFrom == null ? -drifted : drifted)));
        period = period.afterClose(level, closeDate.equals(day) ? carriedPrice : period.basePrice());
        lastPrice = Double.NaN;
        breach = null;
        rate = null;
    }

    private void roll(FuturesChain contracts, LocalDate day) {
        Listing next = nextContract(day).map(id -> new Listing(calculation, id)).orElse(null);
        if (next != null
                && closeDate.equals(day)
                && next.closes.find(day) >= 0
                && !day.isAfter(contracts.lastTradingDay(underlying.id))) {
            rolledFrom = underlying.id;
            underlying = next;
            carry(day);
            journal.event(
                    day,
                    Event.Kind.ROLL,
                    next.id,
                    "Rolled out of " + rolledFrom + ". The base price is " + text(carriedPrice) + ".",
                    next.closeRef(day));
        } else if (!day.isBefore(contracts.lastTradingDay(underlying.id))) {
            throw contracts.missedRoll(underlying.id);
        }
    }

    private Optional<String> nextContract(LocalDate day) {
        return chain == null ? Optional.empty() : chain.dueOn(day, underlying.id);
    }

    private InterestRate rate(LocalDate closingDay) {
        if (rate == null) {
            rate = InterestRate.read(factor.rate(), closingDay, calculation);
        }
        return rate;
    }

    @Override
    public List<Listing> inputs(LocalDate day) {
        return Stream.concat(Stream.of(underlying), nextContract(day).map(id -> new Listing(calculation, id)).stream())
                .toList();
    }

    @Override
    public List<ComingRoll> comingRolls(@Nullable LocalDate lastClose, LocalDate from, LocalDate through) {
        return chain == null || lastClose == null
                ? List.of()
                : chain.comingRolls(underlying.id, lastClose, from, through);
    }

    @Override
    public Collection<TradingCalendar> calendars(LocalDate day) {
        return List.of(underlying.calendar(day));
    }

    @Override
    public List<Holding> holdings(LocalDate lastClose) {
        double units = factor.leverage() * period.baseLevel() / period.basePrice();
        return List.of(new Holding(underlying.id, units, period.basePrice(), 1, factor.leverage()));
    }

    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> parameters =
                new TreeMap<>(Map.of("leverage", factor.leverage(), "basePrice", period.basePrice()));
        if (factor.resetLevel() != null) {
            parameters.put("resetPrice", period.resetPrice());
        }
        return parameters;
    }

    @Override
    public void explainPeriod(LocalDate lastClose) {
        String section = "Start of the period";
        journal.line(section, "L = " + text(period.baseLevel()) + ", the level carried from the close of " + lastClose);
        journal.line(
                section,
                "P0 = " + text(period.basePrice())
                        + (closeDate.equals(lastClose)
                                ? ", the close of " + underlying.id + " on that day"
                                : ", carried: the last close of " + underlying.id + " is of " + closeDate),
                underlying.closeRef(closeDate));
    }
}
