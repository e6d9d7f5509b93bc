package org.indexwerk.marketdata.journal;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.marketdata.AcceptedConfirmation;
import org.indexwerk.contracts.marketdata.BatchHeading;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.contracts.steps.BatchProgress;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.problems.Refusal;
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
    @Path("batches/confirmations")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
    @Operation(summary = "The confirmations that were accepted after one time and up to another, the newest first")
    public List<AcceptedConfirmation> confirmations(
            @QueryParam("from") @Nullable Instant from, @QueryParam("to") @Nullable Instant to) {
        if (from == null || to == null) {
            throw new Refusal(400, "Give 'from' and 'to', each a time like 2024-03-28T18:00:00Z.");
        }
        Listing.checkRange(LocalDate.ofInstant(from, ZoneOffset.UTC), LocalDate.ofInstant(to, ZoneOffset.UTC));
        return batches.list("receivedAt > ?1 and receivedAt <= ?2 order by number desc", from, to).stream()
                .filter(batch -> batch.heading().added().containsKey(Counts.CONFIRMATIONS))
                .flatMap(batch -> outbox.read(StreamName.FACTS, batch.number - 1, 1).stream())
                .map(entry -> FactBatch.decode(entry.payload()))
                .flatMap(batch -> batch.facts().confirmations().stream()
                        .map(row -> new AcceptedConfirmation(
                                row.subject(),
                                row.date(),
                                row.until(),
                                row.reason(),
                                batch.submitter(),
                                batch.receivedAt())))
                .toList();
    }

    @GET
    @Path("progress")
    @Operation(summary = "The newest batch")
    public BatchProgress progress() {
        return new BatchProgress(outbox.newest(StreamName.FACTS));
    }
}
