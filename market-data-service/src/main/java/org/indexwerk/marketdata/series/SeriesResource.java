package org.indexwerk.marketdata.series;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.time.LocalDate;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.api.Span;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/series")
@Tag(name = "Accepted facts")
@RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
public class SeriesResource {
    private final Journal journal;

    /** The extent of one series. */
    public record Extent(String id, int count, LocalDate first, LocalDate last) {}

    /** One date's value, and where it came from. A field may have a {@code text} in the place of the value. */
    public record DatedValue(
            LocalDate date,
            @Nullable Double value,
            @Nullable String text,
            @Nullable Provenance origin) {}

    /** A loaded tick, its position among those of its instrument, and where it came from. */
    public record LoadedTick(
            int position,
            Instant time,
            double price,
            @Nullable Provenance origin) {}

    SeriesResource(Journal journal) {
        this.journal = journal;
    }

    @GET
    @Path("{kind}")
    @Operation(
            summary =
                    "The series of one kind: closes, volumes, rates, fx, forwards, shares, free_floats, fields or weights")
    public Page<Extent> list(
            @PathParam("kind") String kind,
            @QueryParam("after") @DefaultValue("") String after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        Stream<Extent> extents = new TreeMap<>(journal.known().facts().series(named(kind)))
                .tailMap(after, false).entrySet().stream().map(each -> extent(each.getKey(), each.getValue()));
        return Page.of(extents, limit, Extent::id);
    }

    @GET
    @Path("{kind}/{id: .+}")
    @Operation(summary = "The values of one series by date, each with its source, submitter and time of arrival")
    public Page<DatedValue> values(
            @PathParam("kind") String name,
            @PathParam("id") String id,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to,
            @QueryParam("after") @Nullable LocalDate after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        SeriesKind kind = named(name);
        KnownFacts known = journal.known();
        Series series = found(known.facts().series(kind).get(id), name, id);
        FieldTexts texts = FieldTexts.of(known.facts());
        Stream<DatedValue> values = IntStream.range(0, series.size())
                .filter(i -> (from == null || !series.dateAt(i).isBefore(from))
                        && (to == null || !series.dateAt(i).isAfter(to))
                        && (after == null || series.dateAt(i).isAfter(after)))
                .mapToObj(i -> new DatedValue(
                        series.dateAt(i),
                        FieldTexts.isText(series.valueAt(i)) ? null : series.valueAt(i),
                        FieldTexts.isText(series.valueAt(i)) ? texts.written(series.valueAt(i)) : null,
                        known.origin(kind, id, series.dateAt(i)).orElse(null)));
        return Page.of(values, limit, DatedValue::date);
    }

    @GET
    @Path("ticks/{id: .+}")
    @Operation(summary = "The loaded ticks of one instrument. Live ones are under /api/v1/ticks.")
    public Page<LoadedTick> ticks(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable Instant from,
            @QueryParam("to") @Nullable Instant to,
            @QueryParam("after") @DefaultValue("-1") @Min(-1) @Max(Integer.MAX_VALUE - 1) int after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        KnownFacts known = journal.known();
        TickSeries ticks = found(known.facts().ticks().get(id), "ticks", id);
        Span span = Span.of(from, to);
        Stream<LoadedTick> values = IntStream.range(Math.max(after + 1, ticks.ceiling(span.fromNanos())), ticks.size())
                .takeWhile(i -> span.contains(ticks.epochNanosAt(i)))
                .mapToObj(i -> new LoadedTick(
                        i,
                        TickSeries.instant(ticks.epochNanosAt(i)),
                        ticks.priceAt(i),
                        known.origin(FactRef.tick(id, i)).orElse(null)));
        return Page.of(values, limit, LoadedTick::position);
    }

    private static Extent extent(String id, Series series) {
        return new Extent(id, series.size(), series.dateAt(0), series.dateAt(series.size() - 1));
    }

    private static <T> T found(@Nullable T series, String kind, String id) {
        if (series == null) {
            throw new Refusal(404, "There are no " + kind + " of " + id + ".");
        }
        return series;
    }

    private static SeriesKind named(String name) {
        return Stream.of(SeriesKind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        "'" + name + "' is none of "
                                + Stream.of(SeriesKind.values())
                                        .map(SeriesKind::label)
                                        .collect(Collectors.joining(", "))
                                + "."));
    }
}
