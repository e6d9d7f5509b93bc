package org.indexwerk.indexcalc.inputs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.platform.streams.ShardEntry;

/** Which indices feed which. Those that are linked, however loosely, form a family and go to one shard. */
public final class Lineage {
    private final Map<String, List<String>> inner = new HashMap<>();
    private final Map<String, Integer> depths = new HashMap<>();
    private final Map<String, String> families = new HashMap<>();
    private final Map<String, String> cycles = new HashMap<>();

    private final Comparator<String> oldestFirst;

    /** For the order of calculation alone, since it knows nothing of the indices' ages. */
    public Lineage(InputSnapshot snapshot, Market market) {
        this(snapshot, market, id -> 0);
    }

    /** {@code definedIn} gives the batch that brought an index. */
    Lineage(InputSnapshot snapshot, Market market, ToLongFunction<String> definedIn) {
        oldestFirst = Comparator.comparingLong(definedIn).thenComparing(Comparator.naturalOrder());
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

    public int shardOf(String id) {
        // Ids often differ only in a running number, which this spreads evenly.
        return Math.floorMod(Integer.reverse(familyOf(id).hashCode() * 0x9E3779B9), ShardEntry.SHARDS);
    }

    /** The shards that lose or gain indices, or in which families join or part, between {@code before} and this. */
    Set<Integer> regroupedSince(Lineage before) {
        return before.inner.keySet().stream()
                .filter(id -> !before.familyOf(id).equals(familyOf(id)))
                .flatMap(id -> Stream.of(before.shardOf(id), shardOf(id)))
                .collect(Collectors.toSet());
    }

    /** The oldest index of its family. So a family keeps its name, and its shard, when an index is built on it. */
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
        int order = oldestFirst.compare(first, second);
        if (order != 0) {
            families.put(order < 0 ? second : first, order < 0 ? first : second);
        }
    }
}
