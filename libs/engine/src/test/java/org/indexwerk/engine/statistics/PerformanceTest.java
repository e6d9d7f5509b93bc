package org.indexwerk.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.Series;
import org.junit.jupiter.api.Test;

class PerformanceTest {
    /** A Friday, so that daily levels show at once that they come on every day of the week. */
    private static final LocalDate FIRST = LocalDate.of(2020, 1, 3);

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
        assertThat(of(daily(100, 110, 99)).volatility()).hasValueCloseTo(Math.sqrt(0.02 * 365.25), within(1e-12));
        assertThat(of(daily(100, 110)).volatility()).isEmpty();
    }

    @Test
    void theLargestDrawdownRunsFromAPeakToALaterTrough() {
        assertThat(of(daily(100, 90, 200, 180, 150, 400, 320)).largestDrawdown())
                .isEqualTo(new Drawdown(0.25, FIRST.plusDays(2), FIRST.plusDays(4), FIRST.plusDays(5)));
    }

    @Test
    void anIndexThatEndsAtZeroHasLostEverything() {
        Performance performance = of(daily(100, 50, 0));

        assertThat(performance.totalReturn()).isEqualTo(-1);
        assertThat(performance.largestDrawdown().depth()).isEqualTo(1);
        assertThat(performance.volatility()).hasValueCloseTo(Math.sqrt(0.125 * 365.25), within(1e-12));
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

    @Test
    void aWeekdayIndexIsAnnualisedByFiveClosesAWeekHoweverShortItIs() {
        for (int closes = 2; closes < 20; closes++) {
            int[] days = FIRST.datesUntil(FIRST.plusYears(1))
                    .filter(TradingCalendar::isWeekday)
                    .limit(closes)
                    .mapToInt(Series::epochDay)
                    .toArray();
            double[] levels = DoubleStream.generate(() -> 100).limit(closes).toArray();

            assertThat(of(Series.wrap(days, levels)).closesAYear()).isCloseTo(365.25 * 5 / 7, within(1e-9));
        }
    }

    @Test
    void theRatiosHoldEachReturnAgainstTheRateOfTheCloseBefore() {
        // 3.6% and 7.2% on ACT/360 are 0.01% and 0.02% a day. The excess returns are +3% and -1%.
        Series rates = Series.of(Map.of(FIRST, 3.6, FIRST.plusDays(1), 7.2, FIRST.plusDays(2), 99.0));

        Performance performance =
                Performance.of(daily(100, 103.01, 103.01 * 0.9902), rates).orElseThrow();

        double year = Math.sqrt(365.25);
        assertThat(performance.sharpe()).hasValueCloseTo(0.01 / Math.sqrt(0.0008) * year, within(1e-9));
        assertThat(performance.sortino()).hasValueCloseTo(0.01 / Math.sqrt(0.0001 / 2) * year, within(1e-9));
    }

    @Test
    void ratesThatBeginLateOrStopEarlyGiveNoRatios() {
        for (LocalDate only : List.of(FIRST.plusDays(1), FIRST.minusDays(35))) {
            Performance performance = Performance.of(daily(100, 110, 99), Series.of(Map.of(only, 2.0)))
                    .orElseThrow();

            assertThat(performance.lacksRate()).isTrue();
            assertThat(performance.sharpe()).isEmpty();
            assertThat(performance.sortino()).isEmpty();
        }
    }

    @Test
    void levelsThatGrowSteadilyHaveNoRatios() {
        Performance performance = of(daily(100, 110, 121, 133.1));

        assertThat(performance.sharpe()).isEmpty();
        assertThat(performance.sortino()).isEmpty();
        assertThat(performance.largestDrawdown().depth()).isZero();
    }

    @Test
    void drawdownsDoNotOverlapAndTheLastMayBeOpen() {
        assertThat(Drawdown.deepest(daily(100, 100, 75, 90, 87.5, 100, 128, 64, 96), 5))
                .containsExactly(
                        new Drawdown(0.5, FIRST.plusDays(6), FIRST.plusDays(7), null),
                        new Drawdown(0.25, FIRST.plusDays(1), FIRST.plusDays(2), FIRST.plusDays(5)));
    }

    @Test
    void aMonthOrAYearIsAPartIfTheLevelsBeginOrEndWithinIt() {
        LocalDate start = LocalDate.of(2023, 11, 15);
        LocalDate november = LocalDate.of(2023, 11, 30);
        LocalDate lastFriday = LocalDate.of(2023, 12, 29);
        LocalDate january = LocalDate.of(2024, 1, 30);
        Series levels = Series.of(Map.of(start, 100.0, november, 200.0, lastFriday, 150.0, january, 300.0));

        assertThat(PeriodReturn.months(levels))
                .containsExactly(
                        new PeriodReturn(start, november, 1, true),
                        new PeriodReturn(november, lastFriday, -0.25, false),
                        new PeriodReturn(lastFriday, january, 1, true));
        assertThat(PeriodReturn.years(levels))
                .containsExactly(
                        new PeriodReturn(start, lastFriday, 0.5, true), new PeriodReturn(lastFriday, january, 1, true));
        assertThat(PeriodReturn.months(Levels.between(levels, november, lastFriday)))
                .containsExactly(new PeriodReturn(november, lastFriday, -0.25, false));
    }

    @Test
    void aBenchmarkCountsOnTheDatesThatBothHave() {
        // On those the benchmark gives +10% and -10%, and the index +20% and -20%.
        Series benchmark = Series.of(
                Map.of(FIRST.minusDays(1), 7.0, FIRST, 50.0, FIRST.plusDays(2), 55.0, FIRST.plusDays(4), 49.5));

        Tracking tracking =
                Tracking.of(daily(100, 500, 120, 1, 96, 3), benchmark).orElseThrow();

        assertThat(tracking.to()).isEqualTo(FIRST.plusDays(4));
        assertThat(tracking.beta()).hasValueCloseTo(2.0, within(1e-12));
        assertThat(tracking.correlation()).hasValueCloseTo(1.0, within(1e-12));
        assertThat(tracking.excessReturn()).isCloseTo(-0.03, within(1e-12));
        assertThat(tracking.trackingError()).isCloseTo(Math.sqrt(0.02 * 365.25 / 2), within(1e-12));
        assertThat(Tracking.of(daily(100, 500, 120), benchmark)).isEmpty();
    }

    @Test
    void turnoverAndCostsAreThoseAfterThePeriodsFirstCloseAYear() {
        LocalDate last = FIRST.plusYears(4);
        Series levels = Series.of(Map.of(FIRST.minusYears(1), 90.0, FIRST, 100.0, last, 120.0));
        Trading trading = new Trading(
                Series.of(Map.of(FIRST, 9.0, FIRST.plusDays(1), 0.5, last, 1.5)), Series.of(Map.of(last, 0.04)));

        Figures figures = Figures.of(levels, trading, Figures.Terms.PLAIN.between(FIRST.plusDays(3), LocalDate.MAX))
                .orElseThrow();

        assertThat(figures.turnover()).hasValueCloseTo(0.5, within(1e-12));
        assertThat(figures.costs()).hasValueCloseTo(0.01, within(1e-12));
    }

    private static Performance of(Series levels) {
        return Performance.of(levels).orElseThrow();
    }

    private static Series daily(double... levels) {
        int first = Series.epochDay(FIRST);
        return Series.wrap(IntStream.range(first, first + levels.length).toArray(), levels);
    }
}
