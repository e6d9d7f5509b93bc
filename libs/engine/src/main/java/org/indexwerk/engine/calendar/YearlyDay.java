package org.indexwerk.engine.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.temporal.TemporalAdjusters;

/** A day that comes once a year. */
@FunctionalInterface
public interface YearlyDay {
    /** Easter Sunday of the Western churches, by the Gregorian computus. */
    YearlyDay EASTER = year -> {
        int cycle = year % 19;
        int century = year / 100;
        int lunarCorrection = (century - (century + 8) / 25 + 1) / 3;
        int toFullMoon = (19 * cycle + century - century / 4 - lunarCorrection + 15) % 30;
        int dayEarlier = toFullMoon == 29 || (toFullMoon == 28 && cycle > 10) ? 1 : 0;
        return LocalDate.of(year, 3, 21)
                .plusDays((long) toFullMoon - dayEarlier)
                .with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
    };

    /** The Ching Ming festival, early in April. */
    YearlyDay CHING_MING = year -> ChineseCalendar.SKY.sunReaches(15, year);

    /** The March equinox in Japan. */
    YearlyDay VERNAL_EQUINOX = year -> new Sky(9).sunReaches(0, year);

    /** The September equinox in Japan. */
    YearlyDay AUTUMNAL_EQUINOX = year -> new Sky(9).sunReaches(180, year);

    LocalDate in(int year);

    static YearlyDay fixed(MonthDay day) {
        return day::atYear;
    }

    /** The {@code ordinal}th such weekday of the month, and the last for -1. */
    static YearlyDay weekdayOfMonth(int ordinal, DayOfWeek weekday, Month month) {
        return year -> LocalDate.of(year, month, 1).with(TemporalAdjusters.dayOfWeekInMonth(ordinal, weekday));
    }

    /** The first such weekday on or after {@code day}. */
    static YearlyDay weekdayFrom(DayOfWeek weekday, MonthDay day) {
        return year -> day.atYear(year).with(TemporalAdjusters.nextOrSame(weekday));
    }

    /** A day of the Chinese calendar, in a month from 1 to 10. */
    static YearlyDay lunar(int month, int day) {
        return year -> ChineseCalendar.date(year, month, day);
    }

    default YearlyDay plusDays(int days) {
        return year -> in(year).plusDays(days);
    }
}
