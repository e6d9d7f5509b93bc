package org.indexwerk.platform.problems;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Counts each caller's requests in windows of ten seconds. All callers share the window, so forgetting is one step. */
final class Allowance {
    private static final int WINDOW_SECONDS = 10;
    private static final long WINDOW_NANOS = TimeUnit.SECONDS.toNanos(WINDOW_SECONDS);

    private final long limit;
    private final LongSupplier nanos;
    private Map<String, Long> counts = new HashMap<>();
    private long windowStart;

    Allowance(int perSecond, LongSupplier nanos) {
        limit = (long) perSecond * WINDOW_SECONDS;
        this.nanos = nanos;
        windowStart = nanos.getAsLong();
    }

    /** Counts a request, and says whether it is within the limit. */
    synchronized boolean take(String caller) {
        renew();
        return counts.merge(caller, 1L, Long::sum) <= limit;
    }

    synchronized boolean isSpent(String caller) {
        renew();
        return counts.getOrDefault(caller, 0L) >= limit;
    }

    synchronized long secondsUntilRenewed() {
        return Math.max(1, WINDOW_SECONDS - TimeUnit.NANOSECONDS.toSeconds(nanos.getAsLong() - windowStart));
    }

    @Override
    public String toString() {
        return limit + " in " + WINDOW_SECONDS + " seconds";
    }

    private void renew() {
        long now = nanos.getAsLong();
        if (now - windowStart >= WINDOW_NANOS) {
            counts = new HashMap<>();
            windowStart = now;
        }
    }
}
