package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;

/** Histories of levels, as the figures take them. */
public final class Levels {

    static final double DAYS_A_YEAR = 365.25;

    private static final int DAYS_A_WEEK = 7;
    private static final int WEEKDAYS_A_WEEK = 5;

    private Levels() {}

    /** The published levels of these closes, which are in the order of their dates and on one scale. */
    public static Series of(List<Close> closes) {
        int[] epochDays = new int[closes.size()];
        double[] levels = new double[closes.size()];
        for (int i = 0; i < levels.length; i++) {
            epochDays[i] = Series.epochDay(closes.get(i).date());
            levels[i] = closes.get(i).level();
        }
        return Series.wrap(epochDays, levels);
    }

    /** From the newest level on or before {@code from}, or else the first, through {@code to}. */
    public static Series between(Series levels, LocalDate from, LocalDate to) {
        int first = Math.max(0, floor(levels, from));
        int size = Math.max(0, floor(levels, to) + 1 - first);
        if (size == levels.size()) {
            return levels;
        }
        int[] epochDays = new int[size];
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            epochDays[i] = levels.epochDayAt(first + i);
            values[i] = levels.valueAt(first + i);
        }
        return Series.wrap(epochDays, values);
    }

    /** Also for {@link LocalDate#MIN} and {@link LocalDate#MAX}, which no series can hold. */
    private static int floor(Series levels, LocalDate date) {
        if (levels.isEmpty() || date.isBefore(levels.dateAt(0))) {
            return -1;
        }
        int last = levels.size() - 1;
        return date.isAfter(levels.dateAt(last)) ? last : levels.floor(date);
    }

    /**
     * How often the index closes: 260.9 times a year on weekdays, and about 252 in New York. It is counted over whole
     * weeks, or a Monday to a Friday would pass for an index that closes every day.
     */
    static double closesAYear(Series levels) {
        int last = levels.size() - 1;
        int end = last;
        while (end > 0 && (levels.epochDayAt(end) - levels.epochDayAt(0)) % DAYS_A_WEEK != 0) {
            end--;
        }
        if (levels.epochDayAt(last) - levels.epochDayAt(0) < DAYS_A_WEEK
                && IntStream.rangeClosed(0, last).allMatch(i -> TradingCalendar.isWeekday(levels.dateAt(i)))) {
            return DAYS_A_YEAR * WEEKDAYS_A_WEEK / DAYS_A_WEEK;
        }
        int returns = end > 0 ? end : last;
        return returns == 0 ? 0 : returns * DAYS_A_YEAR / (levels.epochDayAt(returns) - levels.epochDayAt(0));
    }

    /** From the level before that position. It is a simple return, because a last level of zero has no logarithm. */
    static double returnAt(Series levels, int position) {
        return levels.valueAt(position) / levels.valueAt(position - 1) - 1;
    }
}
