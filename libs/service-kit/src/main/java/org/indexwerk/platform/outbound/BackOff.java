package org.indexwerk.platform.outbound;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The wait before the next attempt: one second, then doubling up to five minutes. It never gives up. */
public final class BackOff {
    private static final Duration FIRST = Duration.ofSeconds(1);
    private static final Duration LONGEST = Duration.ofMinutes(5);
    private static final Duration LONGEST_ASKED = Duration.ofHours(1);
    private static final double JITTER = 0.1;

    private BackOff() {}

    /** The wait that a header {@code Retry-After} asks for, in seconds or as a date. */
    public static Duration askedBy(@Nullable String header, Instant now) {
        String retryAfter = header == null ? "0" : header.strip();
        if (retryAfter.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(retryAfter));
        }
        try {
            Instant asked = ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return asked.isAfter(now) ? Duration.between(now, asked) : Duration.ZERO;
        } catch (DateTimeParseException nonsense) {
            return Duration.ZERO;
        }
    }

    /** Up to a tenth is added at random, so that what failed together is not retried together. */
    public static Duration after(int failures, Duration asked) {
        long millis = Math.min(FIRST.toMillis() << Math.min(failures - 1, 20), LONGEST.toMillis());
        millis += (long) (millis * JITTER * ThreadLocalRandom.current().nextDouble());
        return Duration.ofMillis(
                Math.max(millis, (asked.compareTo(LONGEST_ASKED) > 0 ? LONGEST_ASKED : asked).toMillis()));
    }
}
