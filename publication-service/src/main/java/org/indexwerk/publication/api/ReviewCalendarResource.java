package org.indexwerk.publication.api;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.formats.results.CalendarFile;
import org.indexwerk.formats.results.ScheduledReview;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.compositions.Compositions;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;

/** A public index's calendar needs no token, since a calendar program that subscribes to it can send none. */
@Path("/api/v1/indices")
@Tag(name = "Levels")
@PermitAll
class ReviewCalendarResource {
    private final Views views;
    private final Compositions compositions;
    private final Clock clock;

    ReviewCalendarResource(Views views, Compositions compositions, Clock clock) {
        this.views = views;
        this.compositions = compositions;
        this.clock = clock;
    }

    @GET
    @Path("{id}/reviews.ics")
    @Produces("text/calendar;charset=UTF-8")
    @Operation(summary = "The selection and adjustment days of the next two reviews, as iCalendar")
    public String calendar(@PathParam("id") String id) {
        IndexView view = views.of(id);
        boolean selects = view.definition().filter(IndexDefinition::selects).isPresent();
        List<ScheduledReview> reviews = compositions
                .outlook(view.index().id(), view.grant().scope(clock.instant()))
                .map(Outlook::reviews)
                .orElse(List.of())
                .stream()
                .map(dates -> new ScheduledReview(
                        view.index().id(),
                        view.index().name(),
                        selects ? dates.selectionDay() : null,
                        dates.adjustmentDay()))
                .toList();
        if (reviews.isEmpty()) {
            throw new Refusal(
                    404,
                    id + " has no coming review. Only a basket with basket.review has any, from its first close on.");
        }
        return CalendarFile.of(reviews, Map.of(), clock.instant());
    }
}
