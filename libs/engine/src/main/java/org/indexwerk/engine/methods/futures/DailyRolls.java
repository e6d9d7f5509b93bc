package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.methodology.Contract;
import org.jspecify.annotations.Nullable;

/** Keeps the maturity constant: every day a little of the nearest contract is sold, and as much of the furthest is bought. */
final class DailyRolls implements Quantities {
    private final Calculation calculation;
    private final Curve curve;
    private final RollingFutures.ConstantMaturity rules;
    private final Predicate<LocalDate> isBusinessDay;
    private LocalDate lastClose;

    DailyRolls(
            Calculation calculation,
            Curve curve,
            RollingFutures.ConstantMaturity rules,
            @Nullable LocalDate lastClose) {
        this.calculation = calculation;
        this.curve = curve;
        this.rules = rules;
        this.lastClose =
                Objects.requireNonNullElse(lastClose, calculation.definition().startDate());
        // A suspension leaves the count alone, or a decision would change the quantities of the days before it.
        isBusinessDay = rules.countDays() == null
                ? day -> calculation.days().contains(day) || calculation.days().isSuspended(day)
                : calculation.market().facts().calendar(rules.countDays())::isOpen;
    }

    @Override
    public void start(LocalDate day) {
        lastClose = day;
    }

    @Override
    public boolean close(LocalDate day) {
        lastClose = day;
        return true;
    }

    @Override
    public SortedMap<String, Double> held() {
        return after(lastClose);
    }

    private SortedMap<String, Double> after(LocalDate close) {
        LocalDate next = CalculationDays.step(close, 1, isBusinessDay);
        List<Contract> contracts = curve.byExpiry(close, next);
        int first = 0;
        while (first < contracts.size() && !Curve.expiry(contracts.get(first)).isAfter(next)) {
            first++;
        }
        if (first + rules.to() > contracts.size()) {
            throw new CalculationException("On " + close + " the index needs " + rules.to() + " contracts of "
                    + curve.root + " that trade after " + next + ", and there "
                    + (first == contracts.size()
                            ? "is none"
                            : "is none after "
                                    + contracts.get(contracts.size() - 1).id())
                    + ". Add the next to instruments.csv with its last_trading_day, and its closes to prices/.");
        }
        if (first == 0) {
            throw new CalculationException("On " + close
                    + " the index needs the last trading day of the contract before "
                    + contracts.get(0).id() + ", from which it counts the days. Add that contract to instruments.csv.");
        }
        curve.byExpiry(
                close, Curve.expiry(contracts.get(first + rules.to() - 1)).minusMonths(2));
        LocalDate expiry = Curve.expiry(contracts.get(first));
        double left =
                (double) businessDays(next, expiry) / businessDays(Curve.expiry(contracts.get(first - 1)), expiry);
        SortedMap<String, Double> quantities = new TreeMap<>();
        for (int number = rules.from(); number <= rules.to(); number++) {
            quantities.put(
                    contracts.get(first + number - 1).id(),
                    number == rules.from() ? left : number == rules.to() ? 1 - left : 1);
        }
        return quantities;
    }

    private long businessDays(LocalDate from, LocalDate end) {
        return from.datesUntil(end).filter(isBusinessDay).count();
    }

    @Override
    public List<String> watched(LocalDate day) {
        return after(day).entrySet().stream()
                .filter(each -> each.getValue() > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public List<RootRoll> save() {
        return List.of();
    }

    /** It rolls every day, so only what will be lacking is listed. */
    @Override
    public List<ComingRoll> coming(LocalDate from, LocalDate through) {
        LocalDate horizon = Collections.max(List.of(through, from.plusDays(MonthlyRolls.WARNING_DAYS)));
        for (LocalDate day = calculation.days().after(from.minusDays(1));
                !day.isAfter(horizon);
                day = calculation.days().after(day)) {
            try {
                for (String contract : watched(day)) {
                    if (calculation.market().closes(contract).isEmpty()) {
                        return List.of(new ComingRoll(
                                null,
                                contract,
                                "no roll",
                                contract + " has no closes, and is needed on " + day + ". Add them to prices/."));
                    }
                }
            } catch (CalculationException lacking) {
                return List.of(new ComingRoll(null, curve.root, "no roll", String.valueOf(lacking.getMessage())));
            }
        }
        return List.of();
    }
}
