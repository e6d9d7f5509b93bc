package org.indexwerk.publication.desk;

import static org.indexwerk.publication.matters.Names.firstOf;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.indexwerk.contracts.calculation.Holdup;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.calculation.Interruption;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.jspecify.annotations.Nullable;

/** Makes few matters of many indices, for ten thousand can wait for one file. */
final class IndexMatters {
    private static final Matter.Step UPLOAD = new Matter.Step("Upload data", "/desk/uploads");

    private final Agenda agenda;
    private final @Nullable Holdup holdup;
    private final boolean operator;

    IndexMatters(Agenda agenda, @Nullable Holdup holdup, boolean operator) {
        this.agenda = agenda;
        this.holdup = holdup;
        this.operator = operator;
    }

    /**
     * No upload and no forced close helps an index that waits for a doubt or a holdup, so those stand in for it.
     *
     * @param explained whether an index's wait needs no call of its own
     */
    void addCloses(List<IndexStanding> indices, Set<String> doubted, Predicate<IndexStanding> explained) {
        List<IndexStanding> behind =
                indices.stream().filter(IndexStanding::needsAttention).toList();
        behind.forEach(index -> {
            agenda.keepOpen(MatterKind.WAITING, closeOf(index));
            if (hasFailed(index)) {
                agenda.keepOpen(MatterKind.FAILED, index.id());
            }
        });
        List<IndexStanding> free = only(behind, index -> !doubted.contains(index.id()));
        if (holdup != null) {
            agenda.add(heldUp(holdup, only(free, this::isHeldUp)), true);
        }
        List<IndexStanding> own = only(free, index -> !isHeldUp(index));
        grouped(only(own, IndexMatters::hasFailed), IndexMatters::cause)
                .forEach(group -> agenda.add(failed(group), true));
        grouped(only(own, index -> !hasFailed(index)), IndexMatters::closeOf)
                .forEach(group -> agenda.add(waiting(group), !group.stream().allMatch(explained)));
    }

    /** Levels that are held back for a holdup, a close or another index call nobody, since that is a matter already. */
    void addLiveLevels(List<IndexStanding> interrupted, Function<String, Set<String>> builtOn) {
        Set<String> ids = interrupted.stream().map(IndexStanding::id).collect(Collectors.toSet());
        ids.forEach(id -> agenda.keepOpen(MatterKind.LIVE, id));
        Predicate<IndexStanding> explained = index ->
                !isStale(index) && (index.needsAttention() || !Collections.disjoint(ids, builtOn.apply(index.id())));
        for (List<IndexStanding> group :
                grouped(interrupted, index -> liveLevels(index).waitsFor())) {
            boolean follows = (holdup != null
                            && holdup.waitsFor().equals(liveLevels(group.get(0)).waitsFor()))
                    || group.stream().allMatch(explained);
            agenda.add(live(group), !follows);
        }
    }

    /** What is awaited shrinks as files come, and differs from index to index. The time of the close does neither. */
    private static String closeOf(IndexStanding index) {
        return index.nextDay() + "/" + index.closeTime();
    }

    private Matter waiting(List<IndexStanding> group) {
        boolean alike = group.stream().map(IndexStanding::waitsFor).distinct().count() == 1;
        return new Matter(
                MatterKind.WAITING,
                closeOf(group.get(0)),
                true,
                names(group) + (group.size() == 1 ? " waits" : " wait"),
                alike ? cause(group.get(0)) : waits(group.get(0).nextDay(), awaitedByAny(group)),
                causes(group, IndexMatters::cause),
                steps(group, operator ? "Force the close" : "See why"));
    }

    /** An index names only the first that it waits for, so those of several cannot always be counted. */
    private static String awaitedByAny(List<IndexStanding> group) {
        List<Shortlist> lists = group.stream()
                .map(index -> Shortlist.of(index.waitsFor(), Integer.MAX_VALUE))
                .toList();
        List<String> named =
                lists.stream().flatMap(list -> list.first().stream()).distinct().toList();
        return (lists.stream().anyMatch(list -> list.more() > 0) ? "at least " : "") + firstOf(named);
    }

    private Matter failed(List<IndexStanding> group) {
        return new Matter(
                MatterKind.FAILED,
                group.get(0).id(),
                true,
                names(group) + " cannot be calculated",
                cause(group.get(0)),
                causes(group, IndexMatters::cause),
                steps(group, "See why"));
    }

    private List<Matter.Step> steps(List<IndexStanding> group, String label) {
        IndexStanding first = group.get(0);
        Matter.Step see = new Matter.Step(
                label, group.size() == 1 ? Links.desk("indices", first.id()) : "/desk/indices?state=" + first.state());
        return operator ? List.of(UPLOAD, see) : List.of(see);
    }

    private static Matter heldUp(Holdup holdup, List<IndexStanding> waiting) {
        String title = "The calculation waits for " + holdup.waitsFor();
        return new Matter(
                MatterKind.HOLDUP,
                "calculation",
                true,
                title,
                "The indices that its facts may reach have had no close and no live level since "
                        + Wording.utc(holdup.since()) + " UTC."
                        + (waiting.isEmpty() ? "" : " A close is due for " + names(waiting) + ".")
                        + " 'indexwerk status' shows the services.",
                causes(waiting, index -> title + "."),
                List.of(new Matter.Step("See the indices", "/desk/indices")));
    }

    private Matter live(List<IndexStanding> group) {
        IndexStanding first = group.get(0);
        boolean stale = isStale(first);
        String waited = " have waited for " + liveLevels(first).waitsFor() + " since "
                + Wording.utc(liveLevels(first).since()) + " UTC.";
        return new Matter(
                MatterKind.LIVE,
                first.id(),
                true,
                "The live levels of " + names(group) + (stale ? " are stale" : " are held back"),
                "They" + waited,
                causes(group, index -> "The live levels" + waited),
                List.of(
                        stale && operator
                                ? new Matter.Step("See the feed", "/desk/feed")
                                : new Matter.Step("See the index", Links.desk("indices", first.id()))));
    }

    private boolean isHeldUp(IndexStanding index) {
        return holdup != null && index.waitsFor().contains(holdup.waitsFor());
    }

    private static boolean hasFailed(IndexStanding index) {
        return index.state().equals("failed");
    }

    private static boolean isStale(IndexStanding index) {
        return liveLevels(index).state().equals("stale");
    }

    private static Interruption liveLevels(IndexStanding index) {
        return Objects.requireNonNull(index.liveLevels());
    }

    static String cause(IndexStanding index) {
        return index.failure() != null ? index.failure() : waits(index.nextDay(), firstOf(index.waitsFor()));
    }

    private static String waits(@Nullable LocalDate day, String awaited) {
        return (day == null ? "The next close" : "The close of " + Words.date(day)) + " waits for " + awaited + ".";
    }

    private static Map<String, String> causes(List<IndexStanding> group, Function<IndexStanding, String> cause) {
        return group.stream().collect(Collectors.toMap(IndexStanding::id, cause));
    }

    private static String names(List<IndexStanding> group) {
        return firstOf(group.stream().map(IndexStanding::id).toList());
    }

    private static List<IndexStanding> only(List<IndexStanding> indices, Predicate<IndexStanding> wanted) {
        return indices.stream().filter(wanted).toList();
    }

    private static Collection<List<IndexStanding>> grouped(
            List<IndexStanding> indices, Function<IndexStanding, String> by) {
        Map<String, List<IndexStanding>> groups = new LinkedHashMap<>();
        indices.forEach(index -> groups.computeIfAbsent(by.apply(index), key -> new ArrayList<>())
                .add(index));
        return groups.values();
    }
}
