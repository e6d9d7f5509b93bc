package org.indexwerk.marketdata.corrections;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.ticks.TickArchive;
import org.indexwerk.marketdata.uploads.Uploads;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.People;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/corrections")
@Tag(name = "Corrections")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
@Produces(MediaType.APPLICATION_JSON)
public class CorrectionsResource {
    private static final String EXAMPLE = """
            {"prices": [{"date": "2024-03-28", "instrument": "V", "close": 279.08}],
             "withdraw": [{"kind": "action", "id": "V", "date": "2024-02-08"}]}""";

    private final Corrections corrections;
    private final CorrectionLog log;
    private final Uploads uploads;
    private final TickArchive archive;
    private final People people;
    private final SecurityIdentity caller;

    CorrectionsResource(
            Corrections corrections,
            CorrectionLog log,
            Uploads uploads,
            TickArchive archive,
            People people,
            SecurityIdentity caller) {
        this.corrections = corrections;
        this.log = log;
        this.uploads = uploads;
        this.archive = archive;
        this.people = people;
        this.caller = caller;
    }

    @POST
    @RolesAllowed(Roles.OPERATOR)
    @Consumes({"application/zip", MediaType.APPLICATION_JSON})
    @Operation(
            summary = "Replace or withdraw accepted facts, with a reason",
            description = "The body is that of POST /facts. A value that differs from the accepted one replaces it.")
    @RequestBody(content = @Content(schema = @Schema(implementation = Object.class), example = EXAMPLE))
    @APIResponse(responseCode = "200", description = "It is applied, or pending until a second person approves it")
    @APIResponse(
            responseCode = "400",
            description = "It has no reason, or 'problems' has its faults. Nothing was changed.")
    @APIResponse(
            responseCode = "409",
            description = "It would change a definition, or make an index incalculable. Nothing was changed.")
    public CorrectionView propose(
            @BeanParam CorrectionRequest request,
            @QueryParam("approval") @Parameter(description = "Ask for a second person even if four-eyes is off")
                    boolean approval,
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen,
            @Context HttpHeaders headers,
            InputStream body) {
        return corrections.propose(
                submission(request, Grounds.checkedReason(request.reason), headers, body),
                approval,
                seen,
                number -> {});
    }

    @POST
    @Path("preview")
    @RolesAllowed(Roles.OPERATOR)
    @Consumes({"application/zip", MediaType.APPLICATION_JSON})
    @Operation(
            summary =
                    "Which indices and days a correction would change, and by how many basis points. Nothing is changed.")
    @RequestBody(content = @Content(schema = @Schema(implementation = Object.class), example = EXAMPLE))
    public RestResponse<CorrectionView> preview(
            @BeanParam CorrectionRequest request, @Context HttpHeaders headers, InputStream body) {
        return tagged(corrections.preview(
                submission(request, Objects.requireNonNullElse(request.reason, ""), headers, body)));
    }

    @GET
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
    @Operation(summary = "The corrections, the newest first")
    public Page<CorrectionView> list(
            @QueryParam("state") @Parameter(description = "pending, applied or rejected") @Nullable String state,
            @QueryParam("after") @Nullable Long after,
            @QueryParam("limit") @DefaultValue("100") @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        if (state != null
                && !List.of(CorrectionView.PENDING, CorrectionView.APPLIED, CorrectionView.REJECTED)
                        .contains(state)) {
            throw new Refusal(400, "'state' is pending, applied or rejected.");
        }
        return Page.of(
                log.headings(state, after == null ? Long.MAX_VALUE : after, limit + 1).stream(),
                limit,
                view -> Objects.requireNonNull(view.number()));
    }

    @GET
    @Path("{number}")
    @Operation(summary = "One correction, with its first thousand facts and the newest preview on record")
    public RestResponse<CorrectionView> one(@PathParam("number") long number, @Context HttpHeaders headers) {
        return tagged(corrections.opened(number, authorization(headers)));
    }

    @GET
    @Path("{number}/facts")
    @Operation(summary = "Every fact that it replaces or withdraws, and the first thousand that it adds")
    public Page<FactChange> facts(
            @PathParam("number") long number,
            @QueryParam("after") @Min(0) int after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        log.heading(number);
        return Page.of(log.facts(number, after, limit + 1).stream(), limit, last -> after + limit);
    }

    @GET
    @Path("{number}/preview")
    @Operation(summary = "What a pending correction would change now")
    public RestResponse<CorrectionView> previewAgain(@PathParam("number") long number, @Context HttpHeaders headers) {
        return tagged(corrections.previewAgain(number, authorization(headers)));
    }

    @POST
    @Path("{number}/approval")
    @Operation(summary = "Approve and apply another person's correction")
    @APIResponse(responseCode = "200", description = "It is applied")
    @APIResponse(responseCode = "403", description = "The caller is its author")
    @APIResponse(
            responseCode = "409",
            description = "It is not pending, or its facts or its effect have changed since its preview")
    public CorrectionView approve(
            @PathParam("number") long number,
            @QueryParam("preview")
                    @Parameter(
                            description = "The 'batch' of the preview that was read; by default, the newest on record")
                    @Nullable
                    Long seenBatch,
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen,
            @Context HttpHeaders headers) {
        corrections.firstPersonOf(number).ifPresent(author -> people.requireSecondPerson(caller, author));
        return corrections.approve(number, caller.getPrincipal().getName(), seen, seenBatch, authorization(headers));
    }

    @POST
    @Path("{number}/rejection")
    @Operation(summary = "Reject a pending correction, with a reason. Its author may, too.")
    public CorrectionView reject(
            @PathParam("number") long number,
            @QueryParam("reason") @Nullable String reason,
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen) {
        return corrections.reject(number, caller.getPrincipal().getName(), Grounds.checkedReason(reason), seen);
    }

    private Submission submission(CorrectionRequest request, String reason, HttpHeaders headers, InputStream body) {
        Grounds grounds = Grounds.of(reason, request.notice);
        Sender sender = Sender.of(caller, request.source);
        return new Submission(sender, grounds, request.draft(sender, body, uploads, archive), authorization(headers));
    }

    private static RestResponse<CorrectionView> tagged(CorrectionView correction) {
        return Preconditions.tagged(correction, correction.version());
    }

    private static String authorization(HttpHeaders headers) {
        return headers.getHeaderString(HttpHeaders.AUTHORIZATION);
    }
}
