package org.indexwerk.engine.statistics;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.Series;

/**
 * The return of a calendar month or year, which is that of {@code to}.
 *
 * @param from the last close before it, or else the first close
 * @param partial whether the levels begin within it, or end while it still has a day on which they could close
 */
public record PeriodReturn(LocalDate from, LocalDate to, double fraction, boolean partial) {

    /** The oldest first. */
    public static List<PeriodReturn> months(Series levels) {
        return of(levels, TemporalAdjusters.lastDayOfMonth());
    }

    /** The oldest first. */
    public static List<PeriodReturn> years(Series levels) {
        return of(levels, TemporalAdjusters.lastDayOfYear());
    }

    private static List<PeriodReturn> of(Series levels, TemporalAdjuster lastDay) {
        List<PeriodReturn> periods = new ArrayList<>();
        int last = levels.size() - 1;
        int base = 0;
        while (base < last && levels.valueAt(base) > 0) {
            LocalDate from = levels.dateAt(base);
            LocalDate end = levels.dateAt(base + 1).with(lastDay);
            int close = levels.floor(end);
            periods.add(new PeriodReturn(
                    from,
                    levels.dateAt(close),
                    levels.valueAt(close) / levels.valueAt(base) - 1,
                    from.with(lastDay).equals(end) || (close == last && couldCloseAgain(levels, end))));
            base = close;
        }
        return periods;
    }

    private static boolean couldCloseAgain(Series levels, LocalDate through) {
        Set<DayOfWeek> seen = EnumSet.noneOf(DayOfWeek.class);
        for (int i = 0; i < levels.size(); i++) {
            seen.add(levels.dateAt(i).getDayOfWeek());
        }
        return levels.dateAt(levels.size() - 1)
                .plusDays(1)
                .datesUntil(through.plusDays(1))
                .anyMatch(day -> TradingCalendar.isWeekday(day) || seen.contains(day.getDayOfWeek()));
    }
}
