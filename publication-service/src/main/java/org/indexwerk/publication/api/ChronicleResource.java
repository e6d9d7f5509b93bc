package org.indexwerk.publication.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.results.Chronicle;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/indices")
@Tag(name = "Records")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Roles.VENDOR, Roles.OPERATOR, Roles.COMMITTEE, Roles.FEED})
public class ChronicleResource {
    private final Views views;
    private final Replies replies;

    /** Past and coming. The last close is the first on or after {@code termination}. */
    public record ChronicleReply(
            List<DefinitionVersion> versions,
            List<Chronicle.Suspension> suspensions,
            List<Chronicle.Rescaling> rescalings,
            @Nullable LocalDate termination) {}

    /** The YAML needs a licence for the holdings, because a definition can name them. */
    public record DefinitionVersion(
            int number,
            LocalDate from,
            @Nullable String reason,
            @Nullable String definition) {}

    ChronicleResource(Views views, Replies replies) {
        this.views = views;
        this.replies = replies;
    }

    @GET
    @Path("{id}/chronicle")
    @Operation(
            summary =
                    "The versions of the definition, and the suspensions, rescalings and termination that are decided")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = ChronicleReply.class)))
    public Response chronicle(@PathParam("id") String id) {
        IndexView view = views.of(id);
        Chronicle chronicle = view.index().chronicle();
        boolean whole = view.grant().holdings();
        List<DefinitionVersion> versions = chronicle.versions().isEmpty()
                ? view.definition().stream()
                        .map(first -> new DefinitionVersion(
                                1,
                                first.firstDate(),
                                null,
                                whole ? view.definitionText().orElse(null) : null))
                        .toList()
                : chronicle.versions().stream()
                        .map(version -> new DefinitionVersion(
                                version.number(),
                                version.from(),
                                version.reason(),
                                whole ? version.definition() : null))
                        .toList();
        return replies.json(
                new ChronicleReply(versions, chronicle.suspensions(), chronicle.rescalings(), chronicle.termination()));
    }
}
