package org.indexwerk.publication.api;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.storage.Scope;
import org.jspecify.annotations.Nullable;

/** Reads a request's parameters, so that a wrong one gets a 400 that says how to write it. */
public final class Query {
    private Query() {}

    public static LocalDate date(String name, String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            if (Scope.ALL.covers(date)) {
                return date;
            }
        } catch (DateTimeParseException e) {
            throw noDate(name, text);
        }
        throw noDate(name, text);
    }

    /** An empty value is none, as a form sends it. */
    public static @Nullable LocalDate optionalDate(String name, @Nullable String text) {
        return text == null || text.isEmpty() ? null : date(name, text);
    }

    /** The dates of {@code from} and {@code to}, both included. */
    public static Scope range(@Nullable String from, @Nullable String to) {
        Scope range = Scope.ALL.within(optionalDate("from", from), optionalDate("to", to));
        if (range.from().isAfter(range.to())) {
            throw new Refusal(400, "'from' (" + from + ") lies after 'to' (" + to + "). Swap them.");
        }
        return range;
    }

    public static long count(String name, @Nullable String text, long absent) {
        if (text == null || text.isEmpty()) {
            return absent;
        }
        if (!text.matches("[0-9]{1,18}")) {
            throw new Refusal(400, "'" + name + "' is '" + text + "'. Write a whole number, zero or more.");
        }
        return Long.parseLong(text);
    }

    private static Refusal noDate(String name, String text) {
        return new Refusal(400, "'" + name + "' is '" + text + "', which is no date. Write one like 2024-03-28.");
    }
}
