package org.indexwerk.publication.methodology;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.publication.MethodologyReview;
import org.indexwerk.contracts.publication.NewReview;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.views.Views;

/** The yearly reviews of the indices' methodologies. */
@Path("/api/v1/methodology-reviews")
@Tag(name = "Audit")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
class MethodologyReviewsResource {
    private final MethodologyReviews reviews;
    private final Views views;
    private final SecurityIdentity caller;

    MethodologyReviewsResource(MethodologyReviews reviews, Views views, SecurityIdentity caller) {
        this.reviews = reviews;
        this.views = views;
        this.caller = caller;
    }

    @GET
    @Operation(summary = "When each index's methodology is next to be reviewed, the most urgent first")
    public List<ReviewReminder> reminders(@QueryParam("due") boolean onlyDue) {
        return reviews.reminders().stream()
                .filter(reminder -> reminder.due() || !onlyDue)
                .toList();
    }

    @GET
    @Path("{id}")
    @Operation(summary = "The reviews of one index's methodology, newest first")
    public List<MethodologyReview> of(@PathParam("id") String id) {
        return reviews.of(views.of(id).index());
    }

    @POST
    @Path("{id}")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Roles.COMMITTEE)
    @Operation(summary = "Records a review. A change that it calls for takes a proposal.")
    public MethodologyReview record(@PathParam("id") String id, @NotNull @Valid NewReview review) {
        Listing.checkRange(review.heldOn(), null);
        return reviews.record(
                views.of(id).index(),
                review.heldOn(),
                review.findings(),
                caller.getPrincipal().getName());
    }
}
