package org.indexwerk.engine.doubts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the doubts of runs that go on past them. The levels of such runs must not be used. */
public final class Survey {
    private final Map<String, Map<String, Doubt>> byIndex = new HashMap<>();

    public void add(String index, Doubt doubt) {
        byIndex.computeIfAbsent(index, unused -> new HashMap<>()).merge(doubt.key(), doubt, Doubt::joinedWith);
    }

    /** The oldest first. */
    public List<Doubt> of(String index) {
        return byIndex.getOrDefault(index, Map.of()).values().stream()
                .sorted(Doubt.ORDER)
                .toList();
    }
}
