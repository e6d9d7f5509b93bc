package org.indexwerk.marketdata.ticks;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.feed.Band;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.feed.Width;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Reasons;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Bands")
@RolesAllowed(Roles.OPERATOR)
public class BandsResource {
    private final Bands bands;
    private final TickQueue queue;
    private final Journal journal;
    private final SecurityIdentity caller;

    BandsResource(Bands bands, TickQueue queue, Journal journal, SecurityIdentity caller) {
        this.bands = bands;
        this.queue = queue;
        this.journal = journal;
        this.caller = caller;
    }

    @GET
    @Path("bands")
    @Operation(summary = "The bands that were set or turned off. Every other instrument has one of 10%.")
    public List<Band> all() {
        return bands.all();
    }

    @PUT
    @Path("bands/{instrument}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Hold an instrument's ticks that lie further than this from its last price")
    public Band set(
            @PathParam("instrument") String instrument,
            @QueryParam("reason") @Size(max = 2000) @Nullable String reason,
            @NotNull @Valid Width width) {
        requireKnown(instrument);
        return bands.set(instrument, width.percent(), caller.getPrincipal().getName(), Reasons.optional(reason));
    }

    @DELETE
    @Path("bands/{instrument}")
    @Operation(summary = "Turn an instrument's band off. A tick beyond the bounds of a doubt is still held.")
    public void remove(
            @PathParam("instrument") String instrument,
            @QueryParam("reason") @Size(max = 2000) @Nullable String reason) {
        requireKnown(instrument);
        if (!bands.turnOff(instrument, caller.getPrincipal().getName(), Reasons.optional(reason))) {
            throw new Refusal(409, "The band of " + instrument + " is off already, so nothing has changed.");
        }
    }

    @GET
    @Path("held-ticks")
    @RolesAllowed({Roles.OPERATOR, Roles.WATCHER})
    @Operation(summary = "The ticks that wait for a confirming tick or an operator")
    public List<HeldTick> held() {
        return bands.held();
    }

    @POST
    @Path("held-ticks/{instrument}/{sequence}/release")
    @Operation(summary = "Let a held tick count, from now")
    public CompletionStage<HeldTick> release(
            @PathParam("instrument") String instrument,
            @PathParam("sequence") long sequence,
            @HeaderParam("If-Match") @Parameter(description = Versions.IF_MATCH) @Nullable String version,
            @QueryParam("reason") @Size(max = 2000) @Nullable String reason) {
        return decide(instrument, sequence, version, true, reason);
    }

    @POST
    @Path("held-ticks/{instrument}/{sequence}/discard")
    @Operation(summary = "Reject a held tick")
    public CompletionStage<HeldTick> discard(
            @PathParam("instrument") String instrument,
            @PathParam("sequence") long sequence,
            @HeaderParam("If-Match") @Parameter(description = Versions.IF_MATCH) @Nullable String version,
            @QueryParam("reason") @Size(max = 2000) @Nullable String reason) {
        return decide(instrument, sequence, version, false, reason);
    }

    /** Two sources can use the same number, so only the version makes sure that it is the tick that the operator saw. */
    private CompletionStage<HeldTick> decide(
            String instrument, long sequence, @Nullable String version, boolean release, @Nullable String reason) {
        String operator = caller.getPrincipal().getName();
        String recordedReason = Reasons.optional(reason);
        return queue.add(1, round -> {
                    SequencerRound.Decided decided = round.decide(instrument, sequence, version, release, operator);
                    if (decided.tick() != null) {
                        bands.recordDecision(decided.tick(), release, operator, recordedReason);
                    }
                    return decided;
                })
                .thenApply(decided -> switch (decided.outcome()) {
                    case DONE -> Objects.requireNonNull(decided.tick());
                    case NOT_HELD ->
                        throw new Refusal(
                                404,
                                "Tick " + sequence + " of " + instrument
                                        + " is not held. A later tick may have settled it.");
                    case ANOTHER_TICK -> throw Preconditions.changed("The held tick of " + instrument);
                    case OUTDATED ->
                        throw new Refusal(
                                409,
                                "A close or a corporate action has changed the price of " + instrument
                                        + " since that tick was held, so it can count no more. Discard it.");
                });
    }

    private void requireKnown(String instrument) {
        Instruments instruments = new Instruments(journal.known());
        if (!instruments.knows(instrument)) {
            throw new Refusal(404, instruments.whyUnknown(instrument));
        }
    }
}
