package org.indexwerk.engine.run;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.DoubtException;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.statistics.Trading;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/**
 * The days before an index's start: a run of its own from {@code backtestFrom} to the start date, on closes only and
 * with unrounded carry, scaled so that it ends at the start level.
 */
public final class Backtest {
    private final IndexDefinition index;
    private final Market market;
    private final List<Close> closes = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final Map<ReviewDates, LocalDate> adjustmentDays = new HashMap<>();
    private final Trading.Builder trading = new Trading.Builder();
    private double scale = 1;

    /** Runs it. It is empty for an index without {@code backtestFrom}. */
    public Backtest(IndexDefinition index, Market market) {
        this.index = index;
        this.market = market;
        if (index.backtestFrom() != null) {
            calculate();
        }
    }

    private void calculate() {
        IndexRun run = newRun(new RunListener() {
            @Override
            public void event(Event event) {
                if (event.date().isBefore(index.startDate())) {
                    events.add(event);
                }
            }

            @Override
            public void adjusted(ReviewDates review, LocalDate day) {
                adjustmentDays.put(review, day);
            }

            @Override
            public void traded(LocalDate day, double turnover) {
                if (day.isBefore(index.startDate())) {
                    trading.traded(day, turnover);
                }
            }

            @Override
            public void charged(LocalDate day, double costs) {
                trading.charged(day, costs);
            }
        });
        while (!run.nextDay().isAfter(index.startDate())) {
            Close close = closeOf(run);
            scale = index.startLevel() / close.unrounded();
            if (close.date().isBefore(index.startDate())) {
                closes.add(close);
            }
        }
        closes.replaceAll(close -> {
            double unrounded = close.unrounded() * scale;
            return new Close(close.date(), index.round(unrounded), unrounded, Close.Status.BACKTEST);
        });
    }

    private static Close closeOf(IndexRun run) {
        LocalDate day = run.nextDay();
        Close close;
        try {
            close = run.close();
        } catch (DoubtException inDoubt) {
            throw inDoubt;
        } catch (CalculationException e) {
            throw new CalculationException("The backtest fails on " + day + ". " + e.getMessage(), e.facts());
        }
        if (run.isTerminated()) {
            throw new CalculationException("The backtest reaches zero on " + day
                    + ", so it cannot be scaled to the start level. Move backtestFrom past that date.");
        }
        return close;
    }

    public List<Close> closes() {
        return Collections.unmodifiableList(closes);
    }

    public List<Event> events() {
        return Collections.unmodifiableList(events);
    }

    /** The day on which each review took effect. */
    public Map<ReviewDates, LocalDate> adjustmentDays() {
        return Collections.unmodifiableMap(adjustmentDays);
    }

    /** What it has traded and been charged, for the index proper to go on with. */
    Trading.Builder trading() {
        return trading;
    }

    /** Runs it again for that listener, through the close of the start date. */
    void replay(RunListener listener) {
        IndexRun run = newRun(listener);
        while (!run.nextDay().isAfter(index.startDate())) {
            run.close();
        }
    }

    /** Runs it again, and gives each day's holdings, scaled like the levels. */
    public void holdings(BiConsumer<LocalDate, List<Holding>> consumer) {
        IndexRun run = newRun(RunListener.NONE);
        while (run.nextDay().isBefore(index.startDate())) {
            LocalDate day = run.close().date();
            consumer.accept(day, scaled(run.holdings()));
        }
    }

    /** One day of a backtest, as it is published. */
    public interface Days {
        void accept(LocalDate day, List<Holding> holdings, @Nullable Breakdown breakdown);
    }

    /** As {@link #holdings}, with each day's breakdown. Returns that of the start date, on which the index trades nothing. */
    public Breakdown breakDown(Days days) {
        IndexRun run = newRun(RunListener.ATTRIBUTING);
        while (run.nextDay().isBefore(index.startDate())) {
            LocalDate day = run.close().date();
            days.accept(day, scaled(run.holdings()), run.takeBreakdown());
        }
        run.close();
        Breakdown start = run.takeBreakdown();
        return new Breakdown(start == null ? List.of() : start.gains(), 0, List.of());
    }

    private List<Holding> scaled(List<Holding> holdings) {
        return holdings.stream().map(held -> held.scaled(scale)).toList();
    }

    /** The workings of one of its {@link #closes}. */
    public Explanation explain(Close close) {
        IndexRun run = newRun(RunListener.NONE);
        while (run.nextDay().isBefore(close.date())) {
            run.close();
        }
        List<Explanation.Section> sections = new ArrayList<>(run.explainClose().sections());
        sections.add(new Explanation.Section(
                "Backtest",
                List.of(
                        new Explanation.Line(
                                "The figures above are unscaled. The backtest ends on " + index.startDate() + " at "
                                        + Numbers.text(index.startLevel() / scale) + ", and is scaled to end at "
                                        + Numbers.text(index.startLevel()) + ".",
                                List.of()),
                        new Explanation.Line(
                                "level = " + Numbers.text(close.unrounded() / scale) + " × " + Numbers.text(scale)
                                        + " = " + Numbers.text(close.unrounded()) + ", published as "
                                        + index.published(close.unrounded()),
                                List.of())),
                List.of(),
                List.of()));
        return new Explanation(index.id(), close.date(), sections);
    }

    private IndexRun newRun(RunListener listener) {
        Hours hours = index.hours();
        IndexDefinition unscaled = new IndexDefinition(
                index.id(),
                index.name(),
                index.identifiers(),
                index.currency(),
                index.firstDate(),
                index.startLevel(),
                null,
                null,
                index.calendar(),
                index.decimals(),
                Carry.UNROUNDED,
                new Hours(hours.zone(), List.of(), hours.every(), hours.close()),
                index.methodology(),
                index.committee(),
                index.rounding(),
                index.variantOf());
        return new IndexRun(unscaled, IndexState.NOT_STARTED, market, TickBoard.empty(), listener);
    }
}
