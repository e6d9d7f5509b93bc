package org.indexwerk.marketdata.rejections;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.marketdata.RejectedInput;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/rejections")
@Tag(name = "Rejections")
@RolesAllowed({Roles.FEED, Roles.OPERATOR})
public class RejectionsResource {
    /** Someone else's refused book may hold the definitions of private indices, so a feed sees only ticks and its own. */
    private static final String VISIBLE = "(?1 = true or kind = 'ticks' or submitter = ?2)";

    private final Rejections rejections;
    private final SecurityIdentity caller;

    RejectionsResource(Rejections rejections, SecurityIdentity caller) {
        this.caller = caller;
        this.rejections = rejections;
    }

    @GET
    @Operation(summary = "What was refused and why, the newest first")
    public Page<RejectedInput> list(
            @QueryParam("after") @Nullable Long after,
            @QueryParam("limit") @DefaultValue("20") @Min(1) @Max(100) int limit) {
        List<Rejection> found = visible("id < ?3 order by id desc", after == null ? Long.MAX_VALUE : after)
                .range(0, limit)
                .list();
        return Page.of(found.stream().map(Rejection::shown), limit, RejectedInput::id);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "One refusal")
    public RejectedInput one(@PathParam("id") long id) {
        return visible("id = ?3", id)
                .firstResultOptional()
                .map(Rejection::shown)
                .orElseThrow(() -> new Refusal(404, "There is no rejection " + id + "."));
    }

    @GET
    @Path("{id}/input")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(summary = "The refused request's body, as it was sent")
    public byte[] input(@PathParam("id") long id) {
        return rejections
                .input(one(id).id())
                .orElseThrow(() -> new Refusal(
                        404,
                        "No input is kept for rejection " + id
                                + ". It was too large, is too old, or is in the list of problems."));
    }

    private PanacheQuery<Rejection> visible(String condition, long id) {
        return rejections.find(
                VISIBLE + " and " + condition,
                caller.hasRole(Roles.OPERATOR),
                caller.getPrincipal().getName(),
                id);
    }
}
