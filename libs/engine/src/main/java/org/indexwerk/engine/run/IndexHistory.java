package org.indexwerk.engine.run;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.DoubtException;
import org.indexwerk.engine.doubts.Survey;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Intraday;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.statistics.Trading;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/** One index from its first day to its last, on a market that has all of its facts. */
public final class IndexHistory implements RunListener {
    private final IndexDefinition definition;
    private final Market market;
    private final Function<String, TickSeries> ticks;
    private final List<Close> closes = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final TickSeries.Builder intraday = new TickSeries.Builder();
    private final Map<ReviewDates, LocalDate> adjustmentDays = new HashMap<>();
    private final Deque<Standing.Span> liveFeed = new ArrayDeque<>();
    private Trading.Builder trading = new Trading.Builder();
    private @Nullable LongSupplier ticksThrough;
    private long heldBackAfterNanos = Long.MAX_VALUE;
    private IndexResult.@Nullable Failure failure;

    /** {@code ticks} gives those of an instrument, a currency pair or an inner index. */
    public IndexHistory(IndexDefinition definition, Market market, Function<String, TickSeries> ticks) {
        this.definition = definition;
        this.market = market;
        this.ticks = ticks;
    }

    /** Gives intraday levels as a platform did: throughout the live feed, and after the last close up to an instant. */
    void follow(List<Standing.Span> spans, @Nullable LongSupplier lastNanos) {
        liveFeed.addAll(spans);
        ticksThrough = lastNanos;
    }

    /** The instant at which its intraday levels broke off, if it was still running then. */
    long heldBackAfterNanos() {
        return heldBackAfterNanos;
    }

    /** Calculates through {@code to}, or through the newest close of any input. A failure ends it, and is kept. */
    void calculate(@Nullable LocalDate to, Consumer<LocalDate> progress) {
        LocalDate day = definition.firstDate();
        try {
            LocalDate last = to != null ? to : market.newestCloseOf(definition).orElse(definition.startDate());
            if (last.isBefore(definition.startDate())) {
                return;
            }
            Backtest backtest = new Backtest(definition, market);
            closes.addAll(backtest.closes());
            events.addAll(backtest.events());
            adjustmentDays.putAll(backtest.adjustmentDays());
            trading = backtest.trading();
            day = definition.startDate();
            IndexRun run = newRun(this);
            while (!day.isAfter(last) && !day.equals(Timeline.NEVER) && !run.isTerminated()) {
                advance(run, Long.MAX_VALUE);
                closes.add(run.close());
                progress.accept(day);
                day = run.nextDay();
            }
            long end = advance(run, ticksThrough == null ? startOf(last.plusDays(1)) - 1 : ticksThrough.getAsLong());
            heldBackAfterNanos = run.isTerminated() ? Long.MAX_VALUE : end;
        } catch (CalculationException e) {
            LocalDate failed = day;
            failure = new IndexResult.Failure(
                    failed, Objects.requireNonNull(e.getMessage()), e.facts(), e instanceof DoubtException);
            events.removeIf(event -> !event.date().isBefore(failed));
        }
    }

    /** Takes the ticks up to {@code nanos} or the next close time, and returns which. */
    private long advance(IndexRun run, long nanos) {
        if (definition.hours().live().isEmpty()) {
            return Long.MAX_VALUE;
        }
        long end = Math.min(nanos, TickSeries.epochNanos(run.nextCloseTime()));
        for (Standing.Span span = liveFeed.peek(); span != null; span = liveFeed.peek()) {
            long through = TickSeries.epochNanos(span.through());
            run.advanceTo(Math.min(end, TickSeries.epochNanos(span.after())), Intraday.ON_TICK_DATES);
            run.advanceTo(Math.min(end, through), Intraday.ALWAYS);
            if (through > end) {
                break;
            }
            liveFeed.remove();
        }
        run.advanceTo(end, Intraday.ON_TICK_DATES);
        return end;
    }

    /** Calculates through {@code last}, and gives the intraday levels. */
    public TickSeries intradayThrough(LocalDate last) {
        calculate(last, day -> {});
        return intraday.build();
    }

    IndexResult result(Function<Map<ReviewDates, LocalDate>, List<IndexResult.Selection>> selections) {
        events.sort(Comparator.comparing(Event::date));
        TickSeries levels =
                failure == null ? intraday.build() : intraday.build().before(startOf(failure.date()));
        return new IndexResult(
                Timeline.of(definition, market.facts()),
                Collections.unmodifiableList(closes),
                levels,
                List.copyOf(events),
                selections.apply(adjustmentDays),
                trading.build(),
                failure);
    }

    /** Gives the holdings after each close up to {@code last}, which must be one that can be calculated. */
    public void holdings(LocalDate last, BiConsumer<LocalDate, List<Holding>> consumer) {
        if (definition.backtestFrom() != null) {
            new Backtest(definition, market).holdings((day, holdings) -> {
                if (!day.isAfter(last)) {
                    consumer.accept(day, holdings);
                }
            });
        }
        if (!last.isBefore(definition.startDate())) {
            IndexRun run = newRun(RunListener.NONE);
            while (!run.nextDay().isAfter(last) && !run.isTerminated()) {
                consumer.accept(run.close().date(), run.holdings());
            }
        }
    }

    /** Gives the gains of each close up to {@code last}, which must be one that can be calculated, and of all the backtest. */
    void gains(LocalDate last, BiConsumer<LocalDate, List<Gain>> consumer) {
        RunListener listener = new RunListener() {
            @Override
            public boolean attributes() {
                return true;
            }

            @Override
            public void gained(LocalDate day, List<Gain> gains) {
                consumer.accept(day, gains);
            }
        };
        if (definition.backtestFrom() != null) {
            new Backtest(definition, market).replay(listener);
        }
        IndexRun run = newRun(listener);
        while (!run.nextDay().isAfter(last) && !run.isTerminated()) {
            run.close();
        }
    }

    /** The workings of a close that this market gives, calculated on from a state before it. */
    public Explanation explain(Close close, IndexState from) {
        if (close.date().isBefore(definition.startDate())) {
            return new Backtest(definition, market).explain(close);
        }
        IndexRun run = new IndexRun(definition, from, market, new TickBoard(ticks), RunListener.NONE);
        while (run.nextDay().isBefore(close.date()) && !run.isTerminated()) {
            run.close();
        }
        if (run.isTerminated() || !run.nextDay().equals(close.date())) {
            throw new CalculationException(
                    "These facts give " + definition.id() + " no close on " + close.date() + ".");
        }
        return run.explainClose();
    }

    /** The doubts that the index meets from that state on, as far as the closes go and no error stops it. */
    public List<Doubt> doubtsAfter(IndexState from) {
        Survey survey = new Survey();
        Market surveyed = market.surveyedBy(survey);
        LocalDate last = market.newestCloseOf(definition).orElse(LocalDate.MIN);
        try {
            if (from.lastClose() == null) {
                new Backtest(definition, surveyed).closes();
            }
            IndexRun run = new IndexRun(definition, from, surveyed, new TickBoard(ticks), RunListener.NONE);
            while (!run.isTerminated() && !run.nextDay().isAfter(last)) {
                run.close();
            }
        } catch (CalculationException reportedWhenItIsReached) {
            return confirmable(survey);
        }
        return confirmable(survey);
    }

    private List<Doubt> confirmable(Survey survey) {
        return survey.of(definition.id()).stream().filter(Doubt::isConfirmable).toList();
    }

    private IndexRun newRun(RunListener listener) {
        return new IndexRun(definition, IndexState.NOT_STARTED, market, new TickBoard(ticks), listener);
    }

    private long startOf(LocalDate date) {
        return definition.hours().live().isEmpty()
                ? 0
                : TickSeries.epochNanos(
                        date.atStartOfDay(definition.hours().zone()).toInstant());
    }

    @Override
    public void event(Event event) {
        events.add(event);
    }

    @Override
    public void intraday(long epochNanos, double level) {
        intraday.add(epochNanos, level);
    }

    @Override
    public void adjusted(ReviewDates review, LocalDate day) {
        adjustmentDays.put(review, day);
    }

    @Override
    public void traded(LocalDate day, double turnover) {
        trading.traded(day, turnover);
    }

    @Override
    public void charged(LocalDate day, double costs) {
        trading.charged(day, costs);
    }
}
