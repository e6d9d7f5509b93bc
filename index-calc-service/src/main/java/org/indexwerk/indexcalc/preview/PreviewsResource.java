package org.indexwerk.indexcalc.preview;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.formats.BookException;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/previews")
@Tag(name = "Previews")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
public class PreviewsResource {
    private final Trials trials;

    PreviewsResource(Trials trials) {
        this.trials = trials;
    }

    @POST
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "What a batch would do to the published closes. Nothing is stored.",
            description = "The body is an entry of the facts stream. market-data calls this for a person's preview.")
    public Preview preview(
            @QueryParam("after") @Parameter(description = "Wait until the facts up to this batch are calculated")
                    long after,
            byte @Nullable [] body) {
        FactBatch batch;
        try {
            batch = FactBatch.decode(body == null ? new byte[0] : body);
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "The body is no batch of facts. Ask market-data for the preview of a correction.");
        }
        try {
            return trials.of(batch, after);
        } catch (BookException e) {
            throw new Refusal(400, "A definition in the batch cannot be read.").with("problems", e.problems());
        }
    }
}
