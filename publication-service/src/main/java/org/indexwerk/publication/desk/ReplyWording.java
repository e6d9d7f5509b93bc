package org.indexwerk.publication.desk;

import io.quarkus.qute.TemplateExtension;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.calculation.CloseExplanation;
import org.indexwerk.contracts.committee.DecisionReply;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.marketdata.BatchHeading;
import org.indexwerk.contracts.marketdata.Inspection;
import org.indexwerk.contracts.marketdata.RejectedInput;
import org.indexwerk.contracts.reviews.ReviewReport;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.contracts.vendors.ChannelView;
import org.indexwerk.contracts.vendors.CredentialView;
import org.indexwerk.contracts.vendors.LicenceBody;
import org.indexwerk.contracts.vendors.LoggedDelivery;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;
import org.jspecify.annotations.Nullable;

/** What the desk says of the services' replies. A template calls these as properties, as in {@code proposal.tally}. */
@TemplateExtension
final class ReplyWording {
    private static final int EXAMPLES_SHOWN = 3;

    private ReplyWording() {}

    static String title(Alert alert) {
        String type = alert.type();
        return Objects.requireNonNullElse(alert.instrument(), "A notification")
                + (type == null ? "" : ": " + type.replace('_', ' '))
                + (alert.exDate() == null ? "" : (type == null ? " on " : ", ex ") + Words.date(alert.exDate()));
    }

    static String title(ProposalReply proposal) {
        List<DecisionReply> decisions = proposal.decisions();
        DecisionReply first = decisions.get(0);
        return (proposal.revokes() ? "Revoke for " : "") + first.index() + ": " + first.title()
                + (decisions.size() > 1 ? ", and " + (decisions.size() - 1) + " more" : "");
    }

    static String tally(ProposalReply proposal) {
        return proposal.votesInFavour() + " of the " + Words.count(proposal.needed(), "vote", "votes")
                + " that it needs";
    }

    static String text(CorrectionView.Counts counts) {
        return Stream.of(counts.replaced() + " replaced", counts.withdrawn() + " withdrawn", counts.added() + " added")
                .filter(part -> !part.startsWith("0 "))
                .collect(Collectors.joining(", "));
    }

    /** A tick has a time for its date, and a row without {@code valid_from} has none. */
    static String when(FactChange fact) {
        return fact.date().matches("\\d{4}-\\d\\d-\\d\\d") ? Words.date(LocalDate.parse(fact.date())) : fact.date();
    }

    static Figure move(HeldTick tick) {
        return Figure.change(tick.price() / tick.reference() - 1);
    }

    static List<String> examples(RejectedInput rejection) {
        return rejection.problems().stream()
                .limit(EXAMPLES_SHOWN)
                .map(ReplyWording::describe)
                .toList();
    }

    /** How a single file was understood. For a book it would be a wall of text. */
    static List<Fact> howRead(Inspection inspection) {
        return inspection.detected().size() != 1
                ? List.of()
                : inspection.detected().values().stream()
                        .flatMap(aspects -> aspects.entrySet().stream())
                        .map(aspect -> new Fact(Words.title(aspect.getKey()), aspect.getValue()))
                        .toList();
    }

    static String news(Inspection inspection) {
        return UploadPages.counted(inspection.added());
    }

    static String news(BatchHeading batch) {
        return UploadPages.counted(batch.added());
    }

    static String origins(CloseExplanation.Line line) {
        return originsOf(line.inputs());
    }

    static String origins(CloseExplanation.Row row) {
        return originsOf(row.inputs());
    }

    static String link(ReviewSummary selection) {
        return Links.desk("reviews", selection.index(), selection.adjustmentDay());
    }

    /** Members first. The rest of a universe is told by the funnel. */
    static List<ReviewReport.ScreenedCandidate> screened(ReviewReport report) {
        return report.candidates().stream()
                .filter(candidate -> candidate.marketCap() != null || candidate.weight() != null)
                .sorted(Comparator.comparing((ReviewReport.ScreenedCandidate candidate) -> candidate.weight() == null)
                        .thenComparing(
                                ReviewReport.ScreenedCandidate::rank, Comparator.nullsLast(Comparator.naturalOrder())))
                .toList();
    }

    /** The form that issues a credential names this one, so that sending the form again issues no other. */
    static long newestCredential(ChannelView channel) {
        return channel.credentials().stream()
                .mapToLong(CredentialView::id)
                .max()
                .orElse(0);
    }

    static String terms(LicenceBody licence) {
        int seconds = Objects.requireNonNullElse(licence.delaySeconds(), 0);
        String delay = seconds % 60 == 0
                ? Words.count(seconds / 60, "minute", "minutes")
                : Words.count(seconds, "second", "seconds");
        return ("closes_only".equals(licence.timeliness()) ? "Closes only" : "Intraday levels and closes")
                + (seconds == 0 ? ", in real time" : ", delayed by " + delay)
                + (Boolean.FALSE.equals(licence.holdings()) ? ", without holdings" : ", with holdings");
    }

    static @Nullable String remark(LoggedDelivery delivery) {
        return delivery.state().equals("withheld") ? delivery.outcome() : delivery.lastFailure();
    }

    private static String describe(Object problem) {
        return problem instanceof Map<?, ?> members
                ? Stream.of("file", "instrument", "message", "reason")
                        .map(members::get)
                        .filter(Objects::nonNull)
                        .map(String::valueOf)
                        .collect(Collectors.joining(": "))
                : problem.toString();
    }

    private static String originsOf(List<CloseExplanation.Input> inputs) {
        return inputs.stream()
                .map(CloseExplanation.Input::origin)
                .filter(Objects::nonNull)
                .map(origin ->
                        "batch " + origin.batch() + " (" + origin.source() + ", sent by " + origin.submitter() + ")")
                .distinct()
                .collect(Collectors.joining("; "));
    }
}
