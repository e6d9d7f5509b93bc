package org.indexwerk.marketdata.committee;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.committee.RevocationRequest;
import org.indexwerk.contracts.committee.VoteRequest;
import org.indexwerk.contracts.committee.WithdrawalRequest;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.definitions.DecisionWriter;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Words;
import org.indexwerk.marketdata.api.Bodies;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Reasons;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/proposals")
@Tag(name = "Committee")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
@Produces(MediaType.APPLICATION_JSON)
public class ProposalsResource {
    private static final int LONGEST_TEXT = 2000;
    private static final int MOST_DECISIONS = 200;

    private final Voting voting;
    private final Proposals proposals;
    private final Journal journal;
    private final SecurityIdentity caller;
    private final HttpHeaders headers;

    ProposalsResource(
            Voting voting, Proposals proposals, Journal journal, SecurityIdentity caller, HttpHeaders headers) {
        this.voting = voting;
        this.proposals = proposals;
        this.journal = journal;
        this.caller = caller;
        this.headers = headers;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(201)
    @Operation(
            summary = "Propose one or more decisions, which all members then vote on as one",
            description = "The body is YAML or JSON: an entry of a book's decisions.yaml, or a list of them.")
    @APIResponse(responseCode = "201", description = "The open proposal. The same one twice is one.")
    @APIResponse(
            responseCode = "400",
            description = "It cannot be read. 'problems' has the line and cause of each fault.")
    @APIResponse(responseCode = "409", description = "It cannot be carried out. 'problems' says why.")
    public ProposalReply propose(
            @QueryParam("retroactive") @Parameter(description = "Lets it change published closes") boolean retroactive,
            InputStream body) {
        List<Decision> decisions = read(Bodies.read(body, Limits.YAML_BYTES));
        if (decisions.isEmpty() || decisions.size() > MOST_DECISIONS) {
            throw new Refusal(
                    400,
                    "A proposal holds 1 to " + MOST_DECISIONS
                            + " decisions, each with index, type, effective and reason.");
        }
        decisions.forEach(decision -> Reasons.required(decision.reason()));
        String reason = decisions.stream().map(Decision::reason).distinct().collect(Collectors.joining("; "));
        return voting.propose(new Motion(decisions, false, retroactive, reason), person())
                .reply();
    }

    private List<Decision> read(byte[] body) {
        try {
            return Offer.read(Map.of(DecisionWriter.FILE, body), journal.known())
                    .facts()
                    .decisions();
        } catch (BookException e) {
            throw new Refusal(400, "The proposal cannot be read, and nothing was changed.")
                    .with("problems", e.problems());
        }
    }

    @POST
    @Path("revocations")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @Operation(summary = "Propose to revoke an accepted decision")
    public ProposalReply proposeRevocation(
            @QueryParam("retroactive") @Parameter(description = "Lets it change published closes") boolean retroactive,
            @Nullable RevocationRequest request) {
        if (request == null || request.index() == null || request.type() == null || request.effective() == null) {
            throw new Refusal(400, "Name the decision by its index, type and effective date, and give a reason.");
        }
        String reason = required(request.reason());
        String key = request.type() + (request.instrument() == null ? "" : ":" + request.instrument());
        Decision decision = journal.known().facts().decisions().values().stream()
                .flatMap(List::stream)
                .filter(each -> each.index().equalsIgnoreCase(request.index())
                        && each.effective().equals(request.effective())
                        && each.key().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, "There is no such decision. GET /api/v1/decisions lists them."));
        return voting.propose(new Motion(List.of(decision), true, retroactive, reason), person())
                .reply();
    }

    @GET
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
    @Operation(summary = "The proposals, the newest first")
    public Page<ProposalReply> list(
            @QueryParam("state") @Parameter(description = "open, accepted, rejected or withdrawn") @Nullable
                    String state,
            @QueryParam("index") @Nullable String index,
            @QueryParam("after") @Nullable Long after,
            @QueryParam("limit") @DefaultValue("50") @Min(1) @Max(200) int limit) {
        Proposal.State wanted = state == null
                ? null
                : Arrays.stream(Proposal.State.values())
                        .filter(each -> each.label().equals(state))
                        .findFirst()
                        .orElseThrow(() -> new Refusal(400, "'state' must be open, accepted, rejected or withdrawn."));
        return Page.of(
                proposals.before(Objects.requireNonNullElse(after, Long.MAX_VALUE), wanted, index, limit + 1).stream()
                        .map(Proposal::reply),
                limit,
                ProposalReply::number);
    }

    @GET
    @Path("{number}")
    @Operation(summary = "One proposal, with its votes")
    public RestResponse<ProposalReply> one(@PathParam("number") long number) {
        return tagged(proposals.numbered(number).reply());
    }

    @GET
    @Path("{number}/preview")
    @Operation(summary = "What an open proposal would do now, or why it can no longer pass")
    public RestResponse<ProposalReply> preview(@PathParam("number") long number) {
        return tagged(voting.preview(number, person()));
    }

    @POST
    @Path("{number}/votes")
    @RolesAllowed(Roles.COMMITTEE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Vote, in the token's own name. The vote that carries a proposal puts it into effect.")
    @APIResponse(responseCode = "200", description = "Counted. The same vote twice is one.")
    @APIResponse(responseCode = "403", description = "The caller is not among the voters.")
    @APIResponse(
            responseCode = "409",
            description = "Not counted: the proposal is closed, or can no longer be carried out.")
    public ProposalReply vote(
            @PathParam("number") long number,
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen,
            @Nullable VoteRequest request) {
        if (request == null || !("for".equals(request.vote()) || "against".equals(request.vote()))) {
            throw new Refusal(400, "'vote' must be 'for' or 'against'.");
        }
        return voting.vote(number, "for".equals(request.vote()), text(request.comment()), person(), seen)
                .reply();
    }

    @POST
    @Path("{number}/withdrawal")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Withdraw one's own open proposal")
    public ProposalReply withdraw(
            @PathParam("number") long number,
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen,
            @Nullable WithdrawalRequest request) {
        return voting.withdraw(number, required(request == null ? null : request.reason()), person(), seen)
                .reply();
    }

    @POST
    @Path("{number}/closure")
    @Operation(summary = "Reject an open proposal that can no longer pass")
    @APIResponse(responseCode = "200", description = "It is rejected, and its remark says why.")
    @APIResponse(responseCode = "409", description = "It is not open, or it can still pass.")
    public ProposalReply close(
            @PathParam("number") long number,
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen) {
        return voting.close(number, person(), seen).reply();
    }

    @ServerExceptionMapper
    public Response obstructed(Obstacle obstacle) {
        return obstacle.refusal().toResponse();
    }

    private static RestResponse<ProposalReply> tagged(ProposalReply proposal) {
        return Preconditions.tagged(proposal, proposal.version());
    }

    private Voting.Person person() {
        return new Voting.Person(
                caller.getPrincipal().getName(),
                Objects.requireNonNullElse(headers.getHeaderString(HttpHeaders.AUTHORIZATION), ""));
    }

    private static String required(@Nullable String reason) {
        return Objects.requireNonNull(text(Reasons.required(reason)));
    }

    private static @Nullable String text(@Nullable String text) {
        if (text != null && text.length() > LONGEST_TEXT) {
            throw new Refusal(400, "The text is longer than " + LONGEST_TEXT + " characters. Shorten it.");
        }
        return text == null || text.isBlank()
                ? null
                : Words.printable(text.strip().replaceAll("\\s+", " "));
    }
}
