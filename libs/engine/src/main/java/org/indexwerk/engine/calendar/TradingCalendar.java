package org.indexwerk.engine.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The sessions of one exchange. It answers for any date, and says whether it {@linkplain #knows knows} the year. */
public final class TradingCalendar {
    /** Monday to Friday, in every year. */
    public static final TradingCalendar WEEKDAYS =
            new TradingCalendar("weekdays", null, year -> true, TradingCalendar::ordinarySession);

    /** Every day of the week, in every year. */
    public static final TradingCalendar EVERYDAY =
            new TradingCalendar("EVERYDAY", null, year -> true, date -> Session.FULL);

    private final String name;
    private final @Nullable String country;
    private final IntPredicate knownYears;
    private final Function<LocalDate, Session> sessions;

    private TradingCalendar(
            String name, @Nullable String country, IntPredicate knownYears, Function<LocalDate, Session> sessions) {
        this.name = name;
        this.country = country;
        this.knownYears = knownYears;
        this.sessions = sessions;
    }

    /** Monday to Friday, but for the dates that {@code exceptions} gives for a year. It is asked once a year. */
    public static TradingCalendar ofRules(
            String name,
            @Nullable String country,
            int firstKnownYear,
            int lastKnownYear,
            IntFunction<Map<LocalDate, Session>> exceptions) {
        Map<Integer, Map<LocalDate, Session>> byYear = new ConcurrentHashMap<>();
        return new TradingCalendar(
                name, country, year -> year >= firstKnownYear && year <= lastKnownYear, date -> byYear.computeIfAbsent(
                                date.getYear(), exceptions::apply)
                        .getOrDefault(date, ordinarySession(date)));
    }

    /** Monday to Friday, but for the listed dates. It knows the years from the first of them to the last. */
    public static TradingCalendar ofDates(String name, Map<LocalDate, Session> dates) {
        return dates.isEmpty()
                ? new TradingCalendar(name, null, year -> true, TradingCalendar::ordinarySession)
                : new TradingCalendar(name, null, year -> false, TradingCalendar::ordinarySession).overriddenBy(dates);
    }

    /** Open on the dates that pass {@code open}: how an index trades when it is the input of another. */
    public static TradingCalendar ofOpenDays(String name, Predicate<LocalDate> open) {
        return new TradingCalendar(name, null, year -> true, date -> open.test(date) ? Session.FULL : Session.CLOSED);
    }

    /** This calendar with other sessions on some dates. Their years become known. */
    public TradingCalendar overriddenBy(Map<LocalDate, Session> dates) {
        Map<LocalDate, Session> overrides = new HashMap<>(dates);
        IntSummaryStatistics years =
                overrides.keySet().stream().mapToInt(LocalDate::getYear).summaryStatistics();
        return new TradingCalendar(
                name, country, knownYears.or(year -> year >= years.getMin() && year <= years.getMax()), date -> {
                    Session override = overrides.get(date);
                    return override != null ? override : sessions.apply(date);
                });
    }

    public String name() {
        return name;
    }

    /** The country in which the exchange lists, if it has one. */
    public @Nullable String country() {
        return country;
    }

    public Session session(LocalDate date) {
        return sessions.apply(date);
    }

    public boolean isOpen(LocalDate date) {
        return session(date) != Session.CLOSED;
    }

    /** Whether the holidays of that year are on record, rather than projected from the rules. */
    public boolean knows(int year) {
        return knownYears.test(year);
    }

    public static boolean isWeekday(LocalDate date) {
        DayOfWeek day = date.getDayOfWeek();
        return day != DayOfWeek.SATURDAY && day != DayOfWeek.SUNDAY;
    }

    private static Session ordinarySession(LocalDate date) {
        return isWeekday(date) ? Session.FULL : Session.CLOSED;
    }

    @Override
    public String toString() {
        return name;
    }
}
