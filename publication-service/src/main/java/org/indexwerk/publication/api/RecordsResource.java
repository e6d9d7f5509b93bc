package org.indexwerk.publication.api;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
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
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.publication.NewAnnouncement;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.announcements.Announcements;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.storage.Scope;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;
import org.jspecify.annotations.Nullable;

/** What stands behind an index's levels. */
@Path("/api/v1/indices")
@Tag(name = "Records", description = "As far as the index is public, or the caller's licence goes.")
@Produces({MediaType.APPLICATION_JSON, Replies.CSV})
@PermitAll
public class RecordsResource {
    private static final String YAML = "application/yaml";

    private final Views views;
    private final Replies replies;
    private final Announcements announcements;
    private final SecurityIdentity caller;

    RecordsResource(Views views, Replies replies, Announcements announcements, SecurityIdentity caller) {
        this.views = views;
        this.replies = replies;
        this.announcements = announcements;
        this.caller = caller;
    }

    @GET
    @Path("{id}/levels/{date}")
    @Operation(summary = "Every version of one close, with the cause of each restatement")
    @APIResponse(
            responseCode = "200",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = CloseVersion.class)))
    public Response versions(@PathParam("id") String id, @PathParam("date") String date) {
        List<CloseVersion> versions = views.of(id).versions(Query.date("date", date));
        if (versions.isEmpty()) {
            throw new Refusal(404, id + " has no close on " + date + ". Its levels show the dates that have one.");
        }
        return replies.of(Listings.versions(versions));
    }

    @GET
    @Path("{id}/holdings")
    @Operation(summary = "The holdings after the newest close on or before a date, and after that day's adjustment")
    @APIResponse(
            responseCode = "200",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = Listings.Member.class)))
    public Response holdings(@PathParam("id") String id, @QueryParam("date") @Nullable String date) {
        return replies.of(Listings.holdings(views.of(id), Query.optionalDate("date", date)));
    }

    @GET
    @Path("{id}/parameters")
    @Operation(summary = "The methodology's terms at each close, such as a base price or an exposure")
    @APIResponse(
            responseCode = "200",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = Listings.Parameter.class)))
    public Response parameters(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to) {
        Scope range = Query.range(from, to);
        return replies.of(Listings.parameters(views.of(id).parameters(range.from(), range.to())));
    }

    @GET
    @Path("{id}/events")
    @Operation(summary = "Rebalances, corporate actions, resets, rolls and warnings, by date")
    @APIResponse(
            responseCode = "200",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = Listings.Happening.class)))
    public Response events(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to) {
        Scope range = Query.range(from, to);
        return replies.of(Listings.events(views.of(id).events(range.from(), range.to())));
    }

    @GET
    @Path("{id}/outlook")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The next day's opening holdings, and the corporate actions and reviews to come")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = Listings.Ahead.class)))
    public Response outlook(@PathParam("id") String id) {
        IndexView view = views.of(id);
        Outlook outlook = view.outlook()
                .orElseThrow(
                        () -> new Refusal(404, "Nothing is known to lie ahead of the newest close of " + id + "."));
        return replies.json(Listings.Ahead.of(view, outlook));
    }

    @GET
    @Path("{id}/definition")
    @Produces(YAML)
    @RolesAllowed({Roles.VENDOR, Roles.OPERATOR, Roles.COMMITTEE, Roles.FEED})
    @Operation(summary = "The definition as it was written")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(type = SchemaType.STRING)))
    public Response definition(@PathParam("id") String id) {
        String text = views.of(id)
                .definitionText()
                .orElseThrow(() -> new Refusal(404, "The definition of " + id + " has not arrived here."));
        return replies.tagged(text, MediaType.valueOf(YAML)).build();
    }

    @GET
    @Path("{id}/announcements")
    @Operation(summary = "The announcements, newest first")
    @APIResponse(
            responseCode = "200",
            content = @Content(schema = @Schema(type = SchemaType.ARRAY, implementation = Publication.class)))
    public Response announcements(@PathParam("id") String id) {
        return replies.of(Listings.announcements(views.of(id).announcements()));
    }

    @POST
    @Path("{id}/announcements")
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "Publishes a notice on the site and every channel; the same one twice on a day is one")
    public Publication announce(@PathParam("id") String id, @NotNull @Valid NewAnnouncement notice) {
        return announcements.publish(
                views.of(id).index(),
                notice.title(),
                notice.text(),
                caller.getPrincipal().getName());
    }
}
