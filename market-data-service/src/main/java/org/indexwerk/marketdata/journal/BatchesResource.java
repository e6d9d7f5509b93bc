package org.indexwerk.marketdata.journal;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.marketdata.BatchHeading;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.contracts.steps.BatchProgress;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Journal")
@RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
public class BatchesResource {
    private final Batches batches;
    private final Outbox outbox;

    BatchesResource(Batches batches, Outbox outbox) {
        this.batches = batches;
        this.outbox = outbox;
    }

    @GET
    @Path("batches")
    @Operation(summary = "The accepted batches, the newest first")
    public Page<BatchHeading> list(
            @QueryParam("after") @Nullable Long after,
            @QueryParam("limit") @DefaultValue("100") @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        List<Batch> found = batches.find("number < ?1 order by number desc", after == null ? Long.MAX_VALUE : after)
                .range(0, limit)
                .list();
        return Page.of(found.stream().map(Batch::heading), limit, BatchHeading::number);
    }

    @GET
    @Path("progress")
    @Operation(summary = "The newest batch")
    public BatchProgress progress() {
        return new BatchProgress(outbox.newest(StreamName.FACTS));
    }
}
