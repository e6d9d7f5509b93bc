package org.indexwerk.publication.vendors;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.engine.InvalidValueException;
import org.jspecify.annotations.Nullable;

/**
 * What a vendor may have while the licence is in force. That includes the index's history.
 *
 * @param indices the ids, or none for every public index, present and future
 * @param channels the channels' names, or none for all of them
 * @param from the first day in force, in UTC
 * @param to the last day in force, in UTC
 * @param delaySeconds how long everything is held back; above zero exactly if it is {@code DELAYED}
 */
record Licence(
        Set<String> indices,
        Set<String> channels,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        Timeliness timeliness,
        int delaySeconds,
        boolean holdings) {
    private static final int MAX_DELAY_SECONDS = 24 * 60 * 60;

    /** Where a day lies: before the licence's term, within it, or after it. */
    enum State {
        PENDING,
        ACTIVE,
        ENDED
    }

    /** How soon data may be seen. Closes only leaves out intraday levels and resets. */
    enum Timeliness {
        REAL_TIME,
        DELAYED,
        CLOSES_ONLY;

        static Timeliness of(String label) {
            return Arrays.stream(values())
                    .filter(value -> value.label().equals(label))
                    .findFirst()
                    .orElseThrow(() -> new InvalidValueException(
                            "timeliness", "timeliness must be real_time, delayed or closes_only."));
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Licence {
        indices = Set.copyOf(indices);
        channels = Set.copyOf(channels);
        indices.forEach(Licence::checkIndexId);
        require(
                from == null || to == null || !to.isBefore(from),
                "to",
                "The licence ends before it starts. Swap its dates.");
        require(
                timeliness == Timeliness.DELAYED
                        ? delaySeconds > 0 && delaySeconds <= MAX_DELAY_SECONDS
                        : delaySeconds == 0,
                "delaySeconds",
                "A delayed licence needs a delay from one second to one day, and no other licence takes one.");
    }

    static void checkIndexId(String id) {
        require(
                !id.isBlank() && id.indexOf(0) < 0,
                "indices",
                "An index id is empty or holds a NUL character. Correct it.");
    }

    boolean covers(String index, boolean isPrivate, String channel, LocalDate day) {
        return (indices.isEmpty() ? !isPrivate : indices.contains(index)) && isInForce(channel, day);
    }

    boolean isInForce(String channel, LocalDate day) {
        return (channels.isEmpty() || channels.contains(channel)) && stateOn(day) == State.ACTIVE;
    }

    State stateOn(LocalDate day) {
        if (from != null && day.isBefore(from)) {
            return State.PENDING;
        }
        return to != null && day.isAfter(to) ? State.ENDED : State.ACTIVE;
    }

    /** For the records. */
    String inWords() {
        return (indices.isEmpty() ? "every public index" : String.join(", ", new TreeSet<>(indices)))
                + " by " + (channels.isEmpty() ? "any channel" : String.join(", ", new TreeSet<>(channels)))
                + (from == null ? "" : ", from " + from) + (to == null ? "" : ", through " + to)
                + ", " + timeliness.label() + (delaySeconds == 0 ? "" : " by " + delaySeconds + " seconds")
                + (holdings ? ", with" : ", without") + " holdings.";
    }
}
