package org.indexwerk.publication.messages;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.notify.NewRecipient;
import org.indexwerk.contracts.notify.RecipientView;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Who is told when something needs a person. */
@Path("/api/v1/recipients")
@Tag(name = "Messages")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
class RecipientsResource {
    private final Recipients recipients;
    private final SecurityIdentity caller;
    private final boolean canWatch;

    RecipientsResource(
            Recipients recipients,
            SecurityIdentity caller,
            @ConfigProperty(name = "indexwerk.messages.token") Optional<String> token) {
        this.recipients = recipients;
        this.caller = caller;
        canWatch = token.isPresent();
    }

    @GET
    @Operation(summary = "Lists the recipients, with what they get and how many of their messages wait")
    public List<RecipientView> all() {
        return recipients.views();
    }

    @POST
    @ResponseStatus(201)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary =
                    "Adds a recipient. With replace=true it may take the place of one, and gets its waiting messages.")
    public RecipientView add(@QueryParam("replace") boolean replace, @NotNull NewRecipient recipient) {
        if (!canWatch) {
            throw new Refusal(
                    409,
                    "publication cannot ask the other services what needs a person. Set indexwerk.messages.token to a"
                            + " token with the role watcher.");
        }
        return recipients.add(recipient, replace, caller.getPrincipal().getName());
    }

    @DELETE
    @Path("{name}")
    @Operation(summary = "Removes a recipient, with the messages that wait for it")
    public void remove(@PathParam("name") String name) {
        recipients.remove(name, caller.getPrincipal().getName());
    }

    @POST
    @Path("{name}/trials")
    @Operation(summary = "Queues a trial message, and ends any back-off")
    public void sendTrial(@PathParam("name") String name) {
        recipients.sendTrial(name, caller.getPrincipal().getName());
    }
}
