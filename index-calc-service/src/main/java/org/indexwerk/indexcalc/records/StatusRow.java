package org.indexwerk.indexcalc.records;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.indexwerk.engine.doubts.Doubt;
import org.jspecify.annotations.Nullable;

/**
 * Where an index stands.
 *
 * @param closeTime that of {@code nextDay}
 * @param recordedThrough the newest date that has had a close, even one since withdrawn
 * @param levelsThrough while intraday levels are held back, the instant up to which they have been given
 * @param silence present while its live levels are stale
 * @param doubts present while it waits for a person to settle them
 * @param batch the newest that it has gone back for, or gone on with. What it has saved holds for the facts up to there.
 */
public record StatusRow(
        String id,
        State state,
        @Nullable LocalDate lastClose,
        @Nullable LocalDate nextDay,
        @Nullable Instant closeTime,
        List<String> waitsFor,
        @Nullable String failure,
        @Nullable LocalDate recordedThrough,
        @Nullable Long levelsThrough,
        @Nullable Silence silence,
        @Nullable Doubts doubts,
        long batch) {
    /** The oldest first. */
    public record Doubts(List<Doubt> items) {}

    /** {@code since} is the time of the first stale level, and {@code members} are the first few that are silent. */
    public record Silence(Instant since, List<String> members) {}

    /** {@code CLOSED} means that every day whose close time has passed is closed. */
    public enum State {
        CLOSED,
        WAITING,
        SUSPENDED,
        FAILED,
        TERMINATED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
