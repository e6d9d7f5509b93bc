package org.indexwerk.engine.doubts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;

/** A doubt with all the indices that it holds up, by id. */
public record SharedDoubt(Doubt doubt, SortedSet<String> indices) {
    /** Each doubt once, the oldest first. */
    public static List<SharedDoubt> of(Map<String, List<Doubt>> byIndex) {
        Map<String, Doubt> doubts = new HashMap<>();
        Map<String, SortedSet<String>> indices = new HashMap<>();
        byIndex.forEach((index, found) -> {
            for (Doubt doubt : found) {
                doubts.merge(doubt.key(), doubt, Doubt::joinedWith);
                indices.computeIfAbsent(doubt.key(), unused -> new TreeSet<>()).add(index);
            }
        });
        return doubts.values().stream()
                .sorted(Doubt.ORDER)
                .map(doubt -> new SharedDoubt(doubt, Objects.requireNonNull(indices.get(doubt.key()))))
                .toList();
    }
}
