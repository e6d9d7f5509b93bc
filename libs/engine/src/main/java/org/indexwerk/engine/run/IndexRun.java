package org.indexwerk.engine.run;

import static org.indexwerk.engine.Numbers.text;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Intraday;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.methodology.Input;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methods.Methodologies;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.ticks.LiveDay;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/**
 * The engine's third step: takes one index through time, a tick and a close at a time. It can be saved at any point
 * and resumed. After a {@link CalculationException} it is spent; resume an earlier state once the cause is mended.
 */
public final class IndexRun {
    private static final String LOW_LEVEL = "low level";
    private static final int LOW_LEVEL_STEPS = 100;

    private final Calculation calculation;
    private final IndexDefinition definition;
    private final Timeline timeline;
    private final boolean isLive;
    private final @Nullable Decision termination;
    private final Journal journal;
    private final RunListener listener;
    private final Calculator calculator;

    private final Set<String> warnedOf;
    private Calculator.@Nullable Period period;
    private long throughNanos;
    private long closeNanos;
    private boolean terminated;
    // The version of the definition in which no contradiction was found, or 0.
    private int soundVersion;
    private @Nullable LiveDay liveDay;
    private @Nullable Breakdown breakdown;

    // The window that the run stands in. Thousands of runs move on by one second at a time, and look at nothing else.
    private LiveDay.@Nullable Window window;
    private long windowLimitNanos = Long.MIN_VALUE;
    private long nextLevelNanos;
    private long everyNanos;
    private IndexDefinition liveVersion;

    /** From {@link IndexState#NOT_STARTED}, the first close is the start level. A {@link Backtest} is a run of its own. */
    public IndexRun(
            IndexDefinition definition, IndexState state, Market market, TickBoard ticks, RunListener listener) {
        this.definition = definition;
        this.listener = listener;
        liveVersion = definition;
        timeline = Timeline.of(definition, market.facts());
        termination = timeline.termination().orElse(null);
        isLive = !definition.hours().live().isEmpty();
        journal = new Journal(listener);
        journal.ledger().restore(state.ledger());
        calculation = new Calculation(
                definition,
                timeline,
                market,
                CalculationDays.of(definition, market.facts(), market.definitions()),
                ticks,
                journal,
                new InnerHoldings(market));
        warnedOf = new TreeSet<>(state.warnedOf());
        calculator = timeline.decisions().isEmpty()
                ? Methodologies.of(definition.methodology()).calculator(calculation, state.lastClose(), state.method())
                : new DecidedCalculator(calculation, state, () -> warnedOf.remove(LOW_LEVEL));
        terminated = state.terminated();
        if (state.lastClose() != null) {
            enterPeriod(state.lastClose());
        }
        throughNanos = state.throughNanos();
    }

    public IndexState state() {
        if (period == null) {
            return IndexState.NOT_STARTED;
        }
        return new IndexState(
                period.lastClose(),
                throughNanos,
                terminated,
                List.copyOf(warnedOf),
                calculator.save(),
                calculator instanceof DecidedCalculator decided ? decided.progress() : null,
                journal.ledger().save());
    }

    /** The day that closes next: {@link Timeline#NEVER} while a suspension has no end. */
    public LocalDate nextDay() {
        return period == null ? definition.startDate() : period.closingDay();
    }

    /** By the hours that hold on the {@linkplain #nextDay next day}. */
    public Instant nextCloseTime() {
        return closeTime(nextDay());
    }

    /** Those of the intraday levels that it is giving. */
    public int intradayDecimals() {
        return liveVersion.decimals();
    }

    public boolean isTerminated() {
        return terminated;
    }

    /**
     * Takes the ticks and gives the intraday levels up to and including {@code nanos}, but never past the next close
     * time. The board must hold every tick up to there.
     */
    public void advanceTo(long nanos, Intraday levels) {
        if (nanos <= windowLimitNanos) {
            advanceInWindow(nanos, levels);
        } else if (period != null && !terminated && isLive) {
            advanceAcrossWindows(Math.min(nanos, closeNanos), levels);
        }
    }

    private void advanceAcrossWindows(long limit, Intraday levels) {
        while (throughNanos < limit) {
            LiveDay day = liveDay;
            if (day == null || day.lastNanos() <= throughNanos) {
                day = LiveDay.at(throughNanos + 1, timeline, calculation.days());
                liveDay = day;
                liveVersion = timeline.on(day.date());
                everyNanos = liveVersion.hours().every().toNanos();
            }
            long end = Math.min(limit, day.lastNanos());
            windowLimitNanos = Long.MIN_VALUE;
            for (LiveDay.Window next : day.windows()) {
                if (next.startNanos() <= end && next.endNanos() > throughNanos) {
                    begin(day.date());
                    window = next;
                    windowLimitNanos = Math.min(next.endNanos(), closeNanos);
                    nextLevelNanos = next.startNanos();
                    throughNanos = Math.max(throughNanos, next.startNanos() - 1);
                    if (!calculation.market().facts().ticks().isEmpty()) {
                        calculator.checkTicks(day, throughNanos, windowLimitNanos);
                    }
                    advanceInWindow(Math.min(end, next.endNanos()), levels);
                }
            }
            throughNanos = end;
        }
    }

    /** Applies the actions up to a date on which a level is about to be given, and checks what any such level rests on. */
    private void begin(LocalDate date) {
        checkRules(date);
        calculator.begin(date);
        calculator.check(Objects.requireNonNull(period).lastClose(), date);
    }

    private void checkRules(LocalDate date) {
        Timeline.Version version = timeline.versionOn(date);
        if (version.number() != soundVersion) {
            List<InvalidValueException> faults =
                    version.definition().methodology().contradictions();
            faults.forEach(fault -> calculation.refuse(date, String.valueOf(fault.getMessage())));
            soundVersion = faults.isEmpty() ? version.number() : 0;
        }
    }

    private void advanceInWindow(long end, Intraday levels) {
        if (end <= throughNanos) {
            return;
        }
        Calculator.Period current = Objects.requireNonNull(period);
        LiveDay day = Objects.requireNonNull(liveDay);
        LiveDay.Window open = Objects.requireNonNull(window);
        if (levels == Intraday.ALWAYS || (levels == Intraday.ON_TICK_DATES && calculator.hasTickOn(day))) {
            if (nextLevelNanos <= throughNanos) {
                nextLevelNanos += ((throughNanos - nextLevelNanos) / everyNanos + 1) * everyNanos;
            }
            for (; nextLevelNanos <= end; nextLevelNanos += everyNanos) {
                long instant = nextLevelNanos;
                calculator.readTicks(current, day, open, throughNanos, instant);
                throughNanos = instant;
                double level = calculator.levelAt(current, day, instant);
                if (!Double.isNaN(level)) {
                    listener.intraday(instant, liveVersion.round(Math.max(0, finite(level))));
                }
            }
        }
        if (throughNanos < end) {
            calculator.readTicks(current, day, open, throughNanos, end);
            throughNanos = end;
        }
    }

    /** Closes the {@linkplain #nextDay next day}, carrying what is missing. Ticks not yet taken are taken first. */
    public Close close() {
        if (terminated) {
            throw new IllegalStateException(definition.id() + " has been terminated.");
        }
        LocalDate day = nextDay();
        if (day.equals(Timeline.NEVER)) {
            throw new IllegalStateException(definition.id() + " is suspended.");
        }
        Close close = period == null ? start(day) : closePeriod(period.lastClose(), day);
        warnOfUnknownYear(calculation.days().calendars(), day);
        warnOfUnknownYear(calculator.calendars(day), day);
        throughNanos = isLive ? TickSeries.epochNanos(closeTime(day)) : Long.MIN_VALUE;
        enterPeriod(day);
        reportSuspensions(day);
        breakdown = journal.ledger().takeBreakdown();
        return close;
    }

    /** That of the last close, once, if its listener {@linkplain RunListener#attributes attributes}. A start has none. */
    public @Nullable Breakdown takeBreakdown() {
        Breakdown taken = breakdown;
        breakdown = null;
        return taken;
    }

    private Close start(LocalDate day) {
        if (!calculation.days().contains(day)) {
            throw new CalculationException("It starts on " + day + ", which is no calculation day. Start on "
                    + calculation.days().after(day) + ", or change the calendar.");
        }
        checkRules(day);
        Close close = publish(day, definition.startLevel());
        double carried = calculation.carry(close.unrounded());
        if (carried <= 0) {
            throw new CalculationException("The start level rounds to zero. Raise it, or raise decimals.");
        }
        journal.ledger().close(day, carried);
        calculator.start(day, carried);
        warnOfLowLevel(day, carried);
        return close;
    }

    private Close closePeriod(LocalDate lastClose, LocalDate day) {
        advanceTo(Long.MAX_VALUE, Intraday.NONE);
        windowLimitNanos = Long.MIN_VALUE;
        begin(day);
        double level = finite(calculator.levelAtClose(lastClose, day));
        if (journal.takeLackedClose()) {
            checkSkipped(day);
        }
        double carried = calculation.on(day).carry(level);
        if (carried <= 0 && !calculator.endedInPeriod() && !isEndConfirmed(day)) {
            // A survey goes on at any level, to find the later doubts too.
            level = definition.startLevel();
            carried = level;
        }
        journal.ledger().close(day, carried);
        if (carried <= 0) {
            terminated = true;
            journal.event(
                    day,
                    Event.Kind.TERMINATED,
                    "",
                    "The level fell to zero or below, so the index closes at zero and ends.",
                    List.of());
            return new Close(day, 0, 0, Close.Status.TERMINATED);
        }
        Close close = publish(day, level);
        if (termination != null && isLastDay(day)) {
            terminated = true;
            journal.event(
                    day, Event.Kind.TERMINATED, "", DecisionWording.text(termination), List.of(termination.ref()));
            return new Close(day, close.level(), level, Close.Status.TERMINATED);
        }
        calculator.nextPeriod(day, carried);
        warnOfLowLevel(day, carried);
        return close;
    }

    private void checkSkipped(LocalDate day) {
        List<? extends Input> inputs = calculator.inputs(day);
        if (inputs.stream().allMatch(input -> input.closeOn(day).isEmpty())) {
            inputs.forEach(input -> input.isSkipped(day));
        }
    }

    private boolean isEndConfirmed(LocalDate day) {
        List<? extends Input> inputs = calculator.inputs(day);
        List<String> ids = inputs.stream().map(Input::id).toList();
        OptionalDouble close = inputs.size() == 1 ? inputs.get(0).closeOn(day) : OptionalDouble.empty();
        return close.isPresent()
                ? calculation.doubtEnd(
                        day,
                        "The close " + text(close.getAsDouble()) + " of " + ids.get(0),
                        ids,
                        inputs.get(0).closeRef(day))
                : calculation.doubtEnd(day, "The prices", ids, List.of());
    }

    private boolean isLastDay(LocalDate day) {
        return termination != null && !day.isBefore(termination.effective());
    }

    /** At the last close before it, since no day may follow on which to say it. */
    private void reportSuspensions(LocalDate day) {
        for (Timeline.Pause pause : calculation.days().pauses()) {
            if (!terminated && pause.from().isAfter(day) && !pause.from().isAfter(nextDay())) {
                Decision decision = pause.decision();
                String subject = decision.index().equals(definition.id()) ? "" : decision.index();
                journal.event(
                        day, Event.Kind.SUSPENDED, subject, DecisionWording.text(decision), List.of(decision.ref()));
            }
        }
    }

    private Close publish(LocalDate day, double unrounded) {
        int places = timeline.on(day).decimals();
        if (!Numbers.fits(unrounded, places)) {
            calculation.refuse(
                    day,
                    "With " + places
                            + " decimals the level needs more than the 15 digits that can be calculated exactly. Lower decimals, or rescale the index.");
        }
        if (journal.explaining()) {
            journal.line(
                    Journal.LEVEL,
                    (period == null ? "The start level is " : "Rounded to " + places + " decimals: ")
                            + timeline.on(day).published(unrounded));
        }
        return new Close(
                day,
                timeline.on(day).round(unrounded),
                unrounded,
                definition.isBacktest(day) ? Close.Status.BACKTEST : Close.Status.OFFICIAL);
    }

    private void enterPeriod(LocalDate lastClose) {
        period = new Calculator.Period(lastClose, calculation.days().after(lastClose));
        if (isLive) {
            closeNanos = TickSeries.epochNanos(closeTime(period.closingDay()));
        }
    }

    private Instant closeTime(LocalDate day) {
        return timeline.on(day).hours().closeTime(day);
    }

    private static double finite(double level) {
        if (!Double.isFinite(level)) {
            throw new CalculationException(
                    "The level is too large to be a number. Look for a price or a ratio that is far off.");
        }
        return level;
    }

    private void warnOfLowLevel(LocalDate day, double carried) {
        IndexDefinition rules = timeline.on(day);
        if (rules.carry() == Carry.ROUNDED
                && Math.rint(carried * Math.pow(10, rules.decimals())) < LOW_LEVEL_STEPS
                && warnedOf.add(LOW_LEVEL)) {
            journal.event(
                    day,
                    Event.Kind.LOW_LEVEL,
                    "",
                    "At " + Numbers.text(carried)
                            + " the rounded carry distorts the returns. Raise decimals, carry unrounded, or rescale it.",
                    List.of());
        }
    }

    private void warnOfUnknownYear(Collection<TradingCalendar> calendars, LocalDate day) {
        for (TradingCalendar calendar : calendars) {
            if (!calendar.knows(day.getYear()) && warnedOf.add("calendar " + calendar.name() + " " + day.getYear())) {
                journal.event(
                        day,
                        Event.Kind.UNKNOWN_CALENDAR_YEAR,
                        calendar.name(),
                        "The holidays of " + calendar.name() + " in " + day.getYear()
                                + " are not on record, so its usual rules are assumed. List them in calendars/"
                                + calendar.name() + ".csv.",
                        List.of());
            }
        }
    }

    /** Closes the next day as {@link #close} does, and gives the workings. Intraday levels must not have been taken. */
    public Explanation explainClose() {
        LocalDate day = nextDay();
        journal.startExplaining();
        if (period != null) {
            calculator.explainPeriod(period.lastClose());
        }
        close();
        return new Explanation(definition.id(), day, journal.sections());
    }

    /** What the next close still lacks. Once an input has a close of that day, this applies the day's actions. */
    public Readiness readiness() {
        LocalDate day = nextDay();
        LocalDate newest = calculation.market().newestCloseOf(definition).orElse(null);
        if (period != null && newest != null && !newest.isBefore(day) && (!isLive || throughNanos == closeNanos)) {
            calculator.begin(day);
        }
        List<? extends Input> inputs = calculator.inputs(day);
        Set<String> missing = new LinkedHashSet<>();
        inputs.stream()
                .filter(input -> input.owesClose(day))
                .forEach(input -> missing.add("the close of " + input.id()));
        boolean anyOpen = inputs.stream().anyMatch(input -> input.calendar(day).isOpen(day));
        missing.addAll(calculator.missingBesidesCloses(day));
        if (period != null) {
            missing.addAll(calculation.missingRates(day));
        }
        // An index that reads no price has nothing but its rate to go by, so that is never carried at the cut-off.
        anyOpen |= inputs.isEmpty() && !missing.isEmpty();
        if (anyOpen && missing.isEmpty() && (newest == null || newest.isBefore(day))) {
            missing.add("a close of any input");
        }
        String review = calculator
                .missingReview(day)
                .filter(dates -> !isLastDay(day))
                .map(dates -> "the selection of " + dates.selectionDay())
                .orElse(null);
        List<String> awaited = calculation.awaitedSources(calculator, day, period != null);
        return new Readiness(day, closeTime(day), List.copyOf(missing), awaited, review, anyOpen, newest);
    }

    /** What it holds after the last close and that day's adjustment. Nothing once it is terminated. */
    public List<Holding> holdings() {
        return period == null || terminated ? List.of() : calculator.holdings(period.lastClose());
    }

    /**
     * A basket's coming adjustment at the last close's prices, once its members are settled. Ask before the next day
     * has begun. Throws a {@link CalculationException} if the adjustment could not be made.
     */
    public Optional<ProForma> proForma() {
        return period != null && !terminated ? calculator.proForma(period.lastClose()) : Optional.empty();
    }

    /** The moves into other futures contracts from {@code from} through {@code through}, and what stands in their way. */
    public List<ComingRoll> comingRolls(LocalDate from, LocalDate through) {
        return calculator.comingRolls(period == null ? null : period.lastClose(), from, through);
    }

    /** Applies the corporate actions up to the next day, and gives what it then holds, at the last close's FX. */
    public List<Holding> openNextDay() {
        if (period != null && !terminated) {
            calculator.begin(period.closingDay());
        }
        return holdings();
    }

    /** The figures that describe it after the last close, such as {@code basePrice} or {@code exposure}. */
    public Map<String, Double> parameters() {
        return period == null || terminated ? Map.of() : calculator.parameters();
    }
}
