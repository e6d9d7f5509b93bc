package org.indexwerk.contracts.records;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Send {@code next} back as {@code after} until it is null. */
public record FoundRecords(
        List<RecordEntry> items, @Nullable String next) {}
