package org.indexwerk.indexcalc.calculation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.inputs.Lineage;

/** The indices of one lane, in the order in which they are calculated. */
final class Roster {
    private final Map<String, OwnedIndex> byId = new TreeMap<>();
    private final Set<OwnedIndex> chained = new HashSet<>();
    private volatile List<OwnedIndex> all = List.of();
    private List<List<OwnedIndex>> layers = List.of();
    private List<List<OwnedIndex>> chains = List.of();

    Optional<OwnedIndex> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    List<OwnedIndex> all() {
        return all;
    }

    /** An index comes in a later layer than all of its inner ones. */
    List<List<OwnedIndex>> layers() {
        return layers;
    }

    /** The indices of each family that give or take intraday levels as ticks, the outermost first. */
    List<List<OwnedIndex>> chains() {
        return chains;
    }

    boolean isChained(OwnedIndex index) {
        return !chained.isEmpty() && chained.contains(index);
    }

    /**
     * Only an index that follows every tick needs a state between closes. One in a chain cannot use it, because its
     * ticks are the levels of other indices, which no checkpoint holds.
     */
    boolean savesLiveState(OwnedIndex index) {
        return index.isLive && index.followsEveryTick() && !isChained(index);
    }

    static boolean feedsTicks(OwnedIndex index) {
        return index.isLive && index.outer.stream().anyMatch(outer -> outer.isLive);
    }

    static void feedBoard(OwnedIndex index, TickBoard board) {
        index.levels.feed(feedsTicks(index) ? board.tape(index.definition.id())::append : null);
    }

    /** An inner index's past intraday levels may change though none of its closes does, and move a reset further out. */
    void passOnAlongChains() {
        for (List<OwnedIndex> outermostFirst : chains) {
            for (int i = outermostFirst.size() - 1; i >= 0; i--) {
                OwnedIndex inner = outermostFirst.get(i);
                Impact impact = inner.impact();
                if (impact != null && impact.since().isBefore(inner.nextDay())) {
                    Impact passed = impact.passedOn(inner.definition.id(), impact.firstDayOf(inner.definition));
                    inner.outer.stream().filter(outer -> outer.isLive).forEach(outer -> outer.follow(passed));
                }
            }
        }
    }

    void add(OwnedIndex index) {
        byId.put(index.definition.id(), index);
    }

    void removeAll(List<OwnedIndex> leaving) {
        leaving.forEach(index -> byId.remove(index.definition.id()));
    }

    /** All indices of each family in which one passes the test. */
    List<OwnedIndex> familiesWith(Predicate<OwnedIndex> test) {
        return familiesBy(index -> test.test(index) ? Effort.DAYS : Effort.TICKS)
                .getOrDefault(Effort.DAYS, List.of());
    }

    /** The indices by the most effort that one of their family needs. */
    Map<Effort, List<OwnedIndex>> familiesBy(Function<OwnedIndex, Effort> needs) {
        Map<String, Effort> families = new HashMap<>();
        for (OwnedIndex index : all) {
            Effort effort = needs.apply(index);
            if (effort != Effort.TICKS) {
                families.merge(index.family, effort, Effort::orMore);
            }
        }
        Map<Effort, List<OwnedIndex>> byEffort = new EnumMap<>(Effort.class);
        if (families.isEmpty() && !all.isEmpty()) {
            byEffort.put(Effort.TICKS, all);
        } else {
            all.forEach(index -> byEffort.computeIfAbsent(
                            families.getOrDefault(index.family, Effort.TICKS), unused -> new ArrayList<>())
                    .add(index));
        }
        return byEffort;
    }

    /** An inner index's levels are ticks to those on it, and must go with it to another board. */
    static void copyLevelTapes(List<OwnedIndex> indices, TickBoard from, TickBoard to) {
        indices.stream().filter(Roster::feedsTicks).forEach(index -> to.copyTape(index.definition.id(), from));
    }

    /** Links each index to its inner and outer ones, and works out the layers and chains again. */
    void arrange(Lineage lineage, TickBoard board) {
        all = List.copyOf(byId.values());
        Map<OwnedIndex, Boolean> fedBefore = new HashMap<>();
        for (OwnedIndex index : all) {
            fedBefore.put(index, feedsTicks(index));
        }
        all.forEach(index -> {
            index.family = lineage.familyOf(index.definition.id());
            index.inner.clear();
            index.outer.clear();
        });
        for (OwnedIndex index : all) {
            for (String id : lineage.innerOf(index.definition.id())) {
                OwnedIndex inner = find(id).orElseThrow();
                index.inner.add(inner);
                inner.outer.add(index);
            }
        }
        chained.clear();
        for (OwnedIndex index : all) {
            if (feedsTicks(index) != fedBefore.getOrDefault(index, false)) {
                feedBoard(index, board);
            }
            if (feedsTicks(index)) {
                chained.add(index);
                index.outer.stream().filter(outer -> outer.isLive).forEach(chained::add);
            }
        }
        Function<OwnedIndex, Integer> depth = index -> lineage.depthOf(index.definition.id());
        layers = List.copyOf(all.stream()
                .collect(Collectors.groupingBy(depth, TreeMap::new, Collectors.toList()))
                .values());
        chains = List.copyOf(all.stream()
                .filter(chained::contains)
                .sorted(Comparator.comparing(depth).reversed())
                .collect(Collectors.groupingBy(index -> index.family, TreeMap::new, Collectors.toList()))
                .values());
    }
}
