package org.indexwerk.engine.parts;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.methodology.Method;
import org.indexwerk.engine.ticks.LiveDay;
import org.jspecify.annotations.Nullable;

/** Calculates any {@link Overlay}: it finds the underlying's return, the days and the rate, and the rules do the rest. */
public final class OverlayCalculator implements Calculator {
    private final Calculation calculation;
    private final Overlay rules;
    private final Journal journal;
    private final PlainUnderlying underlying;
    private double level;
    private double price;
    // Every intraday level of a day asks for the same rate.
    private @Nullable InterestRate rate;
    private LocalDate rateDay = LocalDate.MIN;

    private OverlayCalculator(Calculation calculation, Overlay rules, @Nullable OverlayState state) {
        this.calculation = calculation;
        this.rules = rules;
        journal = calculation.journal();
        underlying = new PlainUnderlying(calculation, rules.underlying());
        if (state != null) {
            level = state.level();
            price = state.price();
        }
    }

    public static <R extends Overlay> Method<R, OverlayState> method(Class<R> type) {
        return new Method<>(
                type,
                OverlayState.class,
                (calculation, rules, lastClose, state) -> new OverlayCalculator(calculation, rules, state));
    }

    @Override
    public void start(LocalDate day, double startLevel) {
        underlying.check(day, day);
        level = startLevel;
        price = underlying.close(day);
    }

    @Override
    public void check(LocalDate lastClose, LocalDate date) {
        underlying.check(lastClose, date);
    }

    @Override
    public double levelAtClose(LocalDate lastClose, LocalDate day) {
        double before = price * underlying.followRescaling(lastClose, day);
        double now = underlying.close(day);
        Overlay.Step step = step(lastClose, day, now / before);
        step.rate().report(day, calculation);
        double close = rules.level(step);
        if (journal.explaining()) {
            journal.line(
                    Journal.LEVEL,
                    "R = U(t) / U(p) = " + text(now) + " / " + text(before) + " = " + text(step.ratio())
                            + ", with the close of " + underlying.id() + " on " + underlying.closeDate(day),
                    underlying.closeRef(day));
            journal.line(
                    Journal.LEVEL,
                    (rules.rate() == null ? "" : "rate = " + step.rate().words() + "; ") + "d = " + step.days(),
                    step.rate().facts());
            journal.line(Journal.LEVEL, "level = " + rules.workings(step) + " = " + text(close));
        }
        journal.ledger().book(Gain.Source.UNDERLYING, level * (step.ratio() - 1));
        journal.ledger()
                .book(rules.rate() == null ? Gain.Source.FEES : Gain.Source.FINANCING, close - level * step.ratio());
        price = now;
        return close;
    }

    private Overlay.Step step(LocalDate lastClose, LocalDate day, double ratio) {
        if (rate == null || !rateDay.equals(day)) {
            rate = InterestRate.read(rules.rate(), day, calculation);
            rateDay = day;
        }
        return new Overlay.Step(level, ratio, ChronoUnit.DAYS.between(lastClose, day), rate);
    }

    @Override
    public void nextPeriod(LocalDate day, double carried) {
        level = carried;
    }

    @Override
    public double levelAt(Period period, LiveDay day, long nanos) {
        return rules.level(
                step(period.lastClose(), day.date(), underlying.ratioAt(day, nanos, period.lastClose(), price)));
    }

    @Override
    public boolean hasTickOn(LiveDay day) {
        return underlying.hasTickOn(day);
    }

    @Override
    public void checkTicks(LiveDay day, long afterNanos, long throughNanos) {
        underlying.checkTicks(day, price, afterNanos, throughNanos);
    }

    @Override
    public OverlayState save() {
        return new OverlayState(level, price);
    }

    @Override
    public String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces) {
        underlying.check(lastClose, lastClose);
        price = underlying.pastClose(lastClose, lastClose);
        return "";
    }

    @Override
    public List<Listing> inputs(LocalDate day) {
        return List.of(underlying.listing());
    }

    @Override
    public List<Holding> holdings(LocalDate lastClose) {
        return List.of(new Holding(underlying.id(), level / price, price, 1, 1));
    }

    @Override
    public void explainPeriod(LocalDate lastClose) {
        journal.line(
                "The day before",
                "On " + lastClose + ": L(p) = " + text(level) + ", U(p) = " + text(price),
                underlying.closeRef(lastClose));
    }
}
