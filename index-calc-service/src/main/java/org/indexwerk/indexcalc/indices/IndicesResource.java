package org.indexwerk.indexcalc.indices;

import io.quarkus.panache.common.Sort;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.calculation.CalculationProgress;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.facts.Intake;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
class IndicesResource {
    private final Intake intake;
    private final BatchIntake batches;
    private final Shards shards;
    private final Outbox outbox;
    private final CurrentStatuses currentStatuses;

    IndicesResource(Intake intake, BatchIntake batches, Shards shards, Outbox outbox, CurrentStatuses currentStatuses) {
        this.intake = intake;
        this.batches = batches;
        this.shards = shards;
        this.outbox = outbox;
        this.currentStatuses = currentStatuses;
    }

    @GET
    @Path("/indices")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
    @Operation(
            summary = "Say for each index whether it is closed, or what it waits for",
            description = "With interrupted=true, only those whose live levels are held back or stale.")
    public List<IndexStanding> indices(
            @QueryParam("state") @Nullable String state, @QueryParam("interrupted") boolean interrupted) {
        List<String> states =
                Stream.of(StatusRow.State.values()).map(StatusRow.State::label).toList();
        if (state != null && !states.contains(state)) {
            throw new Refusal(400, "'state' must be one of " + String.join(", ", states) + ".");
        }
        return currentStatuses.of(IndexStatus.<IndexStatus>listAll(Sort.by("id"))).stream()
                .filter(index -> state == null || index.state().equals(state))
                .filter(index -> !interrupted || index.liveLevels() != null)
                .toList();
    }

    @POST
    @Path("/indices")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
    @Consumes({"application/yaml", "text/yaml", "text/plain"})
    @Operation(
            summary = "Create an index from its definition",
            description =
                    "The reply names the batch: once /api/v1/progress has reached it, the index is calculated through its history.")
    public Response create(HttpHeaders headers, UriInfo uri, byte[] body) {
        return intake.forward("definitions", headers, uri, body);
    }

    @GET
    @Path("/indices/{id}")
    @Operation(summary = "Say whether one index is closed, or what it waits for")
    public IndexStanding index(@PathParam("id") String id) {
        return currentStatuses.of(id);
    }

    @GET
    @Path("/indices/{id}/definition")
    @Produces("application/yaml")
    @Operation(summary = "The definition as it was submitted")
    public String definition(@PathParam("id") String id) {
        return Optional.ofNullable(batches.view().snapshot().texts().get(id)).orElseThrow(IndexStatus::unknown);
    }

    @GET
    @Path("/progress")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
    @Operation(summary = "The newest batch of facts that every replica has finished")
    public CalculationProgress progress() {
        // In this order, so that the results include all that the batch gave.
        long batch = shards.finished().batch();
        return new CalculationProgress(
                batch,
                outbox.newest(StreamName.RESULTS),
                currentStatuses.holdup().orElse(null));
    }
}
