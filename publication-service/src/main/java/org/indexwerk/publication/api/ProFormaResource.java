package org.indexwerk.publication.api;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.formats.results.ProFormaTable;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.views.Views;
import org.jspecify.annotations.Nullable;

/** A basket's coming composition, between a selection and its adjustment. */
@Path("/api/v1/indices")
@Tag(name = "Records")
@Produces({MediaType.APPLICATION_JSON, Replies.CSV})
@PermitAll
public class ProFormaResource {
    private final Views views;
    private final Replies replies;

    ProFormaResource(Views views, Replies replies) {
        this.views = views;
        this.replies = replies;
    }

    @GET
    @Path("{id}/pro-forma")
    @Operation(
            summary = "The coming adjustment at the prices of one close, by default the newest",
            description = "It needs a licence with holdings. 404 says that no review was under way at that close.")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = ProFormaTable.class)))
    public Response proForma(@PathParam("id") String id, @QueryParam("date") @Nullable String date) {
        ProFormaTable table = views.of(id)
                .proForma(Query.optionalDate("date", date))
                .orElseThrow(
                        () -> new Refusal(
                                404,
                                id + " has no pro-forma for " + (date == null ? "its newest close" : date)
                                        + ". One follows each close from a selection day until the adjustment. Its outlook has the coming reviews."));
        return replies.of(table, listing(table));
    }

    public static Listing<ProFormaTable.ProFormaLine> listing(ProFormaTable table) {
        return new Listing<>(table.positions(), table.columns(), table::cells);
    }
}
