package org.indexwerk.platform.records;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.problems.Refusal;

/** Reads a query parameter that is an instant, or a date in UTC. */
public final class Moments {
    private Moments() {}

    /** A date stands for its start. */
    public static Instant first(String parameter, String text) {
        return read(parameter, text, false);
    }

    /** A date stands for its end. */
    public static Instant last(String parameter, String text) {
        return read(parameter, text, true);
    }

    private static Instant read(String parameter, String text, boolean endOfDay) {
        try {
            // In a URL, an offset's plus sign arrives as a space.
            OffsetDateTime time = text.contains("T")
                    ? OffsetDateTime.parse(text.replace(' ', '+'))
                    : LocalDate.parse(text).atStartOfDay().atOffset(ZoneOffset.UTC);
            Listing.checkRange(time.toLocalDate(), null);
            // The database keeps microseconds, and would round a finer time up.
            Instant instant = time.toInstant().truncatedTo(ChronoUnit.MICROS);
            return endOfDay && !text.contains("T")
                    ? instant.plus(1, ChronoUnit.DAYS).minus(1, ChronoUnit.MICROS)
                    : instant;
        } catch (DateTimeParseException e) {
            throw new Refusal(
                    400, "'" + parameter + "' must be a time with an offset, such as 2026-03-16T17:30:00Z, or a date.");
        }
    }
}
