package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import org.indexwerk.engine.facts.Series;

/**
 * How an index has done against a benchmark, from one date on which both have a level to the next.
 *
 * @param excessReturn the index's return over the whole period, less the benchmark's
 * @param trackingError the sample standard deviation of the differences in return, a year
 * @param beta absent if the benchmark's return never varies
 * @param informationRatio the mean difference in return a year, over the tracking error; absent if that is zero
 */
public record Tracking(
        LocalDate from,
        LocalDate to,
        int returns,
        double excessReturn,
        double trackingError,
        OptionalDouble beta,
        OptionalDouble correlation,
        OptionalDouble informationRatio) {

    /** Empty unless they have three dates in common. */
    public static Optional<Tracking> of(Series levels, Series benchmark) {
        int[] days = new int[Math.min(levels.size(), benchmark.size())];
        double[] own = new double[days.length];
        double[] other = new double[days.length];
        int count = 0;
        int position = 0;
        // No return follows a level of zero.
        for (int i = 0; i < levels.size() && (count == 0 || (own[count - 1] > 0 && other[count - 1] > 0)); i++) {
            while (position < benchmark.size() && benchmark.epochDayAt(position) < levels.epochDayAt(i)) {
                position++;
            }
            if (position < benchmark.size() && benchmark.epochDayAt(position) == levels.epochDayAt(i)) {
                days[count] = levels.epochDayAt(i);
                own[count] = levels.valueAt(i);
                other[count++] = benchmark.valueAt(position);
            }
        }
        return count < 3
                ? Optional.empty()
                : Optional.of(onSameDates(Series.wrap(days, own, count), Series.wrap(days, other, count)));
    }

    private static Tracking onSameDates(Series levels, Series benchmark) {
        int last = levels.size() - 1;
        Moments own = new Moments();
        Moments other = new Moments();
        Moments differences = new Moments();
        double products = 0;
        for (int i = 1; i <= last; i++) {
            double ownReturn = Levels.returnAt(levels, i);
            double otherReturn = Levels.returnAt(benchmark, i);
            double deviation = ownReturn - own.mean();
            own.add(ownReturn);
            other.add(otherReturn);
            differences.add(ownReturn - otherReturn);
            products += deviation * (otherReturn - other.mean());
        }
        double covariance = products / (last - 1);
        double closesAYear = Levels.closesAYear(levels);
        return new Tracking(
                levels.dateAt(0),
                levels.dateAt(last),
                last,
                levels.valueAt(last) / levels.valueAt(0) - benchmark.valueAt(last) / benchmark.valueAt(0),
                Math.sqrt(differences.variance() * closesAYear),
                other.varies() ? OptionalDouble.of(covariance / other.variance()) : OptionalDouble.empty(),
                own.varies() && other.varies()
                        ? OptionalDouble.of(covariance / (own.deviation() * other.deviation()))
                        : OptionalDouble.empty(),
                differences.yearlyRatioTo(differences.deviation(), closesAYear));
    }
}
