package org.indexwerk.publication.desk;

import static org.indexwerk.publication.matters.Names.firstOf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.committee.DecisionReply;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.notify.RecipientView;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.contracts.vendors.VendorView;
import org.indexwerk.engine.Numbers;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.Matter.Step;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.messages.Recipient;
import org.jspecify.annotations.Nullable;

/** Turns what the services report into things to do. */
final class Matters {
    private Matters() {}

    static Matter ofSilence(String service, Declined declined) {
        return new Matter(
                MatterKind.SERVICE, service, true, "No word from " + service, declined.detail(), Map.of(), List.of());
    }

    static List<Matter> ofFeed(FeedState feed, boolean operator) {
        Instant heard = feed.lastHeard();
        return !feed.state().equals("silent") || heard == null
                ? List.of()
                : List.of(new Matter(
                        MatterKind.FEED,
                        "silent",
                        true,
                        "The feed is silent",
                        "No tick has come since " + Wording.utc(heard) + " UTC, so no live level is distributed.",
                        Map.of(),
                        operator ? List.of(new Step("See the feed", "/desk/feed")) : List.of()));
    }

    /** {@code number} is its place in the list of doubts. */
    static Matter of(OpenDoubts.Item doubt, int number, boolean operator) {
        String around = doubt.values().stream()
                .map(value -> value.at() + ": " + Numbers.text(value.value()))
                .collect(Collectors.joining("; "));
        String settle = doubt.sources() == null ? "Confirm it" : "Pick one";
        List<Step> steps = new ArrayList<>(List.of(new Step(settle, DoubtPages.PAGE + "#doubt-" + number)));
        if (operator) {
            steps.add(new Step("Correct it", DoubtPages.placeOfCorrection(doubt)));
        }
        return new Matter(
                MatterKind.DOUBT,
                subject(doubt.doubt(), doubt.instrument(), doubt.date()),
                doubt.waiting(),
                firstOf(doubt.indices())
                        + (!doubt.waiting() ? " will wait" : doubt.indices().size() == 1 ? " waits" : " wait") + " for "
                        + doubt.instrument() + " on " + Words.date(doubt.date()),
                doubt.detail() + (around.isEmpty() ? "" : " Around it: " + around + "."),
                forEach(doubt.indices(), doubt.detail()),
                steps);
    }

    /** {@code waiting} are the indices whose close is of the day that the collector awaits. */
    static Matter of(CollectorView collector, CollectorView.Matter matter, List<IndexStanding> waiting) {
        List<String> ids = waiting.stream().map(IndexStanding::id).toList();
        return new Matter(
                MatterKind.FILE,
                subject(collector.name(), matter.kind(), matter.subject()),
                true,
                matter.title()
                        + (ids.isEmpty() ? "" : ", and " + firstOf(ids) + (ids.size() == 1 ? " waits" : " wait")),
                matter.detail(),
                waiting.stream()
                        .collect(Collectors.toMap(
                                IndexStanding::id, index -> matter.title() + ". " + IndexMatters.cause(index))),
                List.of(new Step("See the collector", MatterKind.FILE.page())));
    }

    static Matter of(HeldTick tick) {
        return new Matter(
                MatterKind.TICK,
                tick.instrument(),
                true,
                tick.instrument() + " at " + Words.number(tick.price()),
                ReplyWording.move(tick).text() + " from the last price, " + Words.number(tick.reference())
                        + ". Sent by "
                        + tick.source() + "."
                        + (tick.needsRelease() ? " Its indices keep the last price until a person decides." : ""),
                new Step("Release or discard", "/desk/feed"));
    }

    static Matter of(Alert alert) {
        return new Matter(
                MatterKind.ACTION,
                subject(alert.kind(), alert.instrument(), alert.exDate(), alert.action(), alert.notification()),
                alert.urgent(),
                ReplyWording.title(alert),
                alert.detail(),
                new Step("Settle it", "/desk/actions"));
    }

    static Matter of(CorrectionView correction) {
        long number = Objects.requireNonNull(correction.number());
        return new Matter(
                MatterKind.CORRECTION,
                subject(number),
                false,
                "Correction " + number + " waits for a second person",
                correction.reason() + " (" + correction.author() + "; " + ReplyWording.text(correction.counts()) + ")",
                new Step("Review it", Links.desk("corrections", number)));
    }

    static Matter of(ProposalReply proposal, String person) {
        String tally = "It has " + ReplyWording.tally(proposal) + ".";
        return new Matter(
                MatterKind.PROPOSAL,
                subject(proposal.number()),
                false,
                ReplyWording.title(proposal),
                tally + " " + Words.list(proposal.silent()) + " may still vote.",
                forEach(
                        proposal.decisions().stream().map(DecisionReply::index).toList(),
                        "Proposal " + proposal.number() + " is open. " + tally),
                List.of(new Step(
                        proposal.awaits(person) ? "Vote" : "See it", Links.desk("proposals", proposal.number()))));
    }

    static Matter of(ReviewSummary selection) {
        String cause = "Nothing could be selected on " + Words.date(selection.selectionDay()) + ".";
        return new Matter(
                MatterKind.REVIEW,
                subject("selection", selection.index(), selection.adjustmentDay()),
                true,
                selection.index() + " has no selection for " + Words.date(selection.adjustmentDay()),
                cause,
                Map.of(selection.index(), cause),
                List.of(new Step("See why", ReplyWording.link(selection))));
    }

    static Matter of(ReviewReminder reminder) {
        String cause = "The methodology is to be reviewed by " + Words.date(reminder.dueOn()) + ".";
        return new Matter(
                MatterKind.REVIEW,
                subject("yearly", reminder.index()),
                false,
                reminder.index() + " is due for its yearly review",
                cause,
                Map.of(reminder.index(), cause),
                List.of(new Step("Record a review", "/desk/reviews#yearly")));
    }

    static List<Matter> ofVendors(List<VendorView> vendors) {
        return vendors.stream()
                .flatMap(vendor -> vendor.channels().stream()
                        .filter(channel -> !channel.state().equals("active") && channel.pending() > 0)
                        .map(channel -> new Matter(
                                MatterKind.DELIVERY,
                                subject("vendor", vendor.name(), channel.channel()),
                                !channel.state().equals("paused"),
                                vendor.name() + ": " + channel.channel() + " is " + channel.state(),
                                Words.count(channel.pending(), "delivery waits", "deliveries wait") + " for "
                                        + channel.target() + ".",
                                new Step("See the deliveries", Links.desk("vendors", vendor.name())))))
                .toList();
    }

    static List<Matter> ofRecipients(List<RecipientView> recipients) {
        return recipients.stream()
                .filter(recipient -> recipient.failure() != null)
                .map(recipient -> new Matter(
                        MatterKind.DELIVERY,
                        Recipient.subjectOfFailure(recipient.name()),
                        true,
                        "Messages do not reach " + recipient.name(),
                        Words.count(recipient.pending(), "message waits", "messages wait") + " for "
                                + recipient.target() + ": " + recipient.failure(),
                        new Step("See the recipients", MessagePages.PAGE)))
                .toList();
    }

    private static String subject(@Nullable Object... parts) {
        return Stream.of(parts).filter(Objects::nonNull).map(String::valueOf).collect(Collectors.joining("/"));
    }

    private static Map<String, String> forEach(Collection<String> indices, String cause) {
        return indices.stream().distinct().collect(Collectors.toMap(index -> index, index -> cause));
    }
}
