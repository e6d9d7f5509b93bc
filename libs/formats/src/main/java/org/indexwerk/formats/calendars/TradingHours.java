package org.indexwerk.formats.calendars;

import static java.util.Map.entry;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.Hours;
import org.jspecify.annotations.Nullable;

/**
 * When a stock exchange trades continuously on a full day, in its local time. The futures venues have no entry, because
 * their hours differ from product to product.
 */
public record TradingHours(ZoneId zone, List<Hours.Window> sessions) {
    private static final Map<String, TradingHours> BY_EXCHANGE = Map.ofEntries(
            entry("XAMS", in("Europe/Amsterdam", "09:00-17:30")),
            entry("XBRU", in("Europe/Brussels", "09:00-17:30")),
            entry("XCSE", in("Europe/Copenhagen", "09:00-16:55")),
            entry("XETR", in("Europe/Berlin", "09:00-17:30")),
            entry("XHEL", in("Europe/Helsinki", "10:00-18:25")),
            entry("XHKG", in("Asia/Hong_Kong", "09:30-12:00", "13:00-16:00")),
            entry("XLIS", in("Europe/Lisbon", "08:00-16:30")),
            entry("XLON", in("Europe/London", "08:00-16:30")),
            entry("XMAD", in("Europe/Madrid", "09:00-17:30")),
            entry("XMIL", in("Europe/Rome", "09:00-17:30")),
            entry("XNAS", in("America/New_York", "09:30-16:00")),
            entry("XNYS", in("America/New_York", "09:30-16:00")),
            entry("XOSL", in("Europe/Oslo", "09:00-16:20")),
            entry("XPAR", in("Europe/Paris", "09:00-17:30")),
            entry("XSTO", in("Europe/Stockholm", "09:00-17:25")),
            entry("XSWX", in("Europe/Zurich", "09:00-17:20")),
            entry("XTKS", in("Asia/Tokyo", "09:00-11:30", "12:30-15:25")),
            entry("XTSE", in("America/Toronto", "09:30-16:00")),
            entry("XWBO", in("Europe/Vienna", "09:00-17:30")));

    /** {@code exchange} is the name of a calendar. */
    public static Optional<TradingHours> of(@Nullable String exchange) {
        return Optional.ofNullable(exchange).map(BY_EXCHANGE::get);
    }

    private static TradingHours in(String zone, String... sessions) {
        return new TradingHours(
                ZoneId.of(zone),
                Stream.of(sessions)
                        .map(session -> session.split("-", 2))
                        .map(ends -> new Hours.Window(LocalTime.parse(ends[0]), LocalTime.parse(ends[1])))
                        .toList());
    }
}
