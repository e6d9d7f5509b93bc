package org.indexwerk.publication.intake;

import io.quarkus.panache.common.Sort;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.publication.PublicationProgress;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.live.Follower;
import org.jspecify.annotations.Nullable;

/** How far the results have been published, and what of them was not. */
@Path("/api/v1")
@Tag(name = "Operations")
@Produces(MediaType.APPLICATION_JSON)
public class IntakeResource {
    private static final int NEWEST_REJECTIONS = 1000;

    private final Follower follower;

    IntakeResource(Follower follower) {
        this.follower = follower;
    }

    /** {@code entry} is the number of the results in which it came. */
    public record Rejection(long entry, @Nullable String index, String reason, Instant rejectedAt) {}

    @GET
    @Path("progress")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "The newest entry of index-calc's results that this replica serves")
    public PublicationProgress progress() {
        return new PublicationProgress(follower.results());
    }

    @GET
    @Path("rejections")
    @RolesAllowed(Roles.OPERATOR)
    @Operation(summary = "The newest 1,000 results that were not published, with the reasons")
    public List<Rejection> rejections() {
        return RejectedResult.<RejectedResult>findAll(Sort.descending("id")).page(0, NEWEST_REJECTIONS).list().stream()
                .map(row -> new Rejection(row.entry, row.index, row.reason, row.rejectedAt))
                .toList();
    }
}
