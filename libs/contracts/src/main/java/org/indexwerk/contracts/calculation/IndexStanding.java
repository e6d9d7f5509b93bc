package org.indexwerk.contracts.calculation;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether an index is closed, or what it waits for.
 *
 * @param state {@code closed} when every day whose close time has passed is closed; otherwise {@code waiting},
 *     {@code suspended}, {@code failed} or {@code terminated}
 * @param closeTime that of {@code nextDay}
 * @param liveLevels present while live levels are due and are not current
 */
public record IndexStanding(
        String id,
        String state,
        @Nullable LocalDate lastClose,
        @Nullable LocalDate nextDay,
        @Nullable Instant closeTime,
        List<String> waitsFor,
        @Nullable String failure,
        @Nullable Interruption liveLevels) {
    /** Whether a close is overdue or cannot be calculated. */
    public boolean needsAttention() {
        return state.equals("waiting") || state.equals("failed");
    }
}
