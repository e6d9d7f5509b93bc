package org.indexwerk.formats.factsheet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.statistics.Performance;

/** How an index has done, from its published closes. */
public record Returns(List<Period> periods, List<Year> years, List<Fact> risk) {
    /** The return up to the newest close. */
    public record Period(String name, Figure figure) {}

    /** The bar is in percent of its cell, with zero at the middle. {@code simulated} if any of it is backtest. */
    public record Year(String name, Figure figure, boolean simulated, double barStart, double barWidth) {}

    public static Series seriesOf(List<Close> closes) {
        return Series.wrap(
                closes.stream().mapToInt(close -> Series.epochDay(close.date())).toArray(),
                closes.stream().mapToDouble(Close::level).toArray());
    }

    public static Figure yearToDate(Series levels, LocalDate last) {
        return Figure.change(
                Performance.returnBetween(levels, last.withDayOfYear(1).minusDays(1), last));
    }

    public static Returns of(List<Close> closes) {
        if (closes.size() < 2) {
            return new Returns(List.of(), List.of(), List.of());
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
        return new Returns(periods, years(closes, levels), risk(closes, levels));
    }

    private static List<Year> years(List<Close> closes, Series levels) {
        LocalDate first = levels.dateAt(0);
        Map<Integer, Double> returns = new LinkedHashMap<>();
        for (int year = levels.dateAt(levels.size() - 1).getYear(); year >= first.getYear(); year--) {
            int named = year;
            LocalDate from = year == first.getYear() ? first : LocalDate.of(year - 1, 12, 31);
            Performance.returnBetween(levels, from, LocalDate.of(year, 12, 31))
                    .ifPresent(fraction -> returns.put(named, fraction));
        }
        Set<Integer> simulated = closes.stream()
                .filter(close -> close.status() == Close.Status.BACKTEST)
                .map(close -> close.date().getYear())
                .collect(Collectors.toSet());
        double largest = returns.values().stream().mapToDouble(Math::abs).reduce(1e-9, Math::max);
        List<Year> years = new ArrayList<>();
        returns.forEach((year, fraction) -> {
            double width = Numbers.round(50 * Math.abs(fraction) / largest, 1);
            String name = year == first.getYear() && first.getDayOfYear() > 4 ? year + " (part)" : year.toString();
            years.add(new Year(
                    name,
                    Figure.change(fraction),
                    simulated.contains(year),
                    fraction < 0 ? Numbers.round(50 - width, 1) : 50,
                    width));
        });
        return years;
    }

    private static List<Fact> risk(List<Close> closes, Series levels) {
        List<Fact> risk = new ArrayList<>();
        int yearAgo = levels.floor(levels.dateAt(levels.size() - 1).minusYears(1));
        if (yearAgo >= 0) {
            Performance.of(seriesOf(closes.subList(yearAgo, closes.size()))).ifPresent(year -> year.volatility()
                    .ifPresent(volatility -> risk.add(new Fact("Volatility, 1 year", Words.percent(volatility, 2)))));
        }
        Performance.of(levels).ifPresent(all -> {
            all.volatility()
                    .ifPresent(volatility -> risk.add(new Fact("Volatility, all", Words.percent(volatility, 2))));
            all.yearlyReturn()
                    .ifPresent(yearly -> risk.add(
                            new Fact("Return a year, all", Figure.change(yearly).text())));
            Performance.Drawdown fall = all.largestDrawdown();
            risk.add(new Fact("Largest drawdown", Figure.change(-fall.depth()).text()));
            if (fall.depth() > 0) {
                risk.add(new Fact("Peak to trough", Words.date(fall.peak()) + " – " + Words.date(fall.trough())));
            }
        });
        return risk;
    }
}
