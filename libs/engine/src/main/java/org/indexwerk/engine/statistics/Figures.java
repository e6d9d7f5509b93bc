package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import org.indexwerk.engine.facts.Series;
import org.jspecify.annotations.Nullable;

/**
 * All figures of one index over one period. {@link Statistic} lists them.
 *
 * @param tracking none without a benchmark that shares three of its dates
 * @param turnover a year; absent for part of a year
 * @param costs likewise
 */
public record Figures(
        Performance performance, @Nullable Tracking tracking, OptionalDouble turnover, OptionalDouble costs) {

    /**
     * The period, as {@link Levels#between} takes it, and what the index is held against.
     *
     * @param riskFreePercent as {@link Performance#of(Series, Series)} takes it
     * @param benchmark its levels, or none
     */
    public record Terms(LocalDate from, LocalDate to, Series riskFreePercent, Series benchmark) {

        /** The whole history, against nothing. */
        public static final Terms PLAIN = new Terms(LocalDate.MIN, LocalDate.MAX, Series.EMPTY, Series.EMPTY);

        public Terms between(LocalDate first, LocalDate last) {
            return new Terms(first, last, riskFreePercent, benchmark);
        }

        public Terms over(Series ratesPercent) {
            return new Terms(from, to, ratesPercent, benchmark);
        }

        public Terms against(Series levels) {
            return new Terms(from, to, riskFreePercent, levels);
        }
    }

    /** Empty if the period has no level above zero to start from. */
    public static Optional<Figures> of(Series levels, Trading trading, Terms terms) {
        Series period = Levels.between(levels, terms.from(), terms.to());
        return Performance.of(period, terms.riskFreePercent())
                .map(done -> new Figures(
                        done,
                        Tracking.of(period, terms.benchmark()).orElse(null),
                        done.aYear(trading.turnoverBetween(done.from(), done.to())),
                        done.aYear(trading.costsBetween(done.from(), done.to()))));
    }
}
