package org.indexwerk.publication.vendors;

import static org.indexwerk.engine.InvalidValueException.require;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.publication.IndexVisibility;
import org.indexwerk.contracts.publication.VisibilityChoice;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.access.Visibility;

/** What the public sees of each index. */
@Path("/api/v1")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
class VisibilityResource {
    private final Visibilities visibilities;

    VisibilityResource(Visibilities visibilities) {
        this.visibilities = visibilities;
    }

    @GET
    @Path("visibility")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "Says what the public sees of the indices that are named, or else of all")
    public List<IndexVisibility> list(@QueryParam("index") List<String> indices) {
        return indices.isEmpty() ? visibilities.all() : visibilities.of(indices);
    }

    @POST
    @Path("visibility")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Makes indices private, or shows their levels, or their holdings too; also before they exist")
    public List<IndexVisibility> choose(@NotNull VisibilityChoice choice) {
        List<String> indices = Objects.requireNonNullElse(choice.indices(), List.of());
        require(
                !indices.isEmpty() && indices.stream().allMatch(Objects::nonNull),
                "indices",
                "Name the indices by their ids.");
        visibilities.set(indices, Visibility.of(Objects.requireNonNullElse(choice.visibility(), "")));
        return visibilities.of(indices);
    }

    @GET
    @Path("private-indices")
    @Operation(summary = "Lists the ids of the private indices")
    public List<String> privateIndices() {
        return visibilities.all().stream()
                .filter(shown -> shown.visibility().equals(Visibility.PRIVATE.label()))
                .map(IndexVisibility::index)
                .toList();
    }

    @PUT
    @Path("private-indices/{id}")
    @Operation(summary = "Makes an index private")
    public void makePrivate(@PathParam("id") String id) {
        visibilities.set(List.of(id), Visibility.PRIVATE);
    }

    @DELETE
    @Path("private-indices/{id}")
    @Operation(summary = "Makes a private index's levels public")
    public void makePublic(@PathParam("id") String id) {
        if (visibilities.of(List.of(id)).get(0).visibility().equals(Visibility.PRIVATE.label())) {
            visibilities.set(List.of(id), Visibility.LEVELS);
        }
    }
}
