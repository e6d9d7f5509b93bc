package org.indexwerk.marketdata.uploads;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/facts")
@Tag(name = "Facts")
@RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "Accepted and durable. Facts that were known change nothing.")
@APIResponse(
        responseCode = "400",
        description = "Nothing was accepted. 'problems' has the file, line and cause of each fault.")
@APIResponse(
        responseCode = "409",
        description = "Nothing was accepted. 'problems' names each value and the accepted one.")
public class FactsResource {
    private final Uploads uploads;
    private final Journal journal;
    private final SecurityIdentity caller;

    FactsResource(Uploads uploads, Journal journal, SecurityIdentity caller) {
        this.uploads = uploads;
        this.journal = journal;
        this.caller = caller;
    }

    @POST
    @Consumes({"application/zip", MediaType.APPLICATION_JSON})
    @Operation(
            summary =
                    "Send a book or part of one, as a zip file or as JSON rows by kind. All of it is accepted, or none.")
    public Accepted several(
            @HeaderParam("Content-Type") @Parameter(hidden = true) @Nullable String type,
            @QueryParam("source") @DefaultValue("api") String source,
            @QueryParam("to")
                    @Parameter(description = "Leaves out the prices, rates and ticks after this date")
                    @Nullable
                    LocalDate to,
            @HeaderParam("If-Match")
                    @Parameter(
                            description = "The 'version' of its dry run. If that would differ now, the reply is 412.")
                    @Nullable
                    String seen,
            InputStream body) {
        checkEnd(to);
        Sender sender = Sender.of(caller, source);
        return uploads.take(
                sender,
                body,
                content -> isJson(type) ? JsonRows.read(content, null) : ZippedBook.read(content),
                (offer, known) -> journal.append(
                        sender,
                        Screening.of(asInspected(to == null ? offer : offer.through(to, known), seen, known), known)));
    }

    @POST
    @Path("{kind}")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Send one file of a book, or JSON rows of one kind")
    public Accepted one(
            @PathParam("kind")
                    @Parameter(
                            description =
                                    "definitions, instruments, calendars, prices, rates, fx, shares, ticks, actions, withholding, disruptions, confirmations, second_prices, second_rates, second_fx or checks")
                    String name,
            @HeaderParam("Content-Type") @Parameter(hidden = true) @Nullable String type,
            @QueryParam("file") @Parameter(description = "The file's name, such as V.csv") @Nullable String file,
            @QueryParam("source") @Nullable String source,
            @HeaderParam("If-Match")
                    @Parameter(
                            description = "The 'version' of its dry run. If that would differ now, the reply is 412.")
                    @Nullable
                    String seen,
            InputStream body) {
        RowKind kind = RowKind.named(name).orElseThrow(() -> new Refusal(404, RowKind.unknown(name)));
        if (seen != null && kind != RowKind.DEFINITIONS) {
            throw new Refusal(
                    400, "If-Match names a dry run, and only a zip file and a definition have one. Leave it out.");
        }
        Sender sender = Sender.of(caller, source != null ? source : Objects.requireNonNullElse(file, "api"));
        return uploads.take(
                sender,
                body,
                content -> isJson(type) ? JsonRows.read(content, kind) : Upload.of(Map.of(pathOf(kind, file), content)),
                (offer, known) -> kind == RowKind.ACTIONS && source != null
                        ? journal.appendAsSource(sender, Screening.of(offer, known))
                        : journal.append(
                                sender, Screening.of(asBacktested(checkNamed(offer, file), seen, known), known)));
    }

    private Offer asInspected(Offer offer, @Nullable String seen, KnownFacts known) {
        if (seen != null) {
            Preconditions.require(
                    seen, DryRunsResource.versionOfNews(journal.news(offer), known), "What is new in this file");
        }
        return offer;
    }

    private static Offer asBacktested(Offer offer, @Nullable String seen, KnownFacts known) {
        if (seen != null && !offer.facts().definitions().isEmpty()) {
            Preconditions.require(seen, Backtests.of(offer, known).version(), "The backtest");
        }
        return offer;
    }

    /** Refuses a parameter {@code to} that lies outside the calendar. */
    public static void checkEnd(@Nullable LocalDate to) {
        if (to != null && (to.getYear() < 0 || to.getYear() > 9999)) {
            throw new Refusal(400, "'to' must be a date such as 2024-03-28.");
        }
    }

    private static String pathOf(RowKind kind, @Nullable String file) {
        if (file != null && (file.contains("/") || file.contains("\\"))) {
            throw new Refusal(400, "'file' is a name without folders, such as V.csv.");
        }
        return kind.pathOf(file != null ? file : kind.label() + (kind == RowKind.DEFINITIONS ? ".yaml" : ".csv"));
    }

    /** A file that holds one series or calendar is named after it, so without its name it would get a made-up one. */
    private static Offer checkNamed(Offer offer, @Nullable String file) {
        FactSet facts = offer.facts();
        Stream<String> ids =
                Stream.concat(facts.touches().stream().map(FactSet.Touch::id), facts.calendars().keySet().stream());
        if (file == null
                && ids.anyMatch(id -> RowKind.named(id.toLowerCase(Locale.ROOT)).isPresent())) {
            throw Upload.unreadable("the file", "It does not say what it is about. Give its name, as in ?file=V.csv.");
        }
        return offer;
    }

    private static boolean isJson(@Nullable String type) {
        return type != null && type.toLowerCase(Locale.ROOT).startsWith(MediaType.APPLICATION_JSON);
    }
}
