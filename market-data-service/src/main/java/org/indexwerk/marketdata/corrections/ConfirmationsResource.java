package org.indexwerk.marketdata.corrections;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.uploads.JsonRows;
import org.indexwerk.marketdata.uploads.Uploads;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/confirmations")
@Tag(name = "Facts")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
public class ConfirmationsResource {
    private final Uploads uploads;
    private final Journal journal;
    private final Corrections corrections;
    private final Acts acts;
    private final SecurityIdentity caller;

    ConfirmationsResource(
            Uploads uploads, Journal journal, Corrections corrections, Acts acts, SecurityIdentity caller) {
        this.uploads = uploads;
        this.journal = journal;
        this.corrections = corrections;
        this.acts = acts;
        this.caller = caller;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Confirm doubted facts, with the rows of confirmations.csv",
            description =
                    "Under four eyes they wait for a second person, and 'pendingCorrection' says as which correction.")
    public Accepted confirm(
            @HeaderParam("If-Match")
                    @Parameter(
                            description =
                                    "The 'batch' of the doubts that were seen. If a value has been corrected since, the reply is 412.")
                    @Nullable
                    String seen,
            InputStream body) {
        String batch = seen == null ? null : seen.replaceAll("^W/|\"", "").strip();
        if (batch != null && !batch.matches("\\d{1,18}")) {
            throw new Refusal(400, "If-Match is the 'batch' of index-calc's /api/v1/doubts, such as 12.");
        }
        Sender sender = Sender.of(caller, "confirmation");
        return uploads.take(sender, body, JsonRows::readConfirmations, (offer, known) -> {
            List<Confirmation> rows = journal.news(offer).confirmations();
            if (batch != null) {
                corrections.requireUncorrected(offer.facts().confirmations(), Long.parseLong(batch));
            }
            Accepted accepted = journal.append(sender, offer);
            if (accepted.pendingCorrection() == null) {
                rows.forEach(row -> acts.record(
                        sender.submitter(),
                        "fact.confirm",
                        row.subject(),
                        row.reason(),
                        (row.pick() == null
                                        ? "Confirmed "
                                        : "Picked the " + row.pick().label() + " source for ") + row.subject() + " on "
                                + row.date() + ", as batch " + accepted.batch() + "."));
            }
            return accepted;
        });
    }
}
