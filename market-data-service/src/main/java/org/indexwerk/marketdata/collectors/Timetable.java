package org.indexwerk.marketdata.collectors;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.formats.factsheet.Words;
import org.jspecify.annotations.Nullable;

/**
 * When a collector looks, and by when a day's values must have come. Each method takes the calendar that it names.
 *
 * @param lag by how many open days values are published after their date
 */
record Timetable(
        long everySeconds,
        @Nullable LocalTime at,
        @Nullable LocalTime due,
        ZoneId zone,
        @Nullable String calendar,
        int lag) {

    LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    /** The first day for which nothing has come yet. */
    static LocalDate awaited(TradingCalendar days, LocalDate covered) {
        return Stream.iterate(covered.plusDays(1), day -> day.plusDays(1))
                .filter(days::isOpen)
                .findFirst()
                .orElseThrow();
    }

    /** The day whose file brings the values of that date. */
    LocalDate publicationOf(TradingCalendar days, LocalDate date) {
        LocalDate day = date;
        for (int i = 0; i < lag; i++) {
            day = awaited(days, day);
        }
        return day;
    }

    /** A time before {@code at} is one of the next morning. */
    Optional<Instant> dueOn(LocalDate day) {
        return Optional.ofNullable(due).map(time -> on(at != null && time.isBefore(at) ? day.plusDays(1) : day, time));
    }

    boolean isOverdue(LocalDate day, Instant now) {
        return dueOn(day).filter(time -> !now.isBefore(time)).isPresent();
    }

    /** Without a calendar, a source is asked on weekends too, though nothing is due then. */
    boolean looksOn(TradingCalendar days, LocalDate day) {
        return calendar == null || days.isOpen(day);
    }

    Instant firstLook(TradingCalendar days, Instant now) {
        return at == null || hasBegun(days, at, now) ? now : nextStart(days, at, now);
    }

    /** {@code keepsWatch} has it go on to the end of a day whose values have come. */
    Instant nextLook(TradingCalendar days, LocalDate covered, boolean keepsWatch, Instant now) {
        LocalDate awaited = awaited(days, covered);
        Instant next = at == null || !now.isBefore(on(awaited, at)) || (keepsWatch && hasBegun(days, at, now))
                ? now.plusSeconds(everySeconds)
                : nextStart(days, at, now);
        return dueOn(awaited)
                .filter(time -> time.isAfter(now) && time.isBefore(next))
                .orElse(next);
    }

    String words() {
        String every = "every "
                + (everySeconds % 3600 == 0
                        ? everySeconds / 3600 + "h"
                        : everySeconds % 60 == 0 ? everySeconds / 60 + "m" : everySeconds + "s");
        return (at == null ? every : "at " + at + ", then " + every)
                + (due == null ? "" : ", due " + due)
                + (at == null && due == null ? "" : " " + zone)
                + (calendar == null ? "" : ", on the days of " + calendar)
                + (lag == 0 ? "" : ", " + Words.count(lag, "day", "days") + " behind");
    }

    private boolean hasBegun(TradingCalendar days, LocalTime start, Instant now) {
        return looksOn(days, dayOf(now)) && !now.isBefore(on(dayOf(now), start));
    }

    private Instant nextStart(TradingCalendar days, LocalTime start, Instant now) {
        return Stream.iterate(dayOf(now), day -> day.plusDays(1))
                .filter(day -> looksOn(days, day))
                .map(day -> on(day, start))
                .filter(now::isBefore)
                .findFirst()
                .orElseThrow();
    }

    private Instant on(LocalDate day, LocalTime time) {
        return day.atTime(time).atZone(zone).toInstant();
    }
}
