package org.indexwerk.publication.lookout;

import static org.indexwerk.engine.InvalidValueException.require;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.notify.OpenMatter;
import org.indexwerk.contracts.notify.TakeUp;
import org.indexwerk.platform.security.Roles;

/** The matters for which people are called. */
@Path("/api/v1/matters")
@Tag(name = "Messages")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
@Produces(MediaType.APPLICATION_JSON)
class MattersResource {
    private final Ledger ledger;
    private final SecurityIdentity caller;

    MattersResource(Ledger ledger, SecurityIdentity caller) {
        this.ledger = ledger;
        this.caller = caller;
    }

    @GET
    @Operation(
            summary = "The matters that are not settled, the oldest first. They are kept while there is a recipient.")
    public List<OpenMatter> all() {
        return ledger.raised();
    }

    @POST
    @Path("take-ups")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Takes matters up, so that no second address is called, and returns those that are still open")
    public List<OpenMatter> takeUp(@NotNull TakeUp given) {
        List<Long> numbers = Objects.requireNonNullElse(given.matters(), List.of());
        require(!numbers.isEmpty(), "matters", "Name the numbers of the matters that you take up.");
        return ledger.takeUp(numbers, caller.getPrincipal().getName());
    }
}
