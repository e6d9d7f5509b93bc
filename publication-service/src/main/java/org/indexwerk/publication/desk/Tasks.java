package org.indexwerk.publication.desk;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.calculation.Holdup;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.calculation.Interruption;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.contracts.vendors.VendorView;
import org.indexwerk.engine.Numbers;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.formats.factsheet.Words;
import org.jspecify.annotations.Nullable;

/** Turns what the services report into things to do. */
final class Tasks {
    private static final int NAMES_SHOWN = 4;

    private Tasks() {}

    /** During a holdup no upload and no forced close helps, so it stands in for the indices that it keeps waiting. */
    static List<Task> ofIndices(List<IndexStanding> indices, @Nullable Holdup holdup, boolean operator) {
        if (holdup == null) {
            return ofIndices(indices, operator);
        }
        List<Task> tasks = new ArrayList<>(List.of(of(holdup, indices)));
        tasks.addAll(ofIndices(
                indices.stream().filter(index -> !isHeldBy(holdup, index)).toList(), operator));
        return tasks;
    }

    /** Indices that wait for the same thing are one task, for ten thousand can wait for one file. */
    static List<Task> ofIndices(List<IndexStanding> indices, boolean operator) {
        Map<String, List<IndexStanding>> byCause = new LinkedHashMap<>();
        indices.stream()
                .filter(IndexStanding::needsAttention)
                .sorted(Comparator.comparing(IndexStanding::state))
                .forEach(index -> byCause.computeIfAbsent(cause(index), cause -> new ArrayList<>())
                        .add(index));
        List<Task> tasks = new ArrayList<>();
        byCause.forEach((cause, group) -> {
            IndexStanding first = group.get(0);
            boolean one = group.size() == 1;
            boolean failed = first.state().equals("failed");
            List<Task.Step> steps = new ArrayList<>();
            if (operator) {
                steps.add(new Task.Step("Upload data", "/desk/uploads"));
            }
            steps.add(new Task.Step(
                    operator && !failed ? "Force the close" : "See why",
                    one ? Links.desk("indices", first.id()) : "/desk/indices?state=" + first.state()));
            String verb = failed ? " cannot be calculated" : one ? " waits" : " wait";
            tasks.add(new Task(true, failed ? "Failed" : "Waiting", names(group) + verb, cause, steps));
        });
        return tasks;
    }

    private static boolean isHeldBy(Holdup holdup, IndexStanding index) {
        return index.waitsFor().contains(holdup.waitsFor());
    }

    private static Task of(Holdup holdup, List<IndexStanding> indices) {
        List<IndexStanding> waiting =
                indices.stream().filter(index -> isHeldBy(holdup, index)).toList();
        return new Task(
                true,
                "Held up",
                "The calculation waits for " + holdup.waitsFor(),
                "The indices that its facts may reach have had no close and no live level since "
                        + Wording.utc(holdup.since()) + " UTC."
                        + (waiting.isEmpty() ? "" : " A close is due for " + names(waiting) + ".")
                        + " 'indexwerk status' shows the services.",
                "See the indices",
                "/desk/indices");
    }

    /** Indices whose live levels wait for the same thing are one task. */
    static List<Task> ofLiveLevels(List<IndexStanding> indices, boolean operator) {
        Map<String, List<IndexStanding>> byCause = new LinkedHashMap<>();
        indices.forEach(index -> byCause.computeIfAbsent(
                        Objects.requireNonNull(index.liveLevels()).waitsFor(), cause -> new ArrayList<>())
                .add(index));
        return byCause.values().stream()
                .map(group -> ofLiveLevels(group.get(0), group, operator))
                .toList();
    }

    private static Task ofLiveLevels(IndexStanding first, List<IndexStanding> group, boolean operator) {
        Interruption interruption = Objects.requireNonNull(first.liveLevels());
        boolean stale = interruption.state().equals("stale");
        return new Task(
                true,
                stale ? "Stale" : "Held back",
                "The live levels of "
                        + firstOf(group.stream().map(IndexStanding::id).toList())
                        + (stale ? " are stale" : " are held back"),
                "They have waited for " + interruption.waitsFor() + " since " + Wording.utc(interruption.since())
                        + " UTC.",
                stale && operator ? "See the feed" : "See the index",
                stale && operator ? "/desk/feed" : Links.desk("indices", first.id()));
    }

    static List<Task> ofFeed(FeedState feed, boolean operator) {
        Instant heard = feed.lastHeard();
        return !feed.state().equals("silent") || heard == null
                ? List.of()
                : List.of(new Task(
                        true,
                        "Feed",
                        "The feed is silent",
                        "No tick has come since " + Wording.utc(heard) + " UTC, so no live level is distributed.",
                        operator ? List.of(new Task.Step("See the feed", "/desk/feed")) : List.of()));
    }

    /** {@code number} is its place in the list of doubts. */
    static Task of(OpenDoubts.Item doubt, int number, boolean operator) {
        String around = doubt.values().stream()
                .map(value -> value.at() + ": " + Numbers.text(value.value()))
                .collect(Collectors.joining("; "));
        List<Task.Step> steps =
                new ArrayList<>(List.of(new Task.Step("Confirm it", DoubtPages.PAGE + "#doubt-" + number)));
        if (operator) {
            steps.add(new Task.Step("Correct it", DoubtPages.placeOfCorrection(doubt)));
        }
        return new Task(
                doubt.waiting(),
                "Doubt",
                firstOf(doubt.indices())
                        + (!doubt.waiting() ? " will wait" : doubt.indices().size() == 1 ? " waits" : " wait") + " for "
                        + doubt.instrument() + " on " + Words.date(doubt.date()),
                doubt.detail() + (around.isEmpty() ? "" : " Around it: " + around + "."),
                steps);
    }

    static Task of(HeldTick tick) {
        return new Task(
                true,
                "Held tick",
                tick.instrument() + " at " + Words.number(tick.price()),
                ReplyWording.move(tick).text() + " from the last price, " + Words.number(tick.reference())
                        + ". Sent by "
                        + tick.source() + "."
                        + (tick.needsRelease() ? " Its indices keep the last price until a person decides." : ""),
                "Release or discard",
                "/desk/feed");
    }

    static Task of(Alert alert) {
        return new Task(
                alert.urgent(), "Action", ReplyWording.title(alert), alert.detail(), "Settle it", "/desk/actions");
    }

    static Task of(CorrectionView correction) {
        return new Task(
                false,
                "Correction",
                "Correction " + correction.number() + " waits for a second person",
                correction.reason() + " (" + correction.author() + "; " + ReplyWording.text(correction.counts()) + ")",
                "Review it",
                Links.desk("corrections", Objects.requireNonNull(correction.number())));
    }

    static Task of(ProposalReply proposal, String person) {
        return new Task(
                false,
                "Proposal",
                ReplyWording.title(proposal),
                "It has " + ReplyWording.tally(proposal) + ". " + Words.list(proposal.silent()) + " may still vote.",
                proposal.awaits(person) ? "Vote" : "See it",
                Links.desk("proposals", proposal.number()));
    }

    static Task of(ReviewSummary selection) {
        return new Task(
                true,
                "Review",
                selection.index() + " has no selection for " + Words.date(selection.adjustmentDay()),
                "Nothing could be selected on " + Words.date(selection.selectionDay()) + ".",
                "See why",
                ReplyWording.link(selection));
    }

    static List<Task> ofYearlyReviews(List<ReviewReminder> due) {
        return due.isEmpty()
                ? List.of()
                : List.of(new Task(
                        false,
                        "Review",
                        Words.count(due.size(), "methodology is due for its", "methodologies are due for their")
                                + " yearly review",
                        firstOf(due.stream().map(ReviewReminder::index).toList()),
                        "Record a review",
                        "/desk/reviews#yearly"));
    }

    static List<Task> ofVendors(List<VendorView> vendors) {
        return vendors.stream()
                .flatMap(vendor -> vendor.channels().stream()
                        .filter(channel -> !channel.state().equals("active") && channel.pending() > 0)
                        .map(channel -> new Task(
                                !channel.state().equals("paused"),
                                "Delivery",
                                vendor.name() + ": " + channel.channel() + " is " + channel.state(),
                                Words.count(channel.pending(), "delivery waits", "deliveries wait") + " for "
                                        + channel.target() + ".",
                                "See the deliveries",
                                Links.desk("vendors", vendor.name()))))
                .toList();
    }

    private static String cause(IndexStanding index) {
        if (index.failure() != null) {
            return index.failure();
        }
        LocalDate day = index.nextDay();
        return (day == null ? "The next close" : "The close of " + Words.date(day)) + " waits for "
                + firstOf(index.waitsFor()) + ".";
    }

    private static String names(List<IndexStanding> group) {
        return firstOf(group.stream().map(IndexStanding::id).toList());
    }

    private static String firstOf(List<String> items) {
        Shortlist list = Shortlist.of(items, NAMES_SHOWN);
        return list.more() <= 1
                ? Words.list(items)
                : String.join(", ", list.first()) + " and " + Words.count(list.more(), "other", "others");
    }
}
