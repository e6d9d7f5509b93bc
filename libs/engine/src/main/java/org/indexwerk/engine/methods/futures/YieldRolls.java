package org.indexwerk.engine.methods.futures;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Contract;
import org.indexwerk.engine.parts.Listing;

/** Rolls a contract in its roll month, into the one that has the best roll yield on that month's first calculation day. */
final class YieldRolls extends MonthlyRolls {
    private final RollingFutures.BestRollYield rules;

    YieldRolls(
            Calculation calculation,
            Positions positions,
            List<Curve> curves,
            RollingFutures.BestRollYield rules,
            List<RootRoll> saved) {
        super(calculation, positions, curves, rules.roll(), saved);
        this.rules = rules;
    }

    @Override
    RootRoll first(Curve curve, LocalDate day, double done) {
        Contract contract = curve.byExpiry(day, day.plusMonths(rules.monthsBeforeExpiry() + 2L)).stream()
                .filter(each -> rollMonth(each).isAfter(YearMonth.from(day)))
                .findFirst()
                .orElseThrow(() -> new CalculationException("No contract of " + curve.root
                        + " has its roll month after " + YearMonth.from(day) + ", and one is needed on " + day
                        + ". List the contracts in instruments.csv, with their last_trading_day."));
        return RootRoll.holding(curve.root, rollMonth(contract), contract.id(), 1);
    }

    private YearMonth rollMonth(Contract contract) {
        return YearMonth.from(Curve.expiry(contract)).minusMonths(rules.monthsBeforeExpiry());
    }

    private List<Contract> inReach(Curve curve, RootRoll pending, LocalDate day) {
        LocalDate last = day.plusMonths(rules.withinMonths());
        return curve.byExpiry(day, last).stream()
                .filter(each ->
                        !Curve.expiry(each).isAfter(last) && rollMonth(each).isAfter(pending.rollMonth()))
                .toList();
    }

    @Override
    RootRoll aimed(Curve curve, RootRoll pending, LocalDate day, boolean hasBegun) {
        LocalDate heldExpiry = Curve.expiry(listed(curve, pending.held(), day));
        Listing held = positions.listing(pending.held());
        double heldPrice = held.closes.valueAt(held.lastClose(day));
        if (heldPrice <= 0) {
            throw new CalculationException(
                    held.id + " stands at " + text(heldPrice) + " on " + day
                            + ", so no roll yield can be worked out. The committee can set its price for that day.",
                    held.closeRef(day));
        }
        String best = null;
        double highest = Double.NEGATIVE_INFINITY;
        List<Explanation.Row> rows = new ArrayList<>();
        for (Contract candidate : inReach(curve, pending, day)) {
            Listing listing = positions.listing(candidate.id());
            int close = listing.closes.find(day);
            if (close >= 0 && listing.closes.valueAt(close) > 0) {
                listing.checks.moved(close - 1, close);
                long days = ChronoUnit.DAYS.between(heldExpiry, Curve.expiry(candidate));
                double rollYield = StrictMath.pow(heldPrice / listing.closes.valueAt(close), 365.0 / days) - 1;
                rows.add(new Explanation.Row(
                        List.of(
                                candidate.id(),
                                text(listing.closes.valueAt(close)),
                                Long.toString(days),
                                text(rollYield)),
                        listing.closeRef(day)));
                // Noise in the last digits must not decide a tie, which goes to the earlier contract.
                if (rollYield > highest + 1e-12) {
                    best = candidate.id();
                    highest = rollYield;
                }
            }
        }
        if (best == null) {
            throw lacksCandidates(curve, pending, day);
        }
        if (calculation.journal().explaining()) {
            calculation
                    .journal()
                    .line(
                            "Roll yields",
                            "roll yield = (" + text(heldPrice) + " / price)^(365 / days after " + held.id
                                    + "'s last trading day) - 1. " + best + " has the highest.");
            calculation.journal().table("Roll yields", List.of("contract", "price", "days", "roll yield"), rows);
        }
        return pending.into(best, 1);
    }

    private CalculationException lacksCandidates(Curve curve, RootRoll pending, LocalDate day) {
        return new CalculationException("On " + day + " the index chooses the contract that follows " + pending.held()
                + ", and " + curve.root + " has no later one with a close above zero that expires within "
                + rules.withinMonths() + " months. Add the contracts to instruments.csv, and their closes to prices/.");
    }

    private static Contract listed(Curve curve, String id, LocalDate day) {
        return curve.find(id)
                .filter(contract -> contract.lastTradingDay() != null)
                .orElseThrow(() -> Curve.lacksExpiry(id, day));
    }

    @Override
    YearMonth nextMonth(Curve curve, String contract, YearMonth bought, LocalDate day) {
        return Collections.max(List.of(bought.plusMonths(1), rollMonth(listed(curve, contract, day))));
    }

    @Override
    boolean choosesAhead() {
        return true;
    }

    /** One that has never had a close is not waited for. */
    @Override
    List<String> candidates(Curve curve, RootRoll pending, LocalDate day) {
        return inReach(curve, pending, day).stream()
                .map(Contract::id)
                .filter(id -> positions.listing(id).closes.floor(day) >= 0)
                .toList();
    }

    @Override
    Optional<String> foresee(Curve curve, RootRoll pending, YearMonth month, LocalDate firstDay) {
        LocalDate choice = calculation.days().after(month.atDay(1).minusDays(1));
        if (candidates(curve, pending, choice).isEmpty()) {
            throw lacksCandidates(curve, pending, choice);
        }
        return Optional.empty();
    }
}
