package org.indexwerk.contracts.records;

import org.jspecify.annotations.Nullable;

/** A search of the records. {@code from} and {@code to} are dates or times, and a part that is empty does not count. */
public record RecordQuery(
        @Nullable String text,
        @Nullable String who,
        @Nullable String action,
        @Nullable String subject,
        @Nullable String from,
        @Nullable String to) {}
