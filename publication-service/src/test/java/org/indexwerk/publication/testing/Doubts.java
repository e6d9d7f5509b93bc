package org.indexwerk.publication.testing;

import java.util.List;
import java.util.Map;

/** index-calc's list of doubts, as JSON has it. */
public final class Doubts {
    private Doubts() {}

    public static Map<String, Object> of(Object... items) {
        return Map.of("batch", 1, "items", List.of(items));
    }

    /** A close of 3 January 2024 in cents, for which those indices wait. */
    public static Map<String, Object> about(String instrument, String... indices) {
        return Map.of(
                "doubt",
                "price_step",
                "instrument",
                instrument,
                "date",
                "2024-01-03",
                "until",
                "2024-01-03",
                "detail",
                "The close of " + instrument + " is 100 times the last.",
                "remedy",
                "Correct it.",
                "indices",
                List.of(indices),
                "waiting",
                true,
                "values",
                List.of());
    }
}
