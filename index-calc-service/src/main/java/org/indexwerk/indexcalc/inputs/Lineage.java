package org.indexwerk.indexcalc.inputs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.methodology.Market;

/** Which indices feed which. Those that are linked, however loosely, form a family and go to one replica. */
public final class Lineage {
    private final Map<String, List<String>> inner = new HashMap<>();
    private final Map<String, Integer> depths = new HashMap<>();
    private final Map<String, String> families = new HashMap<>();
    private final Map<String, String> cycles = new HashMap<>();

    public Lineage(InputSnapshot snapshot, Market market) {
        snapshot.definitions().forEach((id, index) -> {
            Collection<String> inputs = index.methodology().inputs().has(Inputs.Extra.REPLACEMENTS)
                    ? market.inputsOf(index)
                    : Timeline.of(index, snapshot.facts()).namedInputs();
            inner.put(
                    id,
                    inputs.stream().filter(snapshot.definitions()::containsKey).toList());
        });
        snapshot.definitions().keySet().forEach(id -> measure(id, new ArrayList<>()));
        inner.forEach((id, inputs) -> inputs.forEach(input -> join(id, input)));
    }

    /** The indices that are its inputs. None if it is in a cycle. */
    public List<String> innerOf(String id) {
        return cycles.containsKey(id) ? List.of() : inner.getOrDefault(id, List.of());
    }

    /** 0 without an inner index, and otherwise more than that of each of them. */
    public int depthOf(String id) {
        return depths.getOrDefault(id, 0);
    }

    /** The lowest id of its family. */
    public String familyOf(String id) {
        String parent = families.get(id);
        return parent == null ? id : familyOf(parent);
    }

    public boolean hasCycles() {
        return !cycles.isEmpty();
    }

    /** The error, if it feeds itself. A replacement can close a ring that the definitions alone do not show. */
    public Optional<String> cycleOf(String id) {
        return Optional.ofNullable(cycles.get(id));
    }

    private int measure(String id, List<String> path) {
        Integer known = depths.get(id);
        if (known != null) {
            return known;
        }
        int seen = path.indexOf(id);
        path.add(id);
        int depth = 0;
        if (seen >= 0) {
            String message = Objects.requireNonNull(CalculationDays.cycle(path).getMessage());
            path.subList(seen, path.size()).forEach(member -> cycles.put(member, message));
        } else {
            for (String input : inner.getOrDefault(id, List.of())) {
                depth = Math.max(depth, measure(input, path) + 1);
            }
            depths.put(id, depth);
        }
        path.remove(path.size() - 1);
        return depth;
    }

    private void join(String one, String other) {
        String first = familyOf(one);
        String second = familyOf(other);
        int order = first.compareTo(second);
        if (order != 0) {
            families.put(order < 0 ? second : first, order < 0 ? first : second);
        }
    }
}
