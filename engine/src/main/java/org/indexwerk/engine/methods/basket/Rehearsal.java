package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/** Tries a basket's coming adjustment at its last close, by the rules of the real one. It changes nothing. */
final class Rehearsal {
    private static final int MOST_DELAYS = 30;

    private final Calculation calculation;
    private final Members members;
    private final Adjuster adjuster;
    private final LocalDate lastClose;

    Rehearsal(Calculation calculation, Members members, Adjuster adjuster, LocalDate lastClose) {
        this.calculation = calculation;
        this.members = members;
        this.adjuster = adjuster;
        this.lastClose = lastClose;
    }

    Optional<ProForma> proForma() {
        LocalDate nextDay = calculation.days().after(lastClose);
        if (nextDay.equals(Timeline.NEVER)) {
            return Optional.empty();
        }
        return adjuster.settledFor(lastClose, nextDay).filter(this::isReached).map(dates -> of(dates, nextDay));
    }

    /** Whether the index is still calculated then, as far as is decided. */
    private boolean isReached(ReviewDates dates) {
        LocalDate day = calculation.days().after(dates.adjustmentDay().minusDays(1));
        return day.isBefore(
                calculation.timeline().termination().map(Decision::effective).orElse(Timeline.NEVER));
    }

    private ProForma of(ReviewDates dates, LocalDate nextDay) {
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
        List<ProForma.Position> positions = positions(target.weights());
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

    private List<ProForma.Position> positions(SortedMap<String, Double> target) {
        int day = Series.epochDay(lastClose);
        SortedSet<String> ids = new TreeSet<>(target.keySet());
        double value = 0;
        for (Member member : members.all()) {
            value += member.value(day);
            ids.add(member.listing.id);
        }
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
                    weight == null ? 0 : priced.unitsFor(calculation.carry(value) * weight, lastClose),
                    weight == null ? 0 : weight));
        }
        return positions;
    }
}
