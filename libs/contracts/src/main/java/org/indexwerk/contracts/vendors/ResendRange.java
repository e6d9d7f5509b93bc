package org.indexwerk.contracts.vendors;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to send again. All but the vendor may be left out. */
public record ResendRange(
        @Nullable String vendor,
        @Nullable String channel,
        @Nullable List<String> indices,
        @Nullable LocalDate from,
        @Nullable LocalDate to) {

    public String inWords() {
        return (indices == null || indices.isEmpty() ? "all indices" : String.join(", ", indices))
                + (from == null ? "" : " from " + from)
                + (to == null ? "" : " through " + to);
    }
}
