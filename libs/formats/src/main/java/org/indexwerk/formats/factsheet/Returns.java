package org.indexwerk.formats.factsheet;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.statistics.Drawdown;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.engine.statistics.Performance;
import org.indexwerk.engine.statistics.PeriodReturn;

/** How an index has done, from its published closes. */
public record Returns(
        List<Period> periods, List<Year> years, List<Fact> risk, List<MonthRow> months, List<Fall> drawdowns) {

    private static final int DRAWDOWNS = 5;
    /** The return up to the newest close. */
    public record Period(String name, Figure figure) {}

    /** The bar is in percent of its cell, with zero at the middle. {@code simulated} if any of it is backtest. */
    public record Year(String name, Figure figure, boolean simulated, double barStart, double barWidth) {}

    /** A year's twelve months. A dagger marks a part of a month or of the year. */
    public record MonthRow(String year, List<Figure> months, Figure total) {}

    /** One of the deepest drawdowns. */
    public record Fall(Figure depth, String peak, String trough, String recovery) {}

    public static Series seriesOf(List<Close> closes) {
        return Levels.of(closes);
    }

    public static Figure yearToDate(Series levels, LocalDate last) {
        return Figure.change(
                Performance.returnBetween(levels, last.withDayOfYear(1).minusDays(1), last));
    }

    public static Returns of(List<Close> closes) {
        if (closes.size() < 2) {
            return new Returns(List.of(), List.of(), List.of(), List.of(), List.of());
        }
        Series levels = seriesOf(closes);
        LocalDate last = levels.dateAt(levels.size() - 1);
        List<Period> periods = new ArrayList<>();
        for (int months : new int[] {1, 3, 6}) {
            periods.add(new Period(
                    Words.count(months, "month", "months"),
                    Figure.change(Performance.returnBetween(levels, last.minusMonths(months), last))));
        }
        periods.add(new Period("Year to date", yearToDate(levels, last)));
        for (int years : new int[] {1, 3, 5}) {
            periods.add(new Period(
                    Words.count(years, "year", "years"),
                    Figure.change(Performance.returnBetween(levels, last.minusYears(years), last))));
        }
        periods.add(new Period("All", Figure.change(Performance.returnBetween(levels, levels.dateAt(0), last))));
        return new Returns(
                periods, years(closes, PeriodReturn.years(levels)), risk(levels), months(levels), drawdowns(levels));
    }

    private static List<Year> years(List<Close> closes, List<PeriodReturn> returns) {
        Set<Integer> simulated = closes.stream()
                .filter(close -> close.status() == Close.Status.BACKTEST)
                .map(close -> close.date().getYear())
                .collect(Collectors.toSet());
        double largest =
                returns.stream().mapToDouble(year -> Math.abs(year.fraction())).reduce(1e-9, Math::max);
        List<Year> years = new ArrayList<>();
        for (PeriodReturn year : returns) {
            double width = Numbers.round(50 * Math.abs(year.fraction()) / largest, 1);
            years.add(new Year(
                    year.to().getYear() + (year.partial() ? " (part)" : ""),
                    Figure.change(year.fraction()),
                    simulated.contains(year.to().getYear()),
                    year.fraction() < 0 ? Numbers.round(50 - width, 1) : 50,
                    width));
        }
        Collections.reverse(years);
        return years;
    }

    /** The newest year first. */
    public static List<MonthRow> months(Series levels) {
        Map<YearMonth, Figure> months = new HashMap<>();
        PeriodReturn.months(levels).forEach(month -> months.put(YearMonth.from(month.to()), marked(month)));
        List<MonthRow> rows = new ArrayList<>();
        for (PeriodReturn year : PeriodReturn.years(levels)) {
            int number = year.to().getYear();
            rows.add(new MonthRow(
                    Integer.toString(number),
                    Stream.of(Month.values())
                            .map(month -> months.getOrDefault(YearMonth.of(number, month), Figure.NONE))
                            .toList(),
                    marked(year)));
        }
        Collections.reverse(rows);
        return rows;
    }

    private static Figure marked(PeriodReturn period) {
        Figure figure = Figure.change(period.fraction());
        return period.partial() ? new Figure(figure.text() + "†", figure.trend()) : figure;
    }

    private static List<Fall> drawdowns(Series levels) {
        return Drawdown.deepest(levels, DRAWDOWNS).stream()
                .map(fall -> new Fall(
                        Figure.change(-fall.depth()),
                        Words.date(fall.peak()),
                        Words.date(fall.trough()),
                        fall.recovery() == null ? "Not yet" : Words.date(fall.recovery())))
                .toList();
    }

    private static List<Fact> risk(Series levels) {
        List<Fact> risk = new ArrayList<>();
        LocalDate yearAgo = levels.dateAt(levels.size() - 1).minusYears(1);
        if (levels.floor(yearAgo) >= 0) {
            Performance.of(Levels.between(levels, yearAgo, LocalDate.MAX)).ifPresent(year -> year.volatility()
                    .ifPresent(volatility -> risk.add(new Fact("Volatility, 1 year", Words.percent(volatility, 2)))));
        }
        Performance.of(levels).ifPresent(all -> {
            String span = all.isPartOfYear() ? ", part of a year" : ", all";
            all.volatility()
                    .ifPresent(volatility -> risk.add(new Fact("Volatility" + span, Words.percent(volatility, 2))));
            all.yearlyReturn()
                    .ifPresent(yearly -> risk.add(
                            new Fact("Return a year, all", Figure.change(yearly).text())));
            all.sharpe().ifPresent(ratio -> risk.add(new Fact("Sharpe ratio over 0%" + span, Words.ratio(ratio))));
            all.sortino().ifPresent(ratio -> risk.add(new Fact("Sortino ratio over 0%" + span, Words.ratio(ratio))));
            Drawdown fall = all.largestDrawdown();
            risk.add(new Fact("Largest drawdown", Figure.change(-fall.depth()).text()));
            if (fall.depth() > 0) {
                risk.add(new Fact("Peak to trough", Words.date(fall.peak()) + " – " + Words.date(fall.trough())));
            }
        });
        return risk;
    }
}
