package org.indexwerk.marketdata.committee;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.committee.DecisionReply;
import org.indexwerk.contracts.committee.Membership;
import org.indexwerk.contracts.committee.StandingDecision;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.formats.definitions.DecisionWriter;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Committee")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
@Produces(MediaType.APPLICATION_JSON)
public class CommitteeResource {
    private final Committee committee;
    private final Journal journal;

    CommitteeResource(Committee committee, Journal journal) {
        this.committee = committee;
        this.journal = journal;
    }

    @GET
    @Path("committee")
    @Operation(summary = "Who votes on a new proposal")
    public Membership committee() {
        return new Membership(committee.members(), committee.noticeDays());
    }

    @GET
    @Path("decisions")
    @Operation(summary = "The decisions that stand, by index and effective date")
    public Page<StandingDecision> decisions(
            @QueryParam("index") @Nullable String index,
            @QueryParam("after") @DefaultValue("0") @Min(0) int after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        KnownFacts known = journal.known();
        List<StandingDecision> rest = new TreeMap<>(known.facts().decisions())
                .values().stream()
                        .flatMap(List::stream)
                        .filter(decision -> index == null || decision.index().equalsIgnoreCase(index))
                        .skip(after)
                        .limit(limit + 1L)
                        .map(decision -> new StandingDecision(
                                DecisionReply.of(decision),
                                DecisionWriter.text(decision),
                                known.origin(decision.ref()).orElse(null)))
                        .toList();
        return Page.of(rest.stream(), limit, last -> after + limit);
    }
}
