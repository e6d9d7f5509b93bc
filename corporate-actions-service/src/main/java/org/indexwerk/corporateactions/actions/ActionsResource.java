package org.indexwerk.corporateactions.actions;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.actions.Announcement;
import org.indexwerk.contracts.actions.ResolvedTerms;
import org.indexwerk.contracts.actions.StandingAction;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.contracts.steps.BatchProgress;
import org.indexwerk.contracts.versions.ActionVersions;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.facts.Intake;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
class ActionsResource {
    private static final String ORDER = "exDate, instrument, turn";
    private static final List<String> ADJUSTED = Stream.of(Stage.CONFIRMED, Stage.AMENDED, Stage.APPLIED)
            .map(Stage::label)
            .toList();

    private final Intake intake;
    private final AdjustmentStep step;

    ActionsResource(Intake intake, AdjustmentStep step) {
        this.intake = intake;
        this.step = step;
    }

    /** Which actions to list. */
    public static class Filter {
        @QueryParam("instrument")
        @Nullable
        String instrument;

        @QueryParam("type")
        @Nullable
        String type;

        @QueryParam("status")
        @Nullable
        String status;

        @QueryParam("from")
        @Nullable
        LocalDate from;

        @QueryParam("to")
        @Nullable
        LocalDate to;

        Listing narrow(Listing listing) {
            List<String> types = Stream.of(CorporateAction.Type.values())
                    .map(CorporateAction.Type::label)
                    .toList();
            if (type != null && !types.contains(type)) {
                throw new Refusal(400, "'type' must be one of " + String.join(", ", types) + ".");
            }
            List<String> stages = Stream.of(Stage.values()).map(Stage::label).toList();
            if (status != null && !stages.contains(status)) {
                throw new Refusal(400, "'status' must be one of " + String.join(", ", stages) + ".");
            }
            return listing.where("instrument =", instrument)
                    .where("type =", type)
                    .where("stage =", status)
                    .between("exDate", from, to);
        }
    }

    @POST
    @Path("/actions")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR})
    @Consumes({MediaType.APPLICATION_JSON, "text/csv"})
    @Operation(
            summary = "Submit actions, as actions.csv or as its rows in JSON",
            description =
                    "All are accepted or none is. The reply names the batch: once /api/v1/progress has reached it, they are listed here."
                            + " A row amends one that is not yet applied. With ?source=NAME the rows are that source's word, which is held against that of the others.")
    public Response submit(HttpHeaders headers, UriInfo uri, byte[] body) {
        return intake.forward("actions", headers, uri, body);
    }

    @GET
    @Path("/actions")
    @Operation(summary = "List actions with their status and history, by ex-date")
    public CountedPage<Announcement> actions(@BeanParam Filter filter, @Valid @BeanParam Listing listing) {
        return filter.narrow(listing)
                .page(
                        (query, values) -> StoredAction.<StoredAction>find(query, values),
                        ORDER,
                        StoredAction::announced);
    }

    @GET
    @Path("/actions/{key: .+}")
    @Operation(summary = "One action as it stands, with the version that a ruling sends as If-Match")
    public RestResponse<StandingAction> action(@PathParam("key") String key) {
        Facts facts = step.snapshot().facts();
        CorporateAction action = facts.actions().values().stream()
                .flatMap(List::stream)
                .filter(each -> each.fullKey().equals(key))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, "There is no such action. Its ex-date may have been moved."));
        String version = ActionVersions.of(action, facts);
        return Preconditions.tagged(
                new StandingAction(
                        key,
                        action.instrument(),
                        action.exDate(),
                        ActionWords.terms(action),
                        action.status().label(),
                        version),
                version);
    }

    @GET
    @Path("/adjustments")
    @Operation(summary = "List the confirmed actions' terms with tax and FX resolved, in the order in which they apply")
    public CountedPage<ResolvedTerms> adjustments(
            @BeanParam Filter filter,
            @QueryParam("unresolved") @Nullable Boolean unresolved,
            @Valid @BeanParam Listing listing) {
        return filter.narrow(listing)
                .where("unresolved =", unresolved)
                .where("stage in", ADJUSTED)
                .page(
                        (query, values) -> StoredAction.<StoredAction>find(query, values),
                        ORDER,
                        row -> ShownTerms.of(row.announced().key(), Objects.requireNonNull(row.terms()), row.batch));
    }

    @GET
    @Path("/progress")
    @Operation(summary = "The newest batch of facts whose adjustments are sent")
    public BatchProgress progress() {
        return step.progress();
    }
}
