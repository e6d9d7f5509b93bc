package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/** Tries a basket's coming adjustment at its last close, by the rules of the real one. It changes nothing. */
final class Rehearsal {
    private static final int MOST_DELAYS = 30;

    private final Calculation calculation;
    private final Basket basket;
    private final Rebalancing rebalancing;
    private final Members members;
    private final Adjuster adjuster;
    private final LocalDate lastClose;

    Rehearsal(
            Calculation calculation,
            Basket basket,
            Members members,
            Adjuster adjuster,
            Rebalancing rebalancing,
            LocalDate lastClose) {
        this.basket = basket;
        this.rebalancing = rebalancing;
        this.calculation = calculation;
        this.members = members;
        this.adjuster = adjuster;
        this.lastClose = lastClose;
    }

    /** {@code value} is that of the basket at its last close. */
    Optional<ProForma> proForma(double value) {
        LocalDate nextDay = calculation.days().after(lastClose);
        if (nextDay.equals(Timeline.NEVER)) {
            return Optional.empty();
        }
        return adjuster.settledFor(lastClose, nextDay).filter(this::isReached).map(dates -> of(dates, nextDay, value));
    }

    /** Whether the index is still calculated then, as far as is decided. */
    private boolean isReached(ReviewDates dates) {
        LocalDate day = calculation.days().after(dates.adjustmentDay().minusDays(1));
        return day.isBefore(
                calculation.timeline().termination().map(Decision::effective).orElse(Timeline.NEVER));
    }

    private ProForma of(ReviewDates dates, LocalDate nextDay, double value) {
        List<ProForma.Delay> delays = new ArrayList<>();
        LocalDate scheduled = dates.adjustmentDay();
        if (dates.equals(adjuster.waiting())) {
            delayOn(lastClose, dates).ifPresent(delays::add);
        } else if (!calculation.days().contains(scheduled)) {
            delays.add(new ProForma.Delay(scheduled, "the index is not calculated"));
        }
        LocalDate first = scheduled.isAfter(nextDay) ? calculation.days().after(scheduled.minusDays(1)) : nextDay;
        LocalDate expected = firstFreeDay(first, dates, delays);
        Adjuster.Target target = adjuster.target(dates, expected == null ? first : expected);
        List<ProForma.Position> positions =
                positions(rebalancing.goal(target, dates, lastClose), target.review(), value);
        double changes = 0;
        for (ProForma.Position position : positions) {
            changes += Math.abs(position.weight() - position.heldWeight());
        }
        return new ProForma(
                lastClose,
                dates,
                expected,
                changes / 2,
                positions,
                delays,
                target.review() == null ? List.of() : DataGap.of(target.review()));
    }

    /** None if the next review would take its place before then. */
    private @Nullable LocalDate firstFreeDay(LocalDate first, ReviewDates dates, List<ProForma.Delay> delays) {
        for (LocalDate day = first;
                delays.size() < MOST_DELAYS
                        && day.isBefore(Timeline.NEVER)
                        && adjuster.dueOn(day).equals(Optional.of(dates));
                day = calculation.days().after(day)) {
            Optional<ProForma.Delay> delay = delayOn(day, dates);
            if (delay.isEmpty()) {
                return day;
            }
            delays.add(delay.get());
        }
        return null;
    }

    private Optional<ProForma.Delay> delayOn(LocalDate day, ReviewDates dates) {
        return adjuster.obstacle(adjuster.target(dates, day), day).map(found -> new ProForma.Delay(day, found.why()));
    }

    private List<ProForma.Position> positions(Rebalancing.Mix goal, @Nullable Review review, double value) {
        int day = Series.epochDay(lastClose);
        SortedMap<String, Double> target = goal.weights();
        SortedSet<String> ids = new TreeSet<>(target.keySet());
        members.all().forEach(member -> ids.add(member.listing.id));
        SortedMap<String, Double> units = new TreeMap<>(target);
        units.replaceAll((id, weight) -> members.incoming(id, lastClose)
                .unitsFor(calculation.carry(value) * weight, Series.epochDay(lastClose)));
        Divisor before = members.divisor();
        Divisor divisor = before == null
                ? null
                : before.adjusted(units, basket, review, calculation.market().facts(), lastClose);
        List<ProForma.Position> positions = new ArrayList<>();
        for (String id : ids) {
            Member held = members.find(id);
            Double weight = target.get(id);
            Member priced = weight == null && held != null ? held : members.incoming(id, lastClose);
            positions.add(new ProForma.Position(
                    id,
                    held == null
                            ? ProForma.Change.ADDED
                            : weight == null ? ProForma.Change.DELETED : ProForma.Change.KEPT,
                    priced.price,
                    priced.fx.on(day),
                    held == null ? 0 : held.units,
                    held == null ? 0 : held.value(day) / value,
                    units.getOrDefault(id, 0.0),
                    weight == null ? 0 : weight,
                    divisor == null ? null : divisor.sharesOf(id, units.getOrDefault(id, 0.0))));
        }
        double cash = rebalancing.held(lastClose).cash();
        if (cash != 0 || goal.cash() != 0) {
            positions.add(new ProForma.Position(
                    Inputs.CASH,
                    ProForma.Change.KEPT,
                    1,
                    1,
                    cash * value,
                    cash,
                    goal.cash() * calculation.carry(value),
                    goal.cash()));
        }
        return positions;
    }
}
