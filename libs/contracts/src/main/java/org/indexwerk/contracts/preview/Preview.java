package org.indexwerk.contracts.preview;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a batch would do to the published closes.
 *
 * @param batch the newest one that it starts from
 * @param indices those that would change, by id
 */
public record Preview(long batch, List<Index> indices) {
    public Preview {
        indices = List.copyOf(indices);
    }

    /**
     * One index. The counts are of days.
     *
     * @param first and {@code last} are those of the days that would change, if any would
     * @param added days that have no close now
     * @param largestBasisPoints the change that is furthest from zero, with its sign. It is zero if no change
     *     can be measured, as when closes only come, go or get another status.
     * @param failure why it could no longer be calculated. A fault that it has anyway is not given.
     * @param days the earliest of them, and all unless they are very many
     */
    public record Index(
            String id,
            @Nullable LocalDate first,
            @Nullable LocalDate last,
            int restated,
            int withdrawn,
            int added,
            double largestBasisPoints,
            @Nullable String failure,
            List<Day> days) {
        public Index {
            days = List.copyOf(days);
        }
    }

    /** A close as it is published, and as it would be. */
    public record Day(
            LocalDate date,
            @Nullable BigDecimal before,
            @Nullable BigDecimal after,
            @Nullable Double basisPoints) {}

    /** Whether a close that is published would get another version, or go. */
    public boolean restates() {
        return !daysOfPublished().isEmpty();
    }

    public List<Index> incalculable() {
        return indices.stream().filter(index -> index.failure() != null).toList();
    }

    /**
     * Whether it still says what {@code earlier} said. The days that have closed since do not count, for a lasting
     * change reaches each of them.
     */
    public boolean bearsOut(Preview earlier) {
        Map<String, List<Day>> then = earlier.daysOfPublished();
        Map<String, List<Day>> now = daysOfPublished();
        return then.keySet().equals(now.keySet())
                && now.entrySet().stream()
                        .allMatch(index -> startsWith(index.getValue(), then.getOrDefault(index.getKey(), List.of())));
    }

    private static boolean startsWith(List<Day> days, List<Day> start) {
        return days.size() >= start.size()
                && IntStream.range(0, start.size()).allMatch(i -> isSame(days.get(i), start.get(i)));
    }

    private static boolean isSame(Day one, Day other) {
        Comparator<BigDecimal> byValue = Comparator.nullsFirst(Comparator.naturalOrder());
        return one.date().equals(other.date())
                && byValue.compare(one.before(), other.before()) == 0
                && byValue.compare(one.after(), other.after()) == 0;
    }

    private Map<String, List<Day>> daysOfPublished() {
        return indices.stream()
                .filter(index -> index.restated() + index.withdrawn() > 0)
                .collect(Collectors.toMap(Index::id, index -> index.days().stream()
                        .filter(day -> day.before() != null)
                        .toList()));
    }
}
