package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;

/**
 * How a history of levels has done. All figures are fractions: 0.125 is 12.5%.
 *
 * @param yearlyReturn compounded over years of 365.25 days; absent for less than a year, which it would exaggerate
 * @param volatility the sample standard deviation of the daily returns times √252; absent for fewer than two returns
 */
public record Performance(
        double totalReturn, OptionalDouble yearlyReturn, OptionalDouble volatility, Drawdown largestDrawdown) {
    private static final double DAYS_A_YEAR = 365.25;
    private static final int TRADING_DAYS_A_YEAR = 252;

    /** A fall from a peak to a later trough. From 200 to 150 is a depth of 0.25. */
    public record Drawdown(double depth, LocalDate peak, LocalDate trough) {}

    /** Empty if there is no level above zero to start from. */
    public static Optional<Performance> of(Series levels) {
        if (levels.isEmpty() || levels.valueAt(0) <= 0) {
            return Optional.empty();
        }
        int last = levels.size() - 1;
        double growth = levels.valueAt(last) / levels.valueAt(0);
        int days = levels.epochDayAt(last) - levels.epochDayAt(0);
        OptionalDouble yearlyReturn =
                days < 365 ? OptionalDouble.empty() : OptionalDouble.of(Math.pow(growth, DAYS_A_YEAR / days) - 1);
        return Optional.of(new Performance(growth - 1, yearlyReturn, volatility(levels), largestDrawdown(levels)));
    }

    /** Of the published levels of these closes, which are in the order of their dates. */
    public static Optional<Performance> of(List<Close> closes) {
        int[] epochDays = new int[closes.size()];
        double[] levels = new double[closes.size()];
        for (int i = 0; i < levels.length; i++) {
            epochDays[i] = Series.epochDay(closes.get(i).date());
            levels[i] = closes.get(i).level();
        }
        return of(Series.wrap(epochDays, levels));
    }

    /** The return from the newest level on or before {@code from} to that on or before {@code to}, if there is one. */
    public static OptionalDouble returnBetween(Series levels, LocalDate from, LocalDate to) {
        int first = levels.floor(from);
        return first < 0 || to.isBefore(from) || levels.valueAt(first) <= 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(levels.valueAt(levels.floor(to)) / levels.valueAt(first) - 1);
    }

    /** Simple returns, because the logarithm of a last level of zero has no value. The sums are Welford's. */
    private static OptionalDouble volatility(Series levels) {
        int count = 0;
        double mean = 0;
        double squaredDeviations = 0;
        for (int i = 1; i < levels.size(); i++) {
            if (levels.valueAt(i - 1) > 0) {
                double dailyReturn = levels.valueAt(i) / levels.valueAt(i - 1) - 1;
                double deviation = dailyReturn - mean;
                count++;
                mean += deviation / count;
                squaredDeviations += deviation * (dailyReturn - mean);
            }
        }
        return count < 2
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.sqrt(squaredDeviations / (count - 1) * TRADING_DAYS_A_YEAR));
    }

    private static Drawdown largestDrawdown(Series levels) {
        Drawdown largest = new Drawdown(0, levels.dateAt(0), levels.dateAt(0));
        int peak = 0;
        for (int i = 1; i < levels.size(); i++) {
            double depth = 1 - levels.valueAt(i) / levels.valueAt(peak);
            if (depth <= 0) {
                peak = i;
            } else if (depth > largest.depth()) {
                largest = new Drawdown(depth, levels.dateAt(peak), levels.dateAt(i));
            }
        }
        return largest;
    }
}
