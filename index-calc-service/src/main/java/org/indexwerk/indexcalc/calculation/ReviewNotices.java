package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.formats.factsheet.Words;

/** The notices of one review, as they are worded at the close of {@code day}. */
record ReviewNotices(Facts facts, ReviewDates review, LocalDate day) {
    private static final int MOST_NAMES = 100;

    Notice selected(ProForma proForma) {
        SortedSet<String> members = new TreeSet<>(proForma.instruments(ProForma.Change.KEPT));
        members.addAll(proForma.instruments(ProForma.Change.ADDED));
        List<String> more = new ArrayList<>();
        more.add("At the prices of " + day + ", the one-way turnover is " + Words.percent(proForma.turnover(), 1)
                + ". A pro-forma composition follows each close until the adjustment.");
        if (!proForma.gaps().isEmpty()) {
            more.add("The data for this selection is incomplete, so it may be revised. "
                    + firstOf(proForma.gaps().stream().map(DataGap::text).toList(), " "));
        }
        return changes(
                "The adjustment is scheduled for the close of " + review.adjustmentDay() + ".",
                members,
                proForma.instruments(ProForma.Change.ADDED),
                proForma.instruments(ProForma.Change.DELETED),
                more);
    }

    Notice adjusted(List<Holding> before, List<Holding> after) {
        SortedSet<String> held = ids(before);
        SortedSet<String> members = ids(after);
        return changes(
                "The adjustment took place at the close of " + day + ".",
                members,
                members.stream().filter(id -> !held.contains(id)).toList(),
                held.stream().filter(id -> !members.contains(id)).toList(),
                List.of());
    }

    /** Also says that a postponement is called off. */
    Notice postponed(ProForma proForma) {
        LocalDate expected = proForma.expectedDay();
        boolean onTime = review.adjustmentDay().equals(expected);
        List<String> lines = new ArrayList<>();
        proForma.delays().forEach(delay -> lines.add("On " + delay.date() + ", " + delay.reason() + "."));
        lines.add(
                expected == null
                        ? "No day for it is in sight. The index keeps its units until then."
                        : "It is now expected at the close of " + expected + ".");
        return new Notice(
                "postponement/" + review.adjustmentDay(),
                String.valueOf(expected),
                day,
                Notice.Kind.POSTPONEMENT,
                "The adjustment of " + review.adjustmentDay()
                        + (onTime
                                ? " is no longer postponed"
                                : " is postponed" + (expected == null ? "" : " to " + expected)),
                String.join("\n", lines));
    }

    /** The members are its edition, so it is announced again if they change, and not for other prices. */
    private Notice changes(
            String when, SortedSet<String> members, List<String> added, List<String> deleted, List<String> more) {
        List<String> lines = new ArrayList<>();
        lines.add("Additions: " + names(added) + ".");
        lines.add("Deletions: " + names(deleted) + ".");
        lines.add(when + " From then on, the index has " + Words.count(members.size(), "member", "members") + ".");
        lines.addAll(more);
        return new Notice(
                "review/" + review.adjustmentDay(),
                String.join("\n", members),
                day,
                Notice.Kind.REVIEW,
                "Review of " + review.adjustmentDay() + ": " + Words.count(added.size(), "addition", "additions") + ", "
                        + Words.count(deleted.size(), "deletion", "deletions"),
                String.join("\n", lines));
    }

    private String names(List<String> ids) {
        return ids.isEmpty() ? "none" : firstOf(ids.stream().map(this::name).toList(), ", ");
    }

    private String name(String id) {
        Instrument row = facts.instrument(id, day);
        String about =
                Stream.of(row.name(), row.isin()).filter(Objects::nonNull).collect(Collectors.joining(", "));
        return about.isEmpty() ? id : id + " (" + about + ")";
    }

    private static String firstOf(Collection<String> items, String separator) {
        return items.stream().limit(MOST_NAMES).collect(Collectors.joining(separator))
                + (items.size() > MOST_NAMES ? " and " + (items.size() - MOST_NAMES) + " more" : "");
    }

    private static SortedSet<String> ids(List<Holding> holdings) {
        return holdings.stream().map(Holding::instrument).collect(Collectors.toCollection(TreeSet::new));
    }
}
