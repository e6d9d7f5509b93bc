package org.indexwerk.marketdata.series;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Wording;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Accepted facts")
@RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
public class ReferenceResource {
    private final Journal journal;

    /** An accepted row, and where it came from. */
    public record Sourced<T>(T value, @Nullable Provenance origin) {}

    /** A disruption in the words of a book. */
    public record DisruptionRow(
            LocalDate date,
            String instrument,
            String kind,
            @Nullable String note) {}

    /** A date that was sent for a calendar: open, half or closed. */
    public record CalendarDate(LocalDate date, String status) {}

    /** A rule for a second source, in the words of a book. */
    public record CheckRow(
            String of,
            @Nullable String instrument,
            @Nullable LocalDate validFrom,
            double tolerance,
            boolean fallback,
            @JsonProperty("wait") boolean waits) {}

    ReferenceResource(Journal journal) {
        this.journal = journal;
    }

    @GET
    @Path("instruments")
    @Operation(summary = "Each instrument's newest row, by id")
    public Page<Sourced<Instrument>> instruments(
            @QueryParam("after") @DefaultValue("") String after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        KnownFacts known = journal.known();
        Stream<Sourced<Instrument>> rows = new TreeMap<>(known.facts().instruments())
                .tailMap(after, false).values().stream()
                        .map(history -> sourced(known, history.get(history.size() - 1)));
        return Page.of(rows, limit, row -> row.value().id());
    }

    @GET
    @Path("instruments/{id: .+}")
    @Operation(summary = "All rows of one instrument, the oldest first")
    public List<Sourced<Instrument>> instrument(@PathParam("id") String id) {
        KnownFacts known = journal.known();
        List<Instrument> history = known.facts().instruments().get(id);
        if (history == null) {
            throw new Refusal(404, "There is no instrument " + id + ".");
        }
        return history.stream().map(row -> sourced(known, row)).toList();
    }

    @GET
    @Path("calendars/{name}")
    @Operation(summary = "The dates that were sent for a calendar, without those that are built in")
    public List<Sourced<CalendarDate>> calendar(@PathParam("name") String name) {
        KnownFacts known = journal.known();
        if (known.facts().calendars().find(name).isEmpty()) {
            throw new Refusal(404, "There is no calendar " + name + ".");
        }
        return new TreeMap<>(known.calendarDates().getOrDefault(name, Map.of()))
                .entrySet().stream()
                        .map(day -> new Sourced<>(
                                new CalendarDate(day.getKey(), Wording.session(day.getValue())),
                                known.originOfCalendarDate(name, day.getKey()).orElse(null)))
                        .toList();
    }

    @GET
    @Path("disruptions")
    @Operation(summary = "The disruptions by date")
    public Page<Sourced<DisruptionRow>> disruptions(
            @QueryParam("after") @DefaultValue("0") @Min(0) int after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        KnownFacts known = journal.known();
        Stream<Sourced<DisruptionRow>> rows = new TreeMap<>(known.facts().disruptions())
                .values().stream()
                        .flatMap(List::stream)
                        .skip(after)
                        .map(row -> new Sourced<>(
                                new DisruptionRow(
                                        row.date(),
                                        row.instrumentOrExchange(),
                                        row.kind().name().toLowerCase(Locale.ROOT),
                                        row.note()),
                                known.origin(FactSet.ref(row)).orElse(null)));
        return Page.of(rows, limit, row -> after + limit);
    }

    @GET
    @Path("checks")
    @Operation(summary = "The rules by which second sources check the first")
    public List<Sourced<CheckRow>> checks() {
        KnownFacts known = journal.known();
        return known.facts().checks().stream()
                .map(rule -> new Sourced<>(
                        new CheckRow(
                                rule.folder(),
                                rule.instrument(),
                                rule.validFrom(),
                                rule.tolerancePercent(),
                                rule.fallsBack(),
                                rule.waits()),
                        known.origin(rule.ref()).orElse(null)))
                .toList();
    }

    private static Sourced<Instrument> sourced(KnownFacts known, Instrument row) {
        return new Sourced<>(row, known.origin(FactSet.ref(row)).orElse(null));
    }
}
