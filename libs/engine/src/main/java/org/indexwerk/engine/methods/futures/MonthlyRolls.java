package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.parts.Listing;

/** Rolls each root in parts, on fixed calculation days of a month. The subclasses say in which months, and into what. */
abstract class MonthlyRolls implements Quantities {
    /** Before its day, a contract that will be needed is looked for this early. */
    static final int WARNING_DAYS = 10;

    final Calculation calculation;
    final Positions positions;
    final List<Curve> curves;
    private final RollingFutures.Roll roll;
    private final List<RootRoll> rolls;
    private LocalDate countedDay = LocalDate.MIN;
    private int count;

    MonthlyRolls(
            Calculation calculation,
            Positions positions,
            List<Curve> curves,
            RollingFutures.Roll roll,
            List<RootRoll> saved) {
        this.calculation = calculation;
        this.positions = positions;
        this.curves = curves;
        this.roll = roll;
        rolls = new ArrayList<>(saved);
    }

    /** What a root holds after the close of the start date, on which so much of that month's roll would be done. */
    abstract RootRoll first(Curve curve, LocalDate day, double done);

    /** The roll with the contract that it goes into, if that is chosen by the close of {@code day}. */
    abstract RootRoll aimed(Curve curve, RootRoll pending, LocalDate day, boolean hasBegun);

    /** The month in which a contract that was bought in {@code bought} is rolled. */
    abstract YearMonth nextMonth(Curve curve, String contract, YearMonth bought, LocalDate day);

    /** The contracts whose closes {@link #aimed} would read. */
    abstract List<String> candidates(Curve curve, RootRoll pending, LocalDate day);

    /** The contract that the roll of that month will go into, or none if it is not chosen yet. Throws if it would fail. */
    abstract Optional<String> foresee(Curve curve, RootRoll pending, YearMonth month, LocalDate firstDay);

    @Override
    public final void start(LocalDate day) {
        double done = (double) roll.partsBy(numberOf(day)) / roll.days();
        curves.forEach(curve -> rolls.add(first(curve, day, done)));
    }

    /** Which of its month's calculation days it is, from 1. */
    private int numberOf(LocalDate day) {
        if (!day.equals(countedDay)) {
            boolean goesOn = day.isAfter(countedDay)
                    && countedDay.getYear() == day.getYear()
                    && countedDay.getMonth() == day.getMonth();
            count = goesOn ? count : 0;
            for (LocalDate date = goesOn ? countedDay.plusDays(1) : day.withDayOfMonth(1);
                    !date.isAfter(day);
                    date = date.plusDays(1)) {
                count += calculation.days().contains(date) ? 1 : 0;
            }
            countedDay = day;
        }
        return count;
    }

    /** The day on which that month's roll is to begin. */
    final LocalDate firstRollDay(YearMonth month) {
        LocalDate day = month.atDay(1).minusDays(1);
        for (int i = 0; i < roll.from() && day.isBefore(Timeline.NEVER); i++) {
            day = calculation.days().after(day);
        }
        return day;
    }

    /** How much of a roll is due by the close of {@code day}. All of an earlier month's is. */
    private double due(RootRoll pending, LocalDate day) {
        boolean isPast =
                pending.month().getMonth() != day.getMonth() || pending.month().getYear() != day.getYear();
        return isPast ? 1 : (double) roll.partsBy(numberOf(day)) / roll.days();
    }

    @Override
    public final boolean close(LocalDate day) {
        boolean changed = false;
        for (int i = 0; i < rolls.size(); i++) {
            if (!rolls.get(i).month().isAfter(day)) {
                changed |= advance(i, day);
            }
        }
        return changed;
    }

    private boolean advance(int position, LocalDate day) {
        Curve curve = curves.get(position);
        RootRoll now = rolls.get(position);
        RootRoll moved = null;
        while (!now.month().isAfter(day)) {
            double due = due(now, day);
            now = now.incoming() == null ? aimed(curve, now, day, due > 0) : now;
            String incoming = now.incoming();
            if (incoming == null || due <= now.done()) {
                break;
            }
            if (!incoming.equals(now.held()) || now.incomingMultiplier() != now.heldMultiplier()) {
                if (isHeldUp(now.held(), incoming, day)) {
                    break;
                }
                moved = now.at(due);
            }
            if (due < 1) {
                now = now.at(due);
                break;
            }
            now = RootRoll.holding(
                    curve.root, nextMonth(curve, incoming, now.rollMonth(), day), incoming, now.incomingMultiplier());
        }
        rolls.set(position, now);
        if (moved != null) {
            report(moved, day);
        }
        return moved != null;
    }

    private void report(RootRoll moved, LocalDate day) {
        String incoming = Objects.requireNonNull(moved.incoming());
        calculation
                .journal()
                .event(
                        day,
                        Event.Kind.ROLL,
                        incoming,
                        Math.round(moved.done() * 100) + "% of " + moved.root() + " has moved "
                                + (incoming.equals(moved.held())
                                        ? "to the multiplier " + Numbers.text(moved.incomingMultiplier())
                                        : "from " + moved.held() + " into " + incoming)
                                + ".",
                        List.of());
    }

    private boolean isHeldUp(String held, String incoming, LocalDate day) {
        for (String contract : List.of(held, incoming)) {
            Listing listing = positions.listing(contract);
            Optional<String> why = listing.closes.find(day) < 0
                    ? Optional.of(contract + " has no close")
                    : listing.disruptionOn(day).map(Listing.Disrupted::why);
            if (why.isPresent()) {
                calculation
                        .journal()
                        .event(
                                day,
                                Event.Kind.POSTPONED,
                                contract,
                                "The roll from " + held + " into " + incoming + " waits: " + why.get() + ".",
                                List.of());
                return true;
            }
        }
        return false;
    }

    @Override
    public final Map<String, Double> held() {
        Map<String, Double> quantities = new HashMap<>(4 * rolls.size());
        rolls.forEach(each -> each.addTo(quantities));
        return quantities;
    }

    @Override
    public final List<String> watched(LocalDate day) {
        List<String> watched = new ArrayList<>();
        for (int i = 0; i < rolls.size(); i++) {
            RootRoll pending = rolls.get(i);
            if (pending.month().isAfter(day)) {
                continue;
            }
            boolean isDue = due(pending, day) > pending.done();
            if (pending.incoming() == null) {
                watched.addAll(isDue || choosesAhead() ? candidates(curves.get(i), pending, day) : List.of());
            } else if (isDue) {
                watched.add(pending.incoming());
            }
        }
        return watched;
    }

    /** Whether the contract is chosen on the month's first day, and not when the roll begins. */
    abstract boolean choosesAhead();

    @Override
    public final List<RootRoll> save() {
        return List.copyOf(rolls);
    }

    @Override
    public final List<ComingRoll> coming(LocalDate from, LocalDate through) {
        List<ComingRoll> coming = new ArrayList<>();
        LocalDate horizon = Collections.max(List.of(through, from.plusDays(WARNING_DAYS)));
        for (int i = 0; i < rolls.size(); i++) {
            RootRoll pending = rolls.get(i);
            try {
                foreseeAll(curves.get(i), pending, from, through, horizon, coming);
            } catch (CalculationException lacking) {
                coming.add(new ComingRoll(null, pending.held(), "no roll", String.valueOf(lacking.getMessage())));
            }
        }
        return coming;
    }

    private void foreseeAll(
            Curve curve,
            RootRoll first,
            LocalDate from,
            LocalDate through,
            LocalDate horizon,
            List<ComingRoll> coming) {
        RootRoll pending = first;
        while (!(choosesAhead() ? pending.month() : firstRollDay(pending.rollMonth())).isAfter(horizon)) {
            LocalDate begins = firstRollDay(pending.rollMonth());
            LocalDate day = Collections.max(List.of(begins, from));
            LocalDate ends = begins;
            for (int part = 1; part < roll.days() && ends.isBefore(Timeline.NEVER); part++) {
                ends = calculation.days().after(ends);
            }
            String incoming = pending.incoming() != null
                    ? pending.incoming()
                    : foresee(curve, pending, pending.rollMonth(), day).orElse(null);
            if (!pending.held().equals(incoming)) {
                positions.requireUnexpired(curve, pending.held(), Collections.max(List.of(ends, day)));
                if (!day.isAfter(through)) {
                    coming.add(new ComingRoll(
                            day,
                            pending.held(),
                            ends.isBefore(from) ? "overdue" : begins.isBefore(from) ? "under way" : "scheduled",
                            "Into " + (incoming == null ? "the contract with the best roll yield" : incoming)
                                    + (ends.isAfter(day) ? ", through " + ends + "." : ".")));
                }
            }
            if (incoming == null) {
                return;
            }
            pending = RootRoll.holding(curve.root, nextMonth(curve, incoming, pending.rollMonth(), day), incoming, 1);
        }
    }
}
