package org.indexwerk.publication.messages;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.indexwerk.engine.InvalidValueException;
import org.jspecify.annotations.Nullable;

/** When a day's report ends, and the next one's begins. Without a time {@code at}, that is the end of the day. */
public record ReportTime(@Nullable LocalTime at, ZoneId zone) {
    /** An empty text is none, as a form sends it. The zone is then UTC. */
    public static ReportTime parse(@Nullable String at, @Nullable String zone) {
        boolean timed = at != null && !at.isEmpty();
        if (at != null && timed && !at.matches("([01]\\d|2[0-3]):[0-5]\\d")) {
            throw new InvalidValueException("at", "'" + at + "' is no time of day. Write one like 20:00.");
        }
        try {
            return new ReportTime(
                    timed ? LocalTime.parse(at) : null, ZoneId.of(zone == null || zone.isEmpty() ? "UTC" : zone));
        } catch (DateTimeException e) {
            throw new InvalidValueException("zone", "'" + zone + "' is no time zone. Write one like Europe/Berlin.");
        }
    }

    public Instant endOf(LocalDate day) {
        return (at == null ? day.plusDays(1).atStartOfDay(zone) : day.atTime(at).atZone(zone)).toInstant();
    }

    /** The newest day whose report has ended. */
    public LocalDate lastEnded(Instant now) {
        LocalDate today = LocalDate.ofInstant(now, zone);
        return endOf(today).isAfter(now) ? today.minusDays(1) : today;
    }
}
