package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.SortedMap;
import java.util.TreeMap;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.parts.CarriedPrice;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.review.ReviewDates;

/** Turns the target of a review into new units: at which prices it holds, in how many steps, and at what cost. */
final class Rebalancing {
    private final Calculation calculation;
    private final Basket basket;
    private final Members members;
    private final CashAccount cash;

    /** The weights of the members, and that of cash. */
    record Mix(SortedMap<String, Double> weights, double cash) {}

    Rebalancing(Calculation calculation, Basket basket, Members members, CashAccount cash) {
        this.calculation = calculation;
        this.basket = basket;
        this.members = members;
        this.cash = cash;
    }

    /** The weights that the target comes to at the prices of {@code day}. */
    Mix goal(Adjuster.Target target, ReviewDates dates, LocalDate day) {
        LocalDate fixedOn = dates.selectionDay();
        if (!basket.isPriceWeighted() && !(basket.adjusting().fixesAtSelection() && fixedOn.isBefore(day))) {
            return new Mix(target.weights(), target.cash());
        }
        SortedMap<String, Double> values = new TreeMap<>(target.weights());
        values.replaceAll((id, weight) -> {
            Member member = members.incoming(id, day);
            double units = basket.isPriceWeighted() ? 1 : fixedUnits(member.listing, weight, fixedOn, day);
            return units * member.price * member.fx.on(Series.epochDay(day));
        });
        double sum = values.values().stream().reduce(target.cash(), Double::sum);
        values.replaceAll((id, value) -> value / sum);
        return new Mix(values, target.cash() / sum);
    }

    /** Those that have that weight at the prices of {@code fixedOn}, after the splits and stock dividends up to {@code day}. */
    private double fixedUnits(Listing listing, double weight, LocalDate fixedOn, LocalDate day) {
        CarriedPrice carried = CarriedPrice.on(fixedOn, listing, basket.returns(), calculation);
        int close = listing.lastClose(fixedOn);
        // Each step is checked alone. Over weeks, the market's own moves would hide an action's, or look like a wrong
        // one.
        for (int later = close; later <= listing.lastClose(day); later++) {
            listing.checks.moved(later - 1, later);
        }
        listing.checks.actions(fixedOn, day, basket.returns());
        Conversion.Quote rate = new Conversion(
                        calculation.market().facts(),
                        listing.currency(carried.closeDate()),
                        calculation.definition().currency())
                .on(fixedOn);
        rate.facts().forEach(leg -> RateDoubts.ofFx(calculation.market().facts(), leg, fixedOn, fixedOn)
                .forEach(calculation::doubt));
        double units = weight / (carried.price() * rate.rate());
        for (Adjustment action :
                listing.adjustments.subList(listing.firstAdjustmentAfter(fixedOn), listing.firstAdjustmentAfter(day))) {
            units *= ShareRatio.of(action);
        }
        return units;
    }

    /**
     * Sets new units at the close of {@code day}.
     *
     * @param stepsLeft with this one. Each weight moves that part of the way.
     */
    void apply(Adjuster.Target target, ReviewDates dates, LocalDate day, double level, int stepsLeft, boolean isFirst) {
        Mix goal = goal(target, dates, day);
        Mix next = stepsLeft == 1 ? goal : towards(held(day), goal, stepsLeft);
        double invested = isFirst ? level : afterCost(level, members.changesTo(next.weights(), cash.balance, day), day);
        members.reweigh(next.weights(), goal.weights().keySet(), invested, day);
        cash.balance = invested * next.cash();
        members.adjustDivisor(stepsLeft == 1 ? target.review() : null, day, isFirst);
        if (calculation.journal().explaining()) {
            new BasketWorkings(calculation.journal()).newUnits(members, next, day, invested);
        }
    }

    /** {@code traded} is Σ |new weight − old weight|, without cash. */
    private double afterCost(double level, double traded, LocalDate day) {
        double cost = basket.adjusting().transactionCost();
        double invested = level * (1 - cost * traded);
        Journal journal = calculation.journal();
        journal.ledger().trade(day, traded);
        journal.ledger().book(Gain.Source.COSTS, invested - level);
        if (cost > 0 && journal.explaining()) {
            journal.line(
                    BasketWorkings.NEW_UNITS,
                    "After the cost, the level is " + text(level) + " × (1 - " + text(cost) + " × " + text(traded)
                            + ") = " + text(invested));
        }
        return invested;
    }

    Mix held(LocalDate day) {
        double value = members.value(day) + cash.balance;
        SortedMap<String, Double> weights = new TreeMap<>();
        members.all().forEach(member -> weights.put(member.listing.id, member.value(Series.epochDay(day)) / value));
        return new Mix(weights, cash.balance / value);
    }

    private static Mix towards(Mix held, Mix goal, int stepsLeft) {
        SortedMap<String, Double> weights = new TreeMap<>(goal.weights());
        weights.putAll(held.weights());
        weights.replaceAll((id, unused) -> {
            double now = held.weights().getOrDefault(id, 0.0);
            return now + (goal.weights().getOrDefault(id, 0.0) - now) / stepsLeft;
        });
        weights.values().removeIf(weight -> weight == 0);
        return new Mix(weights, held.cash() + (goal.cash() - held.cash()) / stepsLeft);
    }
}
