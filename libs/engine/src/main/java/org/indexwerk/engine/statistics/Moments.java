package org.indexwerk.engine.statistics;

import java.util.OptionalDouble;

/** The mean and the sample variance of returns, by Welford's sums. */
final class Moments {

    /** Returns that differ by less than this differ by the noise of a double, and a ratio to that means nothing. */
    private static final double LEAST_DEVIATION = 1e-13;

    private int count;
    private double mean;
    private double squaredDeviations;

    void add(double value) {
        double deviation = value - mean;
        count++;
        mean += deviation / count;
        squaredDeviations += deviation * (value - mean);
    }

    int count() {
        return count;
    }

    double mean() {
        return mean;
    }

    /** Needs two values. */
    double variance() {
        return squaredDeviations / (count - 1);
    }

    double deviation() {
        return Math.sqrt(variance());
    }

    boolean varies() {
        return count >= 2 && deviation() > LEAST_DEVIATION;
    }

    /** The mean over that measure of risk, times √{@code periodsAYear}. */
    OptionalDouble yearlyRatioTo(double risk, double periodsAYear) {
        return count >= 2 && risk > LEAST_DEVIATION
                ? OptionalDouble.of(mean / risk * Math.sqrt(periodsAYear))
                : OptionalDouble.empty();
    }
}
