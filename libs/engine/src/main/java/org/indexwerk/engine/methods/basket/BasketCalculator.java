package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.parts.TickChecks;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.ticks.LiveDay;
import org.jspecify.annotations.Nullable;

/** A basket: the sum of its members, and the adjustments that set their units. */
final class BasketCalculator implements Calculator {
    private final Calculation calculation;
    private final Basket basket;
    private final Journal journal;
    private final BasketFx rates;
    private final Members members;
    private final Adjuster adjuster;
    private final CashAccount cash;
    private final Rebalancing rebalancing;
    private int stepsDone;
    private LocalDate begun = LocalDate.MIN;
    private LocalDate readThrough = LocalDate.MIN;
    private @Nullable LiveBasket live;

    BasketCalculator(
            Calculation calculation, Basket basket, @Nullable LocalDate lastClose, @Nullable BasketState state) {
        this.calculation = calculation;
        this.basket = basket;
        journal = calculation.journal();
        rates = new BasketFx(calculation);
        members = new Members(calculation, basket, rates);
        cash = new CashAccount(
                calculation, basket.rate(), state == null ? 0 : Objects.requireNonNullElse(state.cash(), 0.0));
        rebalancing = new Rebalancing(calculation, basket, members, cash);
        adjuster = new Adjuster(calculation, basket, members, lastClose, state == null ? null : state.waiting());
        if (state != null) {
            members.restore(state);
            stepsDone = Objects.requireNonNullElse(state.stepsDone(), 0);
            begun = state.begun();
            readThrough = state.readThrough();
        }
    }

    @Override
    public BasketState save() {
        // Between closes a member may have read further than the others, which a resumed run could not know.
        if (begun.isAfter(readThrough)) {
            readUpTo(begun);
        }
        return new BasketState(
                members.all().stream().map(Member::state).toList(),
                begun,
                readThrough,
                adjuster.waiting(),
                stepsDone == 0 ? null : stepsDone,
                cash.balance == 0 ? null : cash.balance,
                members.divisor());
    }

    /** Fixed weights that change are set at once. A selection's rules wait for the next review. */
    @Override
    public String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces) {
        Basket old = (Basket) before.methodology();

        if (!(basket.members() instanceof Basket.Fixed)
                || (old.members().equals(basket.members()) && Objects.equals(old.maxWeight(), basket.maxWeight()))) {
            return "";
        }
        double level = calculation.on(lastClose).carry(members.value(lastClose) + cash.balance);
        ReviewDates now = new ReviewDates(lastClose, lastClose);
        members.bookValues(1, lastClose);
        rebalancing.apply(adjuster.target(now, lastClose), now, lastClose, level, 1, false);
        members.bookValues(-1, lastClose);
        return " The new weights are set at the prices of " + lastClose + ".";
    }

    @Override
    public void start(LocalDate day, double level) {
        ReviewDates dates = new ReviewDates(day, day);
        adjust(dates, adjuster.target(dates, day), day, level, true);
        members.bookValues(-1, day);
        begun = day;
        readThrough = day;
        members.check(day, day);
        rates.check(day.minusDays(1), day);
    }

    @Override
    public void check(LocalDate lastClose, LocalDate date) {
        members.check(lastClose, date);
    }

    @Override
    public void checkTicks(LiveDay day, long afterNanos, long throughNanos) {
        Facts facts = calculation.market().facts();
        for (Member member : members.all()) {
            String id = member.listing.id;
            if (facts.ticks().containsKey(id) && !member.isFrozenAfter(Series.epochDay(day.date()))) {
                double before = member.price * member.inCurrencyOf(day.date());
                TickChecks.check(
                        calculation,
                        id,
                        Bounds.ofPrice(facts, id, day.date()),
                        day.date(),
                        before,
                        day.firstNanos(),
                        afterNanos,
                        throughNanos);
            }
        }
        rates.checkTicks(day, afterNanos, throughNanos);
    }

    @Override
    public void begin(LocalDate date) {
        if (date.isAfter(begun)) {
            members.goExThrough(date);
            begun = date;
        }
    }

    @Override
    public double levelAtClose(LocalDate lastClose, LocalDate day) {
        cash.close(lastClose, day);
        double level = members.close(day, adjuster.nextDueDay()) + cash.balance;
        members.bookValues(1, day);
        readThrough = day;
        live = null;
        if (journal.explaining()) {
            new BasketWorkings(journal).level(members, cash.balance, day, level);
        }
        return level;
    }

    @Override
    public void nextPeriod(LocalDate day, double level) {
        ReviewDates due = adjuster.dueOn(day).orElse(null);
        boolean trades = basket.adjusting().removesLeavers() && members.hasFrozen();
        List<Holding> before = journal.ledger().attributes() && (trades || due != null) ? holdings(day) : null;
        Review review = null;
        if (trades) {
            Leavers.remove(members, cash, day, level, journal);
        }
        if (due != null) {
            stepsDone = due.equals(adjuster.waiting()) ? stepsDone : 0;
            Adjuster.Target target = adjuster.target(due, day);
            if (adjuster.postpones(due, target, day)) {
                adjuster.settle(day, due);
            } else {
                journal.event(day, Event.Kind.REBALANCE, "", describe(due, target, day), List.of());
                adjust(due, target, day, level, false);
                trades = true;
                review = target.review();
            }
        }
        if (before != null && trades) {
            journal.ledger().reweighed(new Reweightings(members, review, day).between(before, holdings(day)));
        }
        members.bookValues(-1, day);
        rates.check(calculation.days().before(day, 1), day);
    }

    private void adjust(ReviewDates dates, Adjuster.Target target, LocalDate day, double level, boolean isFirst) {
        for (Adjustment bar : stepsDone == 0 ? target.bars() : List.<Adjustment>of()) {
            if (!(basket.members() instanceof Basket.Fixed)
                    || members.all().isEmpty()
                    || members.find(bar.instrument()) != null) {
                journal.event(
                        day,
                        Event.Kind.DROPPED,
                        bar.instrument(),
                        "Left out after " + bar.title() + ". The other weights are scaled up.",
                        List.of(bar.ref()));
            }
        }
        if (target.review() != null
                && calculation.timeline().on(dates.adjustmentDay()).methodology() instanceof Basket version
                && version.members() instanceof Basket.Selected selected) {
            SelectionChecks.check(calculation, target.review(), selected);
        }
        // Shares that were fixed on the selection day are not capped again, so those who have dropped out since still
        // count.
        basket.unmetCap(target.weights().size()
                        + (target.cash() == 0 ? 0 : 1)
                        + (basket.adjusting().fixesAtSelection() && target.review() != null
                                ? target.bars().size()
                                : 0))
                .ifPresent(fault -> calculation.refuse(day, fault));
        if (journal.explaining()) {
            Optional.ofNullable(target.review()).ifPresent(new BasketWorkings(journal)::selection);
        }
        int stepsLeft = isFirst ? 1 : Math.max(1, basket.adjusting().days() - stepsDone);
        rebalancing.apply(target, dates, day, level, stepsLeft, isFirst);
        stepsDone = stepsLeft == 1 ? 0 : stepsDone + 1;
        adjuster.settle(day, stepsLeft == 1 ? null : dates);
        if (stepsLeft == 1) {
            journal.listener().adjusted(dates, day);
        }
    }

    @Override
    public Optional<ProForma> proForma(LocalDate lastClose) {
        return new Rehearsal(calculation, basket, members, adjuster, rebalancing, lastClose)
                .proForma(members.value(lastClose) + cash.balance);
    }

    private String describe(ReviewDates dates, Adjuster.Target target, LocalDate day) {
        int joining = 0;
        if (!members.areThoseOf(target.weights())) {
            for (String id : target.weights().keySet()) {
                joining += members.find(id) == null ? 1 : 0;
            }
        }
        int count = target.weights().size();
        int leaving = members.all().size() + joining - count;
        return "New units for " + count + (count == 1 ? " member" : " members")
                + (joining + leaving == 0 ? "" : " (" + joining + " in, " + leaving + " out)")
                + (target.review() == null ? "" : ", selected on " + dates.selectionDay())
                + (basket.adjusting().days() > 1
                        ? ", step " + (stepsDone + 1) + " of "
                                + basket.adjusting().days()
                        : "")
                + (dates.adjustmentDay().equals(day) || stepsDone > 0
                        ? "."
                        : ", postponed from " + dates.adjustmentDay() + ".");
    }

    @Override
    public double levelAt(Period period, LiveDay day, long nanos) {
        return live(day).levelAt(nanos) + cash.on(period.lastClose(), day.date());
    }

    @Override
    public boolean hasTickOn(LiveDay day) {
        return live(day).hasTick();
    }

    private LiveBasket live(LiveDay day) {
        if (live == null || !live.isFor(day)) {
            readUpTo(day.date());
            members.all().stream()
                    .filter(member -> !member.isFrozen())
                    .forEach(member -> member.listing.requireRunning(day.date()));
            live = new LiveBasket(day, members.all(), calculation.board());
        }
        return live;
    }

    /** Reads the closes before {@code date}. */
    private void readUpTo(LocalDate date) {
        readThrough = date.minusDays(1);
        members.readThrough(readThrough);
    }

    @Override
    public List<Listing> inputs(LocalDate day) {
        Set<Listing> inputs = new LinkedHashSet<>();
        int epochDay = Series.epochDay(day);
        members.all().stream()
                .filter(member -> !member.isFrozenAfter(epochDay))
                .forEach(member -> inputs.add(member.listing));
        adjuster.dueOn(day).stream()
                .flatMap(dates -> adjuster.incoming(dates).stream())
                .map(members::listing)
                .filter(listing -> !listing.isBarredOn(day))
                .forEach(inputs::add);
        return List.copyOf(inputs);
    }

    @Override
    public List<String> missingBesidesCloses(LocalDate day) {
        Stream<String> fx =
                ratesOn(day).filter(rate -> !rate.isIn(day)).map(rate -> "the FX rate " + rate.conversion.name());
        Stream<String> candidates = adjuster.dueOn(day).stream()
                .flatMap(dates ->
                        calculation
                                .market()
                                .upstream()
                                .awaited(calculation.timeline().first(), dates)
                                .stream())
                .map(id -> "the close of " + id);
        return Stream.concat(fx, candidates).toList();
    }

    @Override
    public List<FactRef> readsBesidesCloses(LocalDate day) {
        boolean selectsToday = calculation.definition().selects()
                && adjuster.dueOn(day)
                        .filter(dates -> dates.selectionDay().equals(day))
                        .isPresent();
        Set<String> candidates = selectsToday
                ? calculation.market().inputsOf(calculation.timeline().first())
                : Set.of();
        return Stream.concat(
                        ratesOn(day).flatMap(rate -> rate.conversion.factsOn(day).stream()),
                        candidates.stream().map(id -> SeriesKind.CLOSES.ref(id, day)))
                .toList();
    }

    private Stream<BasketFx.Rate> ratesOn(LocalDate day) {
        return Stream.concat(
                        members.all().stream().map(member -> member.fx),
                        inputs(day).stream().map(listing -> rates.of(listing.currency(day))))
                .distinct();
    }

    @Override
    public Optional<ReviewDates> missingReview(LocalDate day) {
        return adjuster.dueOn(day)
                .filter(dates -> !dates.selectionDay().isAfter(dates.adjustmentDay()) && !adjuster.isMade(dates));
    }

    @Override
    public Collection<TradingCalendar> calendars(LocalDate day) {
        return members.calendars();
    }

    @Override
    public List<Holding> holdings(LocalDate lastClose) {
        int day = Series.epochDay(lastClose);
        // Once the next day has begun, a point of cash has the price that it will have at that day's close.
        double cashPrice = cash.balance != 0 && begun.isAfter(lastClose) ? cash.growth(lastClose, begun) : 1;
        double sum = members.value(lastClose) + cash.balance * cashPrice;
        Divisor divisor = members.divisor();
        List<Holding> holdings = new ArrayList<>(members.all().size());
        for (Member member : members.all()) {
            holdings.add(new Holding(
                    member.listing.id,
                    member.units,
                    member.price,
                    member.fx.on(day),
                    member.value(day) / sum,
                    divisor == null ? null : divisor.sharesOf(member.listing.id, member.units)));
        }
        if (cash.balance != 0) {
            holdings.add(new Holding(Inputs.CASH, cash.balance, cashPrice, 1, cash.balance * cashPrice / sum));
        }
        return holdings;
    }

    @Override
    public Map<String, Double> parameters() {
        Divisor divisor = members.divisor();
        return divisor == null ? Map.of() : Map.of("divisor", divisor.value());
    }

    @Override
    public void explainPeriod(LocalDate lastClose) {
        journal.line(
                Journal.PERIOD,
                basket.hasDivisor()
                        ? "The shares and the divisor are those after the close of " + lastClose
                                + ", with the changes that are listed here."
                        : "The units are those after the close of " + lastClose
                                + ", times the k of any corporate action listed here.");
    }
}
