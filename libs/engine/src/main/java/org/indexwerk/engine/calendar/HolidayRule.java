package org.indexwerk.engine.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * A day on which an exchange is closed or closes early, in the {@code years} that pass. A one-off closure is a rule
 * for one year.
 */
public record HolidayRule(Session session, YearlyDay day, Shift shift, IntPredicate years) {

    /** Where a holiday is kept when its own day does not serve. No shift leaves the year. */
    public enum Shift {
        /** On a weekend it is lost. */
        NONE,
        /** From Saturday to Friday, and from Sunday to Monday. */
        NEAREST_WEEKDAY,
        /** From a weekend to the Friday before. */
        FRIDAY_BEFORE,
        /** From a weekend or another holiday to the next weekday that is not one. */
        NEXT_FREE_DAY,
        /** As {@link #NEXT_FREE_DAY}, but on a Saturday it is lost. */
        NEXT_FREE_DAY_UNLESS_SATURDAY
    }

    /** The weekdays of {@code year} that are not full sessions. A closure outranks a half day. */
    public static Map<LocalDate, Session> sessions(List<HolidayRule> rules, int year) {
        Map<LocalDate, Session> sessions = new HashMap<>();
        List<HolidayRule> displaced = new ArrayList<>();
        for (HolidayRule rule : rules) {
            if (rule.years.test(year)) {
                LocalDate date = rule.day.in(year);
                if (isFree(date, sessions)) {
                    sessions.put(date, rule.session);
                } else {
                    displaced.add(rule);
                }
            }
        }
        // Only now is it known which days are free.
        for (HolidayRule rule : displaced) {
            LocalDate date = rule.shifted(rule.day.in(year), sessions);
            if (isFree(date, sessions)) {
                sessions.put(date, rule.session);
            }
        }
        return Map.copyOf(sessions);
    }

    private LocalDate shifted(LocalDate date, Map<LocalDate, Session> sessions) {
        boolean saturday = date.getDayOfWeek() == DayOfWeek.SATURDAY;
        boolean sunday = date.getDayOfWeek() == DayOfWeek.SUNDAY;
        return switch (shift) {
            case NONE -> date;
            case NEAREST_WEEKDAY -> date.plusDays(saturday ? -1 : sunday ? 1 : 0);
            case FRIDAY_BEFORE -> date.minusDays(saturday ? 1 : sunday ? 2 : 0);
            case NEXT_FREE_DAY -> nextFree(date, sessions);
            case NEXT_FREE_DAY_UNLESS_SATURDAY -> saturday ? date : nextFree(date, sessions);
        };
    }

    private static LocalDate nextFree(LocalDate from, Map<LocalDate, Session> sessions) {
        LocalDate date = from;
        while (!isFree(date, sessions)) {
            date = date.plusDays(1);
        }
        return date;
    }

    private static boolean isFree(LocalDate date, Map<LocalDate, Session> sessions) {
        return TradingCalendar.isWeekday(date) && sessions.get(date) != Session.CLOSED;
    }
}
