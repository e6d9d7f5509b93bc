package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.review.ReviewSchedule;
import org.jspecify.annotations.Nullable;

/** A basket's reviews: which one is due, what it aims at, and what holds it up. */
final class Adjuster {
    private final Calculation calculation;
    private final Basket basket;
    private final Members members;
    private final @Nullable ReviewSchedule schedule;
    private @Nullable ReviewDates waiting;
    private @Nullable ReviewDates next;

    // Fixed weights give the same target until one more member is barred.
    private @Nullable Target fixedTarget;
    private LocalDate nextBar = LocalDate.MAX;

    /** The weights to set, that of cash apart, and the incoming members that were dropped from them. */
    record Target(
            SortedMap<String, Double> weights,
            double cash,
            List<Adjustment> bars,
            @Nullable Review review) {}

    /** What keeps an adjustment from taking place on one day. */
    record Obstacle(String instrument, String why, List<FactRef> facts) {}

    Adjuster(
            Calculation calculation,
            Basket basket,
            Members members,
            @Nullable LocalDate lastClose,
            @Nullable ReviewDates waiting) {
        this.calculation = calculation;
        this.basket = basket;
        this.members = members;
        this.waiting = waiting;
        LocalDate start = calculation.definition().startDate();
        schedule = ReviewSchedule.of(
                        calculation.timeline(), calculation.market().facts(), calculation.days())
                .orElse(null);
        if (lastClose == null) {
            this.waiting = new ReviewDates(start, start);
        }
        next = schedule == null ? null : schedule.after(lastClose == null ? start : lastClose);
    }

    @Nullable
    ReviewDates waiting() {
        return waiting;
    }

    /** The review that the close of {@code day} tries to apply: the start composition on the start date. */
    Optional<ReviewDates> dueOn(LocalDate day) {
        if (schedule == null || next == null || next.adjustmentDay().isAfter(day)) {
            return Optional.ofNullable(waiting);
        }
        List<ReviewDates> due = schedule.between(next.adjustmentDay(), day);
        return Optional.of(due.get(due.size() - 1));
    }

    /**
     * The review that comes next, once its members are settled. A selection is from its day on, when no candidate owes
     * a close. Fixed weights count as settled from the eve of that day, or of the adjustment if they have none. A
     * client's weights are settled once they have come.
     */
    Optional<ReviewDates> settledFor(LocalDate lastClose, LocalDate nextDay) {
        return dueOn(nextDay)
                .or(() -> Optional.ofNullable(next))
                .filter(dates -> basket.members() instanceof Basket.FromFile
                        ? dates.adjustmentDay().isBefore(Timeline.NEVER)
                        : basket.members() instanceof Basket.Fixed
                                ? !dates.selectionDay().isAfter(nextDay)
                                : !dates.selectionDay().isAfter(lastClose)
                                        && isMade(dates)
                                        && calculation
                                                .market()
                                                .upstream()
                                                .awaited(calculation.timeline().first(), dates)
                                                .isEmpty());
    }

    /** The epoch day of the next close that may adjust. */
    int nextDueDay() {
        return waiting != null
                ? Integer.MIN_VALUE
                : next == null ? Member.NEVER : Series.epochDay(next.adjustmentDay());
    }

    /** Notes what the close of {@code day} did with the review that was due. */
    void settle(LocalDate day, @Nullable ReviewDates postponed) {
        waiting = postponed;
        if (schedule != null && next != null && !next.adjustmentDay().isAfter(day)) {
            next = schedule.after(day);
        }
    }

    boolean isMade(ReviewDates dates) {
        if (basket.members() instanceof Basket.FromFile file) {
            return ClientWeights.exist(dates.adjustmentDay(), file.table(), calculation.market());
        }
        return basket.members() instanceof Basket.Fixed || review(dates).isPresent();
    }

    /** The members that the review names, before any is dropped. None if it has not been made. */
    Set<String> incoming(ReviewDates dates) {
        if (basket.members() instanceof Basket.Selected) {
            return review(dates).map(review -> review.weights().keySet()).orElse(Set.of());
        }
        return !isMade(dates)
                ? Set.of()
                : given(dates).keySet().stream()
                        .filter(id -> !isCash(id))
                        .collect(Collectors.toCollection(TreeSet::new));
    }

    private SortedMap<String, Double> given(ReviewDates dates) {
        return basket.members() instanceof Basket.FromFile file
                ? ClientWeights.on(dates.adjustmentDay(), file.table(), calculation.market())
                : new TreeMap<>(((Basket.Fixed) basket.members()).weights());
    }

    /** Without a rate, fixed weights may mean an instrument that is called CASH. */
    private boolean isCash(String id) {
        return id.equals(Inputs.CASH)
                && (basket.rate() != null
                        || basket.members() instanceof Basket.FromFile
                        || calculation.market().isCash(id));
    }

    Target target(ReviewDates dates, LocalDate day) {
        if (dates.selectionDay().isAfter(dates.adjustmentDay())
                && (basket.members() instanceof Basket.Selected
                        || basket.adjusting().fixesAtSelection())) {
            throw new CalculationException("The selection day " + dates.selectionDay() + " is after its adjustment day "
                    + dates.adjustmentDay() + ". Correct basket.review.");
        }
        if (!(basket.members() instanceof Basket.Fixed)) {
            return targetOf(dates, basket.members() instanceof Basket.Selected ? madeReview(dates) : null, day);
        }
        if (fixedTarget == null || !day.isBefore(nextBar)) {
            fixedTarget = targetOf(dates, null, day);
        }
        return fixedTarget;
    }

    private Target targetOf(ReviewDates dates, @Nullable Review review, LocalDate day) {
        nextBar = LocalDate.MAX;
        SortedMap<String, Double> weights = review != null ? review.weights() : given(dates);
        List<Adjustment> bars = new ArrayList<>();
        for (String id : weights.keySet()) {
            Listing listing = members.listing(id);
            if (listing.isBarredOn(day)) {
                bars.add(Objects.requireNonNull(listing.bar));
            } else if (listing.bar != null && listing.bar.exDate().isBefore(nextBar)) {
                nextBar = listing.bar.exDate();
            }
        }
        bars.forEach(bar -> weights.remove(bar.instrument()));
        if (!(weights.values().stream().mapToDouble(Double::doubleValue).sum() > 0)) {
            throw new CalculationException(
                    "Every member for the adjustment of " + day
                            + " has merged, been delisted or nationalised, or is insolvent. Change the members.",
                    bars.stream().map(Adjustment::ref).toList());
        }
        SortedMap<String, Double> capped =
                capped(bars.isEmpty() ? weights : Weights.scaled(weights), dates, !bars.isEmpty());
        double cash = isCash(Inputs.CASH) ? Objects.requireNonNullElse(capped.remove(Inputs.CASH), 0.0) : 0;
        if (basket.hasDivisor() && (cash != 0 || capped.values().stream().anyMatch(weight -> weight < 0))) {
            throw new CalculationException(
                    "The weights for " + dates.adjustmentDay()
                            + " have cash or a short position, and the divisor formula has neither. Change the weights, or the formula.");
        }
        return new Target(capped, cash, bars, review);
    }

    /** Shares that were fixed on the selection day stay as they are when a member drops out. */
    private SortedMap<String, Double> capped(SortedMap<String, Double> weights, ReviewDates dates, boolean hasDropped) {
        if (!hasDropped) {
            return Weights.capped(weights, basket.maxWeight());
        }
        return basket.adjusting().fixesAtSelection() && basket.members() instanceof Basket.Selected
                ? weights
                : Capping.apply(
                        weights,
                        basket,
                        new Measures(
                                calculation.market().facts(),
                                calculation.definition().main().currency(),
                                dates.selectionDay(),
                                1));
    }

    /** Reports the first thing that keeps the adjustment from taking place on {@code day}, if there is one. */
    boolean postpones(ReviewDates dates, Target target, LocalDate day) {
        Obstacle obstacle = obstacle(target, day).orElse(null);
        if (obstacle != null) {
            calculation
                    .journal()
                    .event(
                            day,
                            Event.Kind.POSTPONED,
                            obstacle.instrument(),
                            "The adjustment scheduled for " + dates.adjustmentDay() + " waits: " + obstacle.why() + ".",
                            obstacle.facts());
        }
        return obstacle != null;
    }

    Optional<Obstacle> obstacle(Target target, LocalDate day) {
        if (members.areThoseOf(target.weights())
                && members.keepTheirExchanges()
                && !calculation.market().facts().disruptions().containsKey(day)
                && calculation.timeline().disruptionsOn(day).isEmpty()
                && members.calendars().stream().allMatch(exchange -> exchange.session(day) == Session.FULL)) {
            return Optional.empty();
        }
        Stream<Listing> held = members.all().stream()
                .filter(member -> !member.isFrozen() && !member.isInsolvent())
                .map(member -> member.listing);
        Stream<Listing> joining = target.weights().keySet().stream()
                .filter(id -> members.find(id) == null)
                .map(members::listing);
        return Stream.concat(held, joining)
                .flatMap(listing -> obstacle(listing, day).stream())
                .findFirst();
    }

    private Optional<Obstacle> obstacle(Listing listing, LocalDate day) {
        TradingCalendar exchange = listing.calendar(day);
        Session session = exchange.session(day);
        if (session == Session.CLOSED
                || (session == Session.HALF
                        && basket.review() != null
                        && basket.review().skipHalfDays())) {
            return Optional.of(new Obstacle(
                    listing.id,
                    exchange.name() + (session == Session.CLOSED ? " is closed" : " has a half day"),
                    List.of()));
        }
        return listing.disruptionOn(day).map(found -> new Obstacle(listing.id, found.why(), List.of(found.fact())));
    }

    private Review madeReview(ReviewDates dates) {
        Review review = review(dates)
                .orElseThrow(() -> new CalculationException("The selection of " + dates.selectionDay()
                        + " has not been made. It needs the candidates' closes of that day."));
        if (review.problem() != null) {
            throw new CalculationException(review.problem());
        }
        return review;
    }

    private Optional<Review> review(ReviewDates dates) {
        return calculation.market().upstream().review(calculation.timeline().first(), dates);
    }
}
