package org.indexwerk.contracts.paging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Part of a long list. Send {@code next} back as the parameter {@code after} for more; at the end there is none. */
public record Page<T>(List<T> items, @Nullable String next) {
    public static final String DEFAULT_SIZE = "1000";
    public static final int LARGEST_SIZE = 10_000;

    /** The first {@code limit} of {@code items}, where {@code place} gives the value of {@code after} for an item. */
    public static <T> Page<T> of(Stream<T> items, int limit, Function<T, Object> place) {
        List<T> taken = items.limit(limit + 1L).toList();
        return taken.size() <= limit
                ? new Page<>(taken, null)
                : new Page<>(
                        taken.subList(0, limit),
                        place.apply(taken.get(limit - 1)).toString());
    }

    /** The items of all pages. {@code pageAfter} fetches one, and gets null for the first. */
    public static <T> List<T> all(Function<@Nullable String, Page<T>> pageAfter) {
        List<T> items = new ArrayList<>();
        String after = null;
        do {
            Page<T> page = pageAfter.apply(after);
            items.addAll(page.items());
            after = page.next();
        } while (after != null);
        return items;
    }
}
