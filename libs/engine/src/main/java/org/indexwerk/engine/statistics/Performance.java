package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.indexwerk.engine.definition.DayCount;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;

/**
 * How a history of levels has done. All figures are fractions: 0.125 is 12.5%.
 *
 * @param closesAYear how often these levels come. Its root annualises the volatility and the ratios.
 * @param yearlyReturn compounded over years of 365.25 days; absent for part of a year, which it would exaggerate
 * @param volatility the sample standard deviation of the returns; absent for fewer than two
 * @param sharpe the mean return above the risk-free rate, over its standard deviation; absent if that is zero
 * @param sortino the same mean, over the root of the mean squared shortfall of all days; absent without a shortfall
 * @param lacksRate whether the risk-free rates do not cover the period, so that there are no ratios
 * @param largestDrawdown of depth zero, on the first day, for levels that never fell
 */
public record Performance(
        LocalDate from,
        LocalDate to,
        double closesAYear,
        double totalReturn,
        OptionalDouble yearlyReturn,
        OptionalDouble volatility,
        OptionalDouble sharpe,
        OptionalDouble sortino,
        boolean lacksRate,
        Drawdown largestDrawdown) {

    private static final int SHORTEST_YEAR_DAYS = 365;
    /** A monthly rate will do. */
    private static final int OLDEST_RATE_DAYS = 35;

    /** With a risk-free rate of zero. Empty if there is no level above zero to start from. */
    public static Optional<Performance> of(Series levels) {
        return of(levels, Series.EMPTY);
    }

    /** Of the published levels of these closes, which are in the order of their dates. */
    public static Optional<Performance> of(List<Close> closes) {
        return of(Levels.of(closes));
    }

    /**
     * Empty if there is no level above zero to start from.
     *
     * @param riskFreePercent a rate a year on ACT/360, or none for zero. Each return is held against the newest one
     *     of the close that it starts from.
     */
    public static Optional<Performance> of(Series levels, Series riskFreePercent) {
        if (levels.isEmpty() || levels.valueAt(0) <= 0) {
            return Optional.empty();
        }
        int last = levels.size() - 1;
        LocalDate from = levels.dateAt(0);
        int rate = riskFreePercent.floor(from);
        Moments returns = new Moments();
        Moments excessReturns = new Moments();
        double squaredShortfalls = 0;
        boolean lacksRate = false;
        for (int i = 1; i <= last && levels.valueAt(i - 1) > 0; i++) {
            int dayBefore = levels.epochDayAt(i - 1);
            while (rate + 1 < riskFreePercent.size() && riskFreePercent.epochDayAt(rate + 1) <= dayBefore) {
                rate++;
            }
            lacksRate |= rate < 0
                    ? !riskFreePercent.isEmpty()
                    : dayBefore - riskFreePercent.epochDayAt(rate) > OLDEST_RATE_DAYS;
            double percent = rate < 0 ? 0 : riskFreePercent.valueAt(rate);
            double interest = percent / 100 * (levels.epochDayAt(i) - dayBefore) / DayCount.ACT_360.basis();
            double dailyReturn = Levels.returnAt(levels, i);
            double shortfall = Math.min(0, dailyReturn - interest);
            returns.add(dailyReturn);
            excessReturns.add(dailyReturn - interest);
            squaredShortfalls += shortfall * shortfall;
        }
        double closesAYear = Levels.closesAYear(levels);
        double growth = levels.valueAt(last) / levels.valueAt(0);
        int days = levels.epochDayAt(last) - levels.epochDayAt(0);
        OptionalDouble none = OptionalDouble.empty();
        return Optional.of(new Performance(
                from,
                levels.dateAt(last),
                closesAYear,
                growth - 1,
                days < SHORTEST_YEAR_DAYS ? none : OptionalDouble.of(Math.pow(growth, Levels.DAYS_A_YEAR / days) - 1),
                returns.count() < 2 ? none : OptionalDouble.of(Math.sqrt(returns.variance() * closesAYear)),
                lacksRate ? none : excessReturns.yearlyRatioTo(excessReturns.deviation(), closesAYear),
                lacksRate
                        ? none
                        : excessReturns.yearlyRatioTo(Math.sqrt(squaredShortfalls / returns.count()), closesAYear),
                lacksRate,
                Drawdown.deepest(levels, 1).stream().findFirst().orElse(new Drawdown(0, from, from, from))));
    }

    /** The return from the newest level on or before {@code from} to that on or before {@code to}, if there is one. */
    public static OptionalDouble returnBetween(Series levels, LocalDate from, LocalDate to) {
        int first = levels.floor(from);
        return first < 0 || to.isBefore(from) || levels.valueAt(first) <= 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(levels.valueAt(levels.floor(to)) / levels.valueAt(first) - 1);
    }

    public boolean isPartOfYear() {
        return ChronoUnit.DAYS.between(from, to) < SHORTEST_YEAR_DAYS;
    }

    /** A sum over the whole period as so much a year, unless that is only part of one. */
    OptionalDouble aYear(double sum) {
        return isPartOfYear()
                ? OptionalDouble.empty()
                : OptionalDouble.of(sum * Levels.DAYS_A_YEAR / ChronoUnit.DAYS.between(from, to));
    }
}
