package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.util.Arrays;
import org.indexwerk.engine.facts.Series;

/**
 * What an index has traded and been charged, on the days on which it has.
 *
 * @param turnover one way: half the sum of the changes in weight, without cash
 * @param costs fees and transaction costs, as a fraction of the close before
 */
public record Trading(Series turnover, Series costs) {

    public static final Trading NONE = new Trading(Series.EMPTY, Series.EMPTY);

    public Trading through(LocalDate last) {
        return new Trading(turnover.through(last), costs.through(last));
    }

    /** After the day {@code from}, and through {@code to}. */
    public double turnoverBetween(LocalDate from, LocalDate to) {
        return sum(turnover, from, to);
    }

    /** After the day {@code from}, and through {@code to}. */
    public double costsBetween(LocalDate from, LocalDate to) {
        return sum(costs, from, to);
    }

    private static double sum(Series values, LocalDate from, LocalDate to) {
        double sum = 0;
        int last = values.floor(to);
        for (int i = values.floor(from) + 1; i <= last; i++) {
            sum += values.valueAt(i);
        }
        return sum;
    }

    /** Takes what a run tells its listener, in the order of time. */
    public static final class Builder {

        private final DailySums turnover = new DailySums();
        private final DailySums costs = new DailySums();

        public void traded(LocalDate day, double fraction) {
            turnover.add(Series.epochDay(day), fraction);
        }

        public void charged(LocalDate day, double fraction) {
            costs.add(Series.epochDay(day), fraction);
        }

        public Trading build() {
            return new Trading(turnover.series(), costs.series());
        }
    }

    private static final class DailySums {

        private int[] epochDays = new int[16];
        private double[] sums = new double[16];
        private int size;

        void add(int epochDay, double value) {
            if (size == 0 || epochDay > epochDays[size - 1]) {
                if (size == sums.length) {
                    epochDays = Arrays.copyOf(epochDays, 2 * size);
                    sums = Arrays.copyOf(sums, 2 * size);
                }
                epochDays[size++] = epochDay;
            }
            sums[size - 1] += value;
        }

        Series series() {
            return Series.wrap(Arrays.copyOf(epochDays, size), Arrays.copyOf(sums, size));
        }
    }
}
