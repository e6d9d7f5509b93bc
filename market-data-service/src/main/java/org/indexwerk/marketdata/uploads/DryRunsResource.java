package org.indexwerk.marketdata.uploads;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.marketdata.Backtest;
import org.indexwerk.contracts.marketdata.Inspection;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.BookReader;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.results.Excerpt;
import org.indexwerk.marketdata.api.Bodies;
import org.indexwerk.marketdata.journal.Amendments;
import org.indexwerk.marketdata.journal.ConflictException;
import org.indexwerk.marketdata.journal.Counts;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Shows what a submission would do. Nothing is stored, not even a refusal, and no real submission waits for it. */
@Path("/api/v1")
@Tag(name = "Dry runs")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "What it would do. Nothing has changed.")
@APIResponse(responseCode = "400", description = "'problems' has the file, line and cause of each fault.")
public class DryRunsResource {
    private static final int CONFLICTS_LISTED = 100;
    private static final int PATIENCE_SECONDS = 20;

    private final Journal journal;

    /** One at a time, since each can hold a whole book or history in memory. */
    private final Semaphore turn = new Semaphore(1, true);

    DryRunsResource(Journal journal) {
        this.journal = journal;
    }

    @POST
    @Path("inspections")
    @Consumes("application/zip")
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "Read a zipped book or part of one, and say how it was understood and what is new in it")
    public RestResponse<Inspection> inspect(InputStream body) {
        Inspection inspection = inTurn(known -> {
            Map<String, Map<String, String>> detected = new TreeMap<>();
            Book book = BookReader.readPart(
                    ZippedBook.read(Bodies.read(body, Uploads.largestBytes())).files(),
                    known.facts(),
                    known.definitions().values(),
                    detected::put);
            Map<String, Long> added = Map.of();
            List<Problem> notes = book.notes();
            String version = null;
            long conflictCount = 0;
            List<Problem> conflicts = List.of();
            try {
                Offer news = Amendments.tried(Screening.of(Offer.of(book), known), known, journal.today());
                added = Counts.of(news.facts());
                notes = news.notes();
                version = versionOfNews(news.facts(), known);
            } catch (ConflictException e) {
                conflictCount = e.count();
                conflicts = e.problems().stream().limit(CONFLICTS_LISTED).toList();
            }
            return new Inspection(
                    detected,
                    Excerpt.of(book),
                    List.copyOf(book.texts().keySet()),
                    added,
                    conflictCount,
                    conflicts,
                    notes,
                    version);
        });
        return Preconditions.tagged(inspection, inspection.version());
    }

    @POST
    @Path("backtests")
    @Consumes({"application/yaml", "text/yaml", "text/plain"})
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "Calculate a new definition on the accepted facts, as calc would, without creating it")
    public RestResponse<Backtest> backtest(
            @QueryParam("from") @Nullable LocalDate from, @QueryParam("to") @Nullable LocalDate to, InputStream body) {
        LocalDate first = Objects.requireNonNullElse(from, LocalDate.MIN);
        LocalDate last = Objects.requireNonNullElse(to, LocalDate.MAX);
        if (first.isAfter(last)) {
            throw new Refusal(400, "'from' (" + from + ") lies after 'to' (" + to + "). Swap them.");
        }
        byte[] yaml = Bodies.read(body, Bodies.MEBIBYTE);
        Backtest backtest = inTurn(known -> Backtests.of(
                        Offer.read(Map.of(RowKind.DEFINITIONS.pathOf("definition.yaml"), yaml), known), known)
                .over(first, last));
        return Preconditions.tagged(backtest, backtest.version());
    }

    /** Stands for what a submission would add, and for the accepted actions that it may amend. */
    static String versionOfNews(FactSet added, KnownFacts known) {
        List<String> amendable = added.actions().stream()
                .map(CorporateAction::instrument)
                .distinct()
                .flatMap(instrument -> known.facts().allActionsOf(instrument).stream())
                .map(ActionWords::of)
                .toList();
        return Versions.of(added.encode(), amendable);
    }

    private <T> T inTurn(Function<KnownFacts, T> run) {
        try {
            if (!turn.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw busy();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        }
        try {
            return run.apply(journal.known());
        } catch (BookException e) {
            int count = e.problems().size();
            throw new Refusal(400, count == 1 ? "1 problem was found." : count + " problems were found.")
                    .with("problems", e.problems());
        } finally {
            turn.release();
        }
    }

    private static Refusal busy() {
        return new Refusal(429, "Another dry run is under way. Send this one again.").withHeader("Retry-After", "5");
    }
}
