package org.indexwerk.corporateactions.actions;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.facts.Intake;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
class NotificationsResource {
    private final Intake intake;

    NotificationsResource(Intake intake) {
        this.intake = intake;
    }

    @POST
    @Path("/notifications")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR})
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Submit SWIFT MT564 messages, as the text of a FIN file",
            description = "A message outside the subset is kept for a person, and named in the reply's notes.")
    public Response submit(HttpHeaders headers, UriInfo uri, byte[] body) {
        return intake.forward("notifications", headers, uri, body);
    }

    @GET
    @Path("/notifications")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "List what each source has said, and each ruling, the newest first")
    public CountedPage<StoredNotification.Shown> notifications(
            @QueryParam("instrument") @Nullable String instrument,
            @QueryParam("source") @Nullable String source,
            @Valid @BeanParam Listing listing) {
        return listing.where("instrument =", instrument)
                .where("source =", source)
                .page(
                        (query, values) -> StoredNotification.<StoredNotification>find(query, values),
                        "batch desc, id desc",
                        StoredNotification::shown);
    }

    @POST
    @Path("/rulings")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Confirm or cancel an action, or dismiss a notification",
            description =
                    "The body has the key of an 'action' or a 'notification', a 'decision' (confirm, cancel or dismiss) and a"
                            + " 'reason'. Where sources differ, 'source' says whose terms to confirm. If-Match takes the 'version'"
                            + " of the alert or the action. A ruling that restates closes becomes a correction, and may name its 'preview'.")
    public Response rule(HttpHeaders headers, UriInfo uri, byte[] body) {
        return intake.forward("rulings", headers, uri, body);
    }

    @POST
    @Path("/rulings/preview")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "The correction that a ruling would take, with the closes that it restates. Nothing is changed.")
    public Response preview(HttpHeaders headers, UriInfo uri, byte[] body) {
        return intake.forward("rulings/preview", headers, uri, body);
    }
}
