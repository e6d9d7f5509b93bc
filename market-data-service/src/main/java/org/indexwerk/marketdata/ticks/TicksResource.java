package org.indexwerk.marketdata.ticks;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.api.Bodies;
import org.indexwerk.marketdata.api.Span;
import org.indexwerk.marketdata.clock.ClockState;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Live ticks")
@RolesAllowed({Roles.FEED, Roles.OPERATOR})
@Produces(MediaType.APPLICATION_JSON)
public class TicksResource {
    private static final int LARGEST_BYTES = 16 * Bodies.MEBIBYTE;
    private static final Pattern PLACE = Pattern.compile("(\\d{1,18})\\.(\\d{1,9})");
    private static final String EXAMPLE = """
            {"source": "desk", "sequence": 1, "ticks": [{"instrument": "XAG", "time": "2026-03-16T08:00:15.250Z", "price": 31.42}]}""";

    private final TickIntake intake;
    private final TickQueue queue;
    private final TickArchive archive;
    private final Journal journal;
    private final FeedMetrics metrics;
    private final MarketClock clock;
    private final SecurityIdentity caller;

    TicksResource(
            TickIntake intake,
            TickQueue queue,
            TickArchive archive,
            Journal journal,
            FeedMetrics metrics,
            MarketClock clock,
            SecurityIdentity caller) {
        this.intake = intake;
        this.queue = queue;
        this.archive = archive;
        this.journal = journal;
        this.metrics = metrics;
        this.clock = clock;
        this.caller = caller;
    }

    @POST
    @Path("ticks")
    @Blocking
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Send live ticks",
            description =
                    "A faulty tick is rejected, and the rest count. The WebSocket /api/v1/ticks/stream takes the same messages.")
    @RequestBody(content = @Content(schema = @Schema(implementation = Object.class), example = EXAMPLE))
    @APIResponse(responseCode = "200", description = "The ticks are durable")
    @APIResponse(responseCode = "400", description = "The message cannot be read, and no tick of it counts")
    @APIResponse(responseCode = "429", description = "Overload: no tick of the message counts. Send it again.")
    public CompletionStage<TickReceipt> send(InputStream body) {
        byte[] message = Bodies.read(body, LARGEST_BYTES);
        if (queue.isFull()) {
            metrics.turnedAway();
            throw new Refusal(429, "Ticks come faster than they can be stored. Send this message again.")
                    .withHeader("Retry-After", "1");
        }
        String submitter = caller.getPrincipal().getName();
        try {
            return intake.submit(TickParser.parse(message, submitter));
        } catch (TickParser.Unreadable e) {
            throw intake.refuse(message, "rest", submitter, e);
        }
    }

    @GET
    @Path("ticks")
    @Operation(
            summary =
                    "The archive of live ticks, in the order in which they counted. A page may be short and still have a next.")
    public Page<TickArchive.ArchivedTick> archived(
            @QueryParam("instrument") @Nullable String instrument,
            @QueryParam("from") @Nullable Instant from,
            @QueryParam("to") @Nullable Instant to,
            @QueryParam("after") @DefaultValue("0.0") String after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        Matcher place = PLACE.matcher(after);
        if (!place.matches()) {
            throw new Refusal(400, "'after' must be the 'next' of the page before.");
        }
        return archive.read(
                instrument,
                Span.of(from, to),
                Long.parseLong(place.group(1)),
                Integer.parseInt(place.group(2)),
                limit,
                journal.known().tickCorrections());
    }

    @GET
    @Path("feed")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.WATCHER})
    @Operation(summary = "Whether the live feed is live, silent or has never been heard (none)")
    public FeedState feed() {
        ClockState clockState = clock.read();
        return new FeedState(
                clockState.feed().name().toLowerCase(Locale.ROOT),
                TickSeries.instant(clockState.markNanos()),
                clockState.feed() == TickEntry.Feed.NONE ? null : TickSeries.instant(clockState.lastArrivalNanos()));
    }
}
