package org.indexwerk.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;
import org.indexwerk.engine.facts.Series;
import org.junit.jupiter.api.Test;

class PerformanceTest {
    private static final LocalDate FIRST = LocalDate.of(2020, 1, 1);

    @Test
    void theYearlyReturnCompoundsOverCalendarTime() {
        Performance performance = of(Series.of(Map.of(FIRST, 100.0, FIRST.plusYears(4), 146.41)));

        assertThat(performance.totalReturn()).isCloseTo(0.4641, within(1e-12));
        assertThat(performance.yearlyReturn()).hasValueCloseTo(0.1, within(1e-12));
    }

    @Test
    void lessThanAYearHasNoYearlyReturn() {
        assertThat(of(daily(100, 110, 121)).yearlyReturn()).isEmpty();
    }

    @Test
    void volatilityIsTheSampleDeviationOfDailyReturnsOverAYear() {
        // Returns of +10% and -10% have a mean of 0 and a sample variance of 0.02.
        assertThat(of(daily(100, 110, 99)).volatility()).hasValueCloseTo(Math.sqrt(0.02 * 252), within(1e-12));
        assertThat(of(daily(100, 110)).volatility()).isEmpty();
    }

    @Test
    void theLargestDrawdownRunsFromAPeakToALaterTrough() {
        assertThat(of(daily(100, 90, 200, 180, 150, 400, 320)).largestDrawdown())
                .isEqualTo(new Performance.Drawdown(0.25, FIRST.plusDays(2), FIRST.plusDays(4)));
    }

    @Test
    void anIndexThatEndsAtZeroHasLostEverything() {
        Performance performance = of(daily(100, 50, 0));

        assertThat(performance.totalReturn()).isEqualTo(-1);
        assertThat(performance.largestDrawdown().depth()).isEqualTo(1);
        assertThat(performance.volatility()).hasValueCloseTo(Math.sqrt(0.125 * 252), within(1e-12));
    }

    @Test
    void noLevelsGiveNoFigures() {
        assertThat(Performance.of(Series.EMPTY)).isEmpty();
    }

    @Test
    void aPeriodsReturnNeedsALevelAtItsStart() {
        Series levels = daily(100, 110, 121);

        assertThat(Performance.returnBetween(levels, FIRST.plusDays(1), FIRST.plusDays(9)))
                .hasValueCloseTo(0.1, within(1e-12));
        assertThat(Performance.returnBetween(levels, FIRST.minusDays(1), FIRST.plusDays(2)))
                .isEmpty();
    }

    private static Performance of(Series levels) {
        return Performance.of(levels).orElseThrow();
    }

    private static Series daily(double... levels) {
        int first = Series.epochDay(FIRST);
        return Series.wrap(IntStream.range(first, first + levels.length).toArray(), levels);
    }
}
