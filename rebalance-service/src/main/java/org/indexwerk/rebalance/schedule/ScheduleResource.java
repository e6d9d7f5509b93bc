package org.indexwerk.rebalance.schedule;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.contracts.reviews.SchedulePage;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.formats.results.CalendarFile;
import org.indexwerk.formats.results.ScheduledReview;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.platform.steps.FactStep;
import org.indexwerk.rebalance.reviews.ReviewStep;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
class ScheduleResource {
    /** Bounds the work of one request: a year of monthly reviews for 15,000 indices. */
    private static final long MOST_INDEX_MONTHS = 200_000;

    /** Calendar programs take no more, and the file is built in memory. */
    private static final int MOST_REVIEWS_A_FILE = 5_000;

    private final ReviewStep step;
    private final Clock clock;

    ScheduleResource(ReviewStep step, Clock clock) {
        this.step = step;
        this.clock = clock;
    }

    /** Which reviews to list: by default those of all indices, for a year from today. */
    public static class Range {
        @QueryParam("index")
        @Nullable
        List<String> indices;

        @QueryParam("from")
        @Nullable
        LocalDate from;

        @QueryParam("to")
        @Nullable
        LocalDate to;
    }

    @GET
    @Path("/schedule")
    @Operation(summary = "The scheduled selection and adjustment days, by default for a year from today")
    public SchedulePage schedule(@BeanParam Range range, @Valid @BeanParam Listing listing) {
        Timetable timetable = timetable(range);
        CountedPage<ScheduledReview> page = listing.page(timetable.reviews());
        return new SchedulePage(page.items(), page.total(), timetable.problems());
    }

    @GET
    @Path("/schedule.ics")
    @Produces("text/calendar;charset=UTF-8")
    @Operation(summary = "The same days as an iCalendar file")
    public String calendar(@BeanParam Range range) {
        Timetable timetable = timetable(range);
        if (timetable.reviews().size() > MOST_REVIEWS_A_FILE) {
            throw tooMany();
        }
        // A calendar must hold at least one event.
        if (timetable.reviews().isEmpty()) {
            throw new Refusal(404, "No review falls in these dates. Widen 'from' and 'to'.")
                    .with("problems", timetable.problems());
        }
        return CalendarFile.of(timetable.reviews(), timetable.problems(), clock.instant());
    }

    private Timetable timetable(Range range) {
        LocalDate from = range.from != null ? range.from : LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        Listing.checkRange(from, range.to);
        LocalDate to = range.to != null ? range.to : from.plusYears(1);
        FactStep.Snapshot snapshot = step.snapshot();
        Stream<IndexDefinition> named = range.indices == null || range.indices.isEmpty()
                ? snapshot.definitions().values().stream()
                : range.indices.stream().distinct().map(id -> ReviewStep.definition(id, snapshot));
        List<IndexDefinition> reviewed =
                named.filter(definition -> Timetable.ruleOf(definition) != null).toList();
        if (reviewed.size() * (from.until(to, ChronoUnit.MONTHS) + 1) > MOST_INDEX_MONTHS) {
            throw tooMany();
        }
        return Timetable.of(reviewed, snapshot, from, to);
    }

    private static Refusal tooMany() {
        return new Refusal(
                400, "That is too many reviews for one request. Name indices with 'index', or narrow 'from' and 'to'.");
    }
}
