package org.indexwerk.rebalance.reviews;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.contracts.reviews.ReviewReport;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.contracts.steps.BatchProgress;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.platform.steps.FactStep;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
class ReviewsResource {
    private final ReviewStep step;

    ReviewsResource(ReviewStep step) {
        this.step = step;
    }

    @GET
    @Path("/reviews")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
    @Operation(
            summary = "List the selections made so far, by scheduled adjustment day",
            description = "With incomplete=true, only those that lack data and whose adjustment day has not passed.")
    public CountedPage<ReviewSummary> reviews(
            @QueryParam("index") @Nullable String index,
            @QueryParam("state") @Nullable String state,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to,
            @QueryParam("incomplete") boolean incomplete,
            @Valid @BeanParam Listing listing) {
        if (index != null) {
            selection(index);
        }
        List<String> states =
                Stream.of(ReviewState.values()).map(ReviewState::label).toList();
        if (state != null && !states.contains(state)) {
            throw new Refusal(400, "'state' must be one of " + String.join(", ", states) + ".");
        }
        return listing.where("indexId =", index)
                .where("state =", state)
                .where(
                        "id in",
                        incomplete
                                ? IncompleteReviews.of(step.snapshot()).stream()
                                        .map(row -> row.id)
                                        .toList()
                                : null)
                .between("adjustmentDay", from, to)
                .page(
                        (query, values) -> StoredReview.<StoredReview>find(query, values),
                        "adjustmentDay, indexId, selectionDay",
                        ReviewsResource::summary);
    }

    @GET
    @Path("/reviews/{index}/{adjustmentDay}")
    @Operation(
            summary = "One review, with every candidate and its reason",
            description =
                    "Where a backtest's review falls on the start date, the start composition is meant, unless selectionDay names the other.")
    public ReviewReport review(
            @PathParam("index") String index,
            @PathParam("adjustmentDay") LocalDate adjustmentDay,
            @QueryParam("selectionDay") @Nullable LocalDate selectionDay) {
        Selection selection = selection(index);
        Listing.checkRange(adjustmentDay, null);
        StoredReview row = StoredReview.<StoredReview>list(
                        "indexId = ?1 and adjustmentDay = ?2 order by selectionDay desc", index, adjustmentDay)
                .stream()
                .filter(review -> selectionDay == null || review.selectionDay.equals(selectionDay))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        index + " has no such review for " + adjustmentDay
                                + ". /api/v1/reviews lists those whose selection day the closes have reached."));
        return report(selection, row.result(), row.batch, List.of());
    }

    @GET
    @Path("/trial-selections/{index}")
    @Operation(
            summary = "What a selection on any date gives",
            description = "Nothing is stored or sent. The date defaults to that of the candidates' newest close."
                    + " It follows the decisions that hold on adjustmentDay, which defaults to the next scheduled one.")
    public ReviewReport trial(
            @PathParam("index") String index,
            @QueryParam("date") @Nullable LocalDate date,
            @QueryParam("adjustmentDay") @Nullable LocalDate adjustmentDay) {
        Selection selection = selection(index);
        Listing.checkRange(date, null);
        Listing.checkRange(adjustmentDay, null);
        LocalDate newestClose = selection
                .newestClose()
                .orElseThrow(() -> new Refusal(
                        409, "No instrument in the sectors of " + index + " has a close. Load them first."));
        LocalDate day = date != null ? date : newestClose;
        LocalDate adjustment = adjustmentDay != null ? adjustmentDay : selection.adjustmentFrom(day);
        if (adjustment.isBefore(day)) {
            throw new Refusal(
                    400,
                    "The adjustment of " + adjustment + " lies before the selection of " + day
                            + ". Give an earlier date.");
        }
        List<String> notes = new ArrayList<>();
        if (day.isAfter(newestClose)) {
            notes.add(
                    "The newest close is of " + newestClose + ", so the days after it count as days without trading.");
        }
        for (Decision later : selection.decisionsAfter(adjustment)) {
            notes.add("This trial is for the adjustment of " + adjustment
                    + ", so a later decision does not count in it: " + DecisionWording.terms(later));
        }
        return report(
                selection,
                selection.outcome(new ReviewDates(day, adjustment)),
                selection.snapshot().batch(),
                notes);
    }

    @GET
    @Path("/progress")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "The newest batch of facts whose reviews are sent")
    public BatchProgress progress() {
        return step.progress();
    }

    private Selection selection(String index) {
        FactStep.Snapshot snapshot = step.snapshot();
        IndexDefinition definition = ReviewStep.definition(index, snapshot);
        if (!definition.selects()) {
            throw new Refusal(
                    404,
                    index
                            + " selects no members. /api/v1/schedule has the adjustment days of a basket with fixed weights.");
        }
        return new Selection(definition, snapshot);
    }

    private static ReviewReport report(Selection selection, Reviews.Outcome outcome, long batch, List<String> notes) {
        Review previous = StoredReview.before(
                        outcome.review().index(), outcome.review().dates())
                .map(row -> row.result().review())
                .orElse(null);
        return ReviewReports.of(
                outcome, selection.selector().minimums(outcome.review().dates()), previous, batch, notes);
    }

    private static ReviewSummary summary(StoredReview row) {
        return new ReviewSummary(
                row.indexId,
                row.selectionDay,
                row.adjustmentDay,
                row.state,
                row.members,
                row.candidates,
                row.dataGaps,
                row.batch);
    }
}
