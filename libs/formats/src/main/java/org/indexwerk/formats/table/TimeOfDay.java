package org.indexwerk.formats.table;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the time that follows a date, with its offset from UTC if it has one. One instance serves many cells. */
final class TimeOfDay {
    static final int NO_OFFSET = Integer.MIN_VALUE;
    static final long NANOS_A_SECOND = 1_000_000_000L;

    private long nanos = -1;
    private int offsetSeconds = NO_OFFSET;

    boolean isPresent() {
        return nanos >= 0;
    }

    long nanos() {
        return nanos;
    }

    int offsetSeconds() {
        return offsetSeconds;
    }

    void clear() {
        set(-1, NO_OFFSET);
    }

    void set(long nanosOfDay, int offset) {
        nanos = nanosOfDay;
        offsetSeconds = offset;
    }

    /** Reads {@code 13:10:05.250Z} and {@code 13:10:05+01:00} without making a string. */
    boolean parseIso(byte[] bytes, int start, int end) {
        if (end - start < 9 || bytes[start + 2] != ':' || bytes[start + 5] != ':') {
            return false;
        }
        int at = start + 8;
        long fraction = 0;
        if (bytes[at] == '.') {
            long unit = NANOS_A_SECOND;
            while (++at < end && unit > 1 && digits(bytes, at, 1) >= 0) {
                unit /= 10;
                fraction += unit * digits(bytes, at, 1);
            }
        }
        int offset = NO_OFFSET;
        if (end - at == 1 && bytes[at] == 'Z') {
            offset = 0;
        } else if (end - at == 6 && (bytes[at] == '+' || bytes[at] == '-') && bytes[at + 3] == ':') {
            offset = offset(bytes[at] == '-', digits(bytes, at + 1, 2), digits(bytes, at + 4, 2));
        }
        return offset != NO_OFFSET
                && accept(
                        digits(bytes, start, 2),
                        digits(bytes, start + 3, 2),
                        digits(bytes, start + 6, 2),
                        fraction,
                        offset);
    }

    /** A zone's abbreviation other than UTC gives no offset, because people write CET all year. */
    boolean parse(String text) {
        Matcher parts = Forms.TIME.matcher(text);
        if (!parts.matches()) {
            return false;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        if (half != null) {
            hour = hour > 12 ? -1 : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        int offset = parts.group("utc") != null ? 0 : NO_OFFSET;
        if (parts.group("sign") != null) {
            offset = offset(
                    !parts.group("sign").equals("+"), whole(parts.group("hours")), whole(parts.group("minutes")));
            if (offset == NO_OFFSET) {
                return false;
            }
        }
        String fraction = Objects.requireNonNullElse(parts.group("fraction"), "") + "000000000";
        return accept(
                hour,
                whole(parts.group("minute")),
                whole(parts.group("second")),
                Long.parseLong(fraction, 0, 9, 10),
                offset);
    }

    private boolean accept(int hour, int minute, int second, long fraction, int offset) {
        set((hour * 3600L + minute * 60L + second) * NANOS_A_SECOND + fraction, offset);
        return hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60;
    }

    private static int offset(boolean negative, int hours, int minutes) {
        return hours < 0 || hours > 14 || minutes < 0 || minutes > 59
                ? NO_OFFSET
                : (negative ? -60 : 60) * (hours * 60 + minutes);
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** The number that those bytes spell, or -1. */
    static int digits(byte[] bytes, int start, int count) {
        int number = 0;
        for (int at = start; at < start + count; at++) {
            if (bytes[at] < '0' || bytes[at] > '9') {
                return -1;
            }
            number = number * 10 + bytes[at] - '0';
        }
        return number;
    }

    private static final class Forms {
        static final Pattern TIME = Pattern.compile(
                "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,:](?<fraction>\\d{1,12}))?)?"
                        + "\\h*(?:(?<half>[ap])\\.?m\\b\\.?)?\\h*(?<utc>Z|UTC|GMT)?"
                        + "\\h*(?:(?<sign>[-+−])(?<hours>\\d{1,2}?):?(?<minutes>\\d\\d)?)?"
                        + "(?:\\h*\\[[\\w/+-]+]|\\h*\\([\\p{L} ]+\\)|\\h*[a-z][a-z_/]+)?",
                Pattern.CASE_INSENSITIVE);
    }
}
