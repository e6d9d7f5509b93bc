package org.indexwerk.contracts.records;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** One thing that someone did. Its {@code id} is unique for its service and action. */
public record RecordEntry(
        Instant at,
        String service,
        long id,
        String who,
        String action,
        String subject,
        @Nullable String reason,
        String detail) {
    /** The order of each service's pages, which those of several keep when they are merged. */
    public static final Comparator<RecordEntry> NEWEST_FIRST = Comparator.comparing(RecordEntry::at)
            .thenComparing(RecordEntry::action)
            .thenComparingLong(RecordEntry::id)
            .reversed();

    /** The {@code after} that leads on from here. Every service understands it. */
    public String cursor() {
        return at + "~" + action + "~" + id;
    }
}
