package org.indexwerk.engine.calendar;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Calendars by name. */
@FunctionalInterface
public interface Calendars {
    Calendars NONE = name -> Optional.empty();

    Optional<TradingCalendar> find(String name);

    /** These calendars with a book's dates on top. A name that is not among them makes a new calendar. */
    default Calendars overriddenBy(Map<String, ? extends Map<LocalDate, Session>> datesByCalendar) {
        Map<String, TradingCalendar> changed = new HashMap<>();
        datesByCalendar.forEach((name, dates) -> changed.put(
                name,
                find(name)
                        .map(known -> known.overriddenBy(dates))
                        .orElseGet(() -> TradingCalendar.ofDates(name, dates))));
        return name -> Optional.ofNullable(changed.get(name)).or(() -> find(name));
    }
}
