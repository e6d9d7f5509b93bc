package org.indexwerk.indexcalc.indices;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.calculation.CloseExplanation;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.indexcalc.calculation.Calculation;
import org.indexwerk.indexcalc.records.CloseRow;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.platform.work.Signals;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/indices/{id}/closes/{date}")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
class ClosesResource {
    private final Records records;
    private final Explanations explanations;
    private final CurrentStatuses currentStatuses;
    private final Sql sql;
    private final Signals signals;
    private final SecurityIdentity caller;
    private final Clock clock;

    ClosesResource(
            Records records,
            Explanations explanations,
            CurrentStatuses currentStatuses,
            Sql sql,
            Signals signals,
            SecurityIdentity caller,
            Clock clock) {
        this.records = records;
        this.explanations = explanations;
        this.currentStatuses = currentStatuses;
        this.sql = sql;
        this.signals = signals;
        this.caller = caller;
        this.clock = clock;
    }

    record CloseReply(
            LocalDate date,
            double level,
            double unrounded,
            String status,
            int version,
            ForcedClose.@Nullable Reply forced) {}

    @GET
    @Operation(summary = "The current version of one close, and who forced it if anyone did")
    public CloseReply close(@PathParam("id") String id, @PathParam("date") LocalDate date) {
        CloseRow row = stored(id, date);
        Close close = row.close();
        return new CloseReply(
                date,
                close.level(),
                close.unrounded(),
                close.status().label(),
                row.version(),
                ForcedClose.of(id, date).orElse(null));
    }

    @POST
    @Transactional
    @RolesAllowed(Roles.OPERATOR)
    @Operation(
            summary = "Close the day that an index waits on, carrying what is missing",
            description = "202 means that the index's replica has been told; 200, that the day is closed already.")
    public Response force(
            @PathParam("id") String id,
            @PathParam("date") LocalDate date,
            @QueryParam("reason")
                    @Pattern(regexp = "\\P{Cntrl}{1,500}", message = "must be one line of up to 500 characters")
                    @Nullable
                    String reason) {
        IndexStanding status = currentStatuses.of(id);
        if (records.close(id, date).isPresent()) {
            return Response.ok(status).build();
        }
        if (status.failure() != null) {
            throw new Refusal(409, "The index has failed, and forcing cannot help. " + status.failure());
        }
        if (IndexStatus.named(id).doubted) {
            throw new Refusal(
                    409,
                    "No level is given on a doubted fact, not even by force. Correct or confirm what /api/v1/doubts lists.");
        }
        if (!date.equals(status.nextDay())) {
            throw new Refusal(
                    409,
                    status.nextDay() == null
                            ? "The index is " + status.state() + "."
                            : "Days close in order, and the next is " + status.nextDay() + ". Force that one.");
        }
        if (!status.state().equals(StatusRow.State.WAITING.label())) {
            throw new Refusal(409, "That day closes at " + status.closeTime() + ". It can be forced after that.");
        }
        currentStatuses.holdupOf(id).ifPresent(holdup -> {
            throw new Refusal(
                    409,
                    "The calculation waits for " + holdup.waitsFor() + ", and what is missing may have been accepted"
                            + " already. Put that right first; 'indexwerk status' shows the services.");
        });
        sql.update(
                "INSERT INTO forced_close (index_id, date, operator, reason, forced_at) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                id,
                date,
                caller.getPrincipal().getName(),
                reason,
                clock.instant());
        signals.raise(Calculation.FORCED);
        return Response.accepted(status).build();
    }

    @GET
    @Path("/explanation")
    @Operation(summary = "How a close came about: each input with its origin, each term, each action and rebalance")
    public CloseExplanation explanation(@PathParam("id") String id, @PathParam("date") LocalDate date) {
        return explanations.of(stored(id, date));
    }

    private CloseRow stored(String id, LocalDate date) {
        IndexStatus status = IndexStatus.named(id);
        return records.close(id, date)
                .orElseThrow(() -> new Refusal(
                        404,
                        "The index has no close on " + date + ". "
                                + (status.lastClose == null
                                        ? "It has none yet."
                                        : "Its last is of " + status.lastClose + ".")));
    }
}
