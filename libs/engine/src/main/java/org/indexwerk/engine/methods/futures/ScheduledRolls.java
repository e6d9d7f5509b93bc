package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Contract;

/** Each month rolls into the contract that the schedule gives for the next. */
final class ScheduledRolls extends MonthlyRolls {
    private final RollingFutures.Schedule rules;

    ScheduledRolls(
            Calculation calculation,
            Positions positions,
            List<Curve> curves,
            RollingFutures.Schedule rules,
            List<RootRoll> saved) {
        super(calculation, positions, curves, rules.roll(), saved);
        this.rules = rules;
    }

    @Override
    RootRoll first(Curve curve, LocalDate day, double done) {
        YearMonth month = YearMonth.from(day).plusMonths(done == 1 ? 1 : 0);
        double multiplier = multiplier(curve.root, day);
        RootRoll held = RootRoll.holding(curve.root, month, contractAsOf(curve, month, day), multiplier);
        return done == 0 || done == 1
                ? held
                : held.into(contractAsOf(curve, month.plusMonths(1), day), multiplier)
                        .at(done);
    }

    private String contractAsOf(Curve curve, YearMonth month, LocalDate neededOn) {
        return curve.delivering(rules.deliveryAsOf(curve.root, month), neededOn).id();
    }

    @Override
    RootRoll aimed(Curve curve, RootRoll pending, LocalDate day, boolean hasBegun) {
        if (!hasBegun) {
            return pending;
        }
        LocalDate first = Collections.min(List.of(day, firstRollDay(pending.rollMonth())));
        return pending.into(contractAsOf(curve, pending.rollMonth().plusMonths(1), day), multiplier(curve.root, first));
    }

    private double multiplier(String root, LocalDate day) {
        String field = rules.multipliers();
        if (field == null) {
            return 1;
        }
        String id = SeriesKind.idIn(field, root);
        Series values = calculation.market().facts().series(SeriesKind.FIELDS, id);
        int position = values.floor(day);
        if (position < 0) {
            throw new CalculationException("The root " + root + " has no multiplier on or before " + day
                    + ". Add it to data/" + field + ".csv.");
        }
        double value = values.valueAt(position);
        FactRef fact = SeriesKind.FIELDS.ref(id, values.dateAt(position));
        if (value < 0 || FieldTexts.isText(value)) {
            throw new CalculationException(
                    "The multiplier of " + root + " of " + fact.date() + " is no number of zero or more. Correct it.",
                    fact);
        }
        RateDoubts.ofMultiplier(id, values, position).ifPresent(calculation::doubt);
        if (calculation.journal().explaining()) {
            calculation
                    .journal()
                    .line("Multipliers", root + ": " + Numbers.text(value) + ", as it stood on " + day, List.of(fact));
        }
        return value;
    }

    @Override
    YearMonth nextMonth(Curve curve, String contract, YearMonth bought, LocalDate day) {
        return bought.plusMonths(1);
    }

    @Override
    boolean choosesAhead() {
        return false;
    }

    /** One that has no facts at all goes by its usual id, so that the day waits for its close. */
    @Override
    List<String> candidates(Curve curve, RootRoll pending, LocalDate day) {
        YearMonth delivery = rules.deliveryAsOf(curve.root, pending.rollMonth().plusMonths(1));
        return List.of(curve.findDelivering(delivery)
                .map(Contract::id)
                .orElseGet(() -> ContractCode.idOf(curve.root, delivery)));
    }

    @Override
    Optional<String> foresee(Curve curve, RootRoll pending, YearMonth month, LocalDate firstDay) {
        String contract = contractAsOf(curve, month.plusMonths(1), firstDay);
        if (positions.listing(contract).closes.isEmpty()) {
            throw new CalculationException(
                    contract + " has no closes, and is needed on " + firstDay + ". Add them to prices/.");
        }
        return Optional.of(contract);
    }
}
