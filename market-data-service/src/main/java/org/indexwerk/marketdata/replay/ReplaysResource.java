package org.indexwerk.marketdata.replay;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.marketdata.ReplayState;
import org.indexwerk.marketdata.journal.ConflictException;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.uploads.Uploads;
import org.indexwerk.marketdata.uploads.ZippedBook;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/replays")
@Tag(name = "Replays")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
public class ReplaysResource {
    private final Uploads uploads;
    private final Replays replays;
    private final SecurityIdentity caller;

    ReplaysResource(Uploads uploads, Replays replays, SecurityIdentity caller) {
        this.uploads = uploads;
        this.replays = replays;
        this.caller = caller;
    }

    @POST
    @Consumes("application/zip")
    @Operation(summary = "Check a book and start its replay, at a mark before its first tick")
    public ReplayState start(@QueryParam("source") @DefaultValue("replay") String source, InputStream body) {
        Sender sender = Sender.of(caller, source);
        return uploads.take(sender, body, ZippedBook::read, (offer, known) -> replays.start(sender, offer, known));
    }

    @POST
    @Path("{id}/steps")
    @Operation(summary = "Move a replay on to a mark. Without one, send the rest of its book and end it.")
    public ReplayState step(@PathParam("id") UUID id, @QueryParam("mark") @Nullable Instant mark) {
        try {
            return replays.step(id, caller, mark);
        } catch (ConflictException e) {
            throw new Refusal(409, "Other values were accepted since the replay began.").with("problems", e.problems());
        }
    }
}
