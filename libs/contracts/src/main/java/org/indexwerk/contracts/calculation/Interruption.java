package org.indexwerk.contracts.calculation;

import java.time.Instant;
import java.util.List;

/** The state is "held_back" while no level is given, and "stale" while levels repeat old prices. */
public record Interruption(String state, Instant since, String waitsFor) {
    public static Interruption heldBack(Instant since, String waitsFor) {
        return new Interruption("held_back", since, waitsFor);
    }

    public static Interruption stale(Instant since, List<String> silentMembers) {
        return new Interruption("stale", since, "ticks of " + String.join(", ", silentMembers));
    }
}
