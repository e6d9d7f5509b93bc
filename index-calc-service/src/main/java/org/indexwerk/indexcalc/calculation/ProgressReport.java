package org.indexwerk.indexcalc.calculation;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.indexcalc.shards.Claims;
import org.indexwerk.indexcalc.shards.Shards;

/** Writes how far this replica's lanes are into the rows of their shards, on a thread that calculates nothing. */
final class ProgressReport {

    private final Lanes lanes;
    private final Claims claims;
    private final Shards shards;
    private Set<Shards.Report> reported = Set.of();
    private Set<List<OwnedIndex>> notedLanes = byIdentity(List.of());
    private Map<Claim, Set<String>> notedBehind = Map.of();

    ProgressReport(Lanes lanes, Claims claims, Shards shards) {
        this.lanes = lanes;
        this.claims = claims;
        this.shards = shards;
    }

    boolean save() {
        noteBehind();
        List<Shards.Report> reports = lanes.reports();
        List<Shards.Report> news =
                reports.stream().filter(report -> !reported.contains(report)).toList();
        if (!news.isEmpty()) {
            shards.advance(news);
        }
        reported = Set.copyOf(reports);
        return false;
    }

    private void noteBehind() {
        Set<List<OwnedIndex>> lagging = byIdentity(lanes.behind());
        if (lagging.equals(notedLanes)) {
            return;
        }
        Map<Claim, Set<String>> behind = lagging.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        index -> index.shard.claim(),
                        Collectors.mapping(index -> index.definition.id(), Collectors.toSet())));
        for (Claim claim : claims.held()) {
            Set<String> ids = behind.getOrDefault(claim, Set.of());
            if (!ids.equals(notedBehind.getOrDefault(claim, Set.of()))) {
                shards.noteBehind(claim, ids);
            }
        }
        notedBehind = behind;
        notedLanes = lagging;
    }

    /** A lane's list stays the same object until its indices change, and may be too long to compare each time. */
    private static Set<List<OwnedIndex>> byIdentity(List<List<OwnedIndex>> lists) {
        Set<List<OwnedIndex>> set = Collections.newSetFromMap(new IdentityHashMap<>());
        set.addAll(lists);
        return set;
    }
}
