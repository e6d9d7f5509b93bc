package org.indexwerk.engine.run;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far a platform had come at one moment. Facts alone do not tell: a day may have been waiting for one, or have been
 * closed without it.
 *
 * @param indices by id; one that is absent runs as far as its facts go
 * @param liveFeed the times in which levels were given whether or not a tick came
 */
public record Standing(Map<String, Reached> indices, List<Span> liveFeed) {
    public static final Standing NONE = new Standing(Map.of(), List.of());

    /**
     * @param closedThrough its last close, if it had any
     * @param ticksThrough up to where its intraday levels go; without it, to the end of the last close's date
     */
    public record Reached(
            @Nullable LocalDate closedThrough, @Nullable Instant ticksThrough) {}

    /** From an instant that is not included to one that is. */
    public record Span(Instant after, Instant through) {}

    public Standing {
        indices = Map.copyOf(indices);
        liveFeed = liveFeed.stream().sorted(Comparator.comparing(Span::after)).toList();
    }

    /** The index's last day in a run up to {@code to}; null for no limit. */
    @Nullable
    LocalDate lastDay(String id, @Nullable LocalDate to) {
        Reached reached = indices.get(id);
        if (reached == null) {
            return to;
        }
        LocalDate closed = reached.closedThrough() == null ? LocalDate.MIN : reached.closedThrough();
        return to != null && to.isBefore(closed) ? to : closed;
    }

    @Nullable
    Instant ticksThrough(String id) {
        Reached reached = indices.get(id);
        return reached == null ? null : reached.ticksThrough();
    }
}
