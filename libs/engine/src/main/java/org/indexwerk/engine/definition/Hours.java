package org.indexwerk.engine.definition;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;

/** When an index is live and when it closes, in local times of {@code zone}. No window means closes only. */
public record Hours(ZoneId zone, List<Window> live, Duration every, LocalTime close) {
    public static final Hours DEFAULT =
            new Hours(ZoneId.of("UTC"), List.of(), Duration.ofSeconds(15), LocalTime.of(23, 59));

    /** A live window, which includes both its ends. */
    public record Window(LocalTime start, LocalTime end) {
        public Window {
            require(
                    start.isBefore(end),
                    "hours.live",
                    "A live window must end after its start. Split one that spans midnight in two.");
        }
    }

    public Hours {
        live = live.stream().sorted(Comparator.comparing(Window::start)).toList();
        for (int i = 1; i < live.size(); i++) {
            require(
                    !live.get(i).start().isBefore(live.get(i - 1).end()),
                    "hours.live",
                    "Two live windows overlap. Join them.");
        }
        require(
                every.toSeconds() >= 1 && every.toNanosPart() == 0 && every.toDays() < 1,
                "hours.every",
                "hours.every must be whole seconds, from 1s to under a day.");
    }

    public Instant closeTime(LocalDate date) {
        return date.atTime(close).atZone(zone).toInstant();
    }
}
