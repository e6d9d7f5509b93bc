package org.indexwerk.indexcalc.ticks;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The times during which the feed was live. Only those get levels when no tick comes. */
public final class LiveSpans {
    private static final long RECENT_NANOS = TimeUnit.HOURS.toNanos(25);

    /** From an instant that is not included to one that is. */
    private final NavigableMap<Long, Long> spans = new TreeMap<>();

    // The last of them. Every live index asks about it each second, and a search of the map would make garbage.
    private long lastAfter = Long.MAX_VALUE;
    private long lastThrough = Long.MIN_VALUE;

    void add(long afterNanos, long throughNanos) {
        long after = afterNanos;
        long through = throughNanos;
        for (Map.Entry<Long, Long> span = spans.floorEntry(through);
                span != null && span.getValue() >= after;
                span = spans.floorEntry(through)) {
            after = Math.min(after, span.getKey());
            through = Math.max(through, span.getValue());
            spans.remove(span.getKey());
        }
        spans.put(after, through);
        if (through >= lastThrough) {
            lastAfter = after;
            lastThrough = through;
        }
    }

    /** The spans that reach into the time for which levels are still caught up on, as pairs of instants. */
    List<Long> recent(long nowNanos) {
        return spans.entrySet().stream()
                .filter(span -> span.getValue() >= nowNanos - RECENT_NANOS)
                .flatMap(span -> Stream.of(span.getKey(), span.getValue()))
                .toList();
    }

    void addAll(LiveSpans other) {
        other.spans.forEach(this::add);
    }

    void restore(TickCheckpoint checkpoint) {
        for (int i = 0; i < checkpoint.spans().size(); i += 2) {
            add(checkpoint.spans().get(i), checkpoint.spans().get(i + 1));
        }
    }

    /** Whether the feed was live just after {@code nanos}. */
    public boolean isLiveAfter(long nanos) {
        if (nanos >= lastAfter) {
            return nanos < lastThrough;
        }
        Map.Entry<Long, Long> span = spans.floorEntry(nanos);
        return span != null && span.getValue() > nanos;
    }

    /** The last instant up to which the feed stays as it is just after {@code nanos}. */
    public long sameThrough(long nanos) {
        if (nanos >= lastAfter) {
            return nanos < lastThrough ? lastThrough : Long.MAX_VALUE;
        }
        Map.Entry<Long, Long> span = spans.floorEntry(nanos);
        return span != null && span.getValue() > nanos
                ? span.getValue()
                : Objects.requireNonNullElse(spans.higherKey(nanos), Long.MAX_VALUE);
    }
}
