package org.indexwerk.marketdata.uploads;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.platform.security.Roles;

@Path("/api/v1/facts/notifications")
@Tag(name = "Facts")
@RolesAllowed({Roles.FEED, Roles.OPERATOR})
class NotificationsResource {
    private static final String FILE = "actions/messages.fin";

    private final Uploads uploads;
    private final Journal journal;
    private final SecurityIdentity caller;

    NotificationsResource(Uploads uploads, Journal journal, SecurityIdentity caller) {
        this.uploads = uploads;
        this.journal = journal;
        this.caller = caller;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Send SWIFT MT564 messages, as the text of a FIN file")
    public Accepted send(@QueryParam("source") @DefaultValue("SWIFT") String source, InputStream body) {
        Sender sender = Sender.of(caller, source);
        return uploads.take(sender, body, content -> Upload.of(Map.of(FILE, content)), (offer, known) -> {
            if (offer.facts().notifications().isEmpty()) {
                throw Upload.unreadable(FILE, "It has no message. Send the text of a FIN file.");
            }
            return journal.append(sender, offer);
        });
    }
}
