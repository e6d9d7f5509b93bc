package org.indexwerk.publication.site;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.formats.factsheet.Dated;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Listing;
import org.indexwerk.publication.api.Listings;
import org.indexwerk.publication.api.ProFormaResource;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.api.Replies;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The public web site, with the data that its pages load and offer. */
@Path("/")
@PermitAll
public class SiteResource {
    private final Views views;
    private final Replies replies;
    private final Clock clock;

    SiteResource(Views views, Replies replies, Clock clock) {
        this.views = views;
        this.replies = replies;
        this.clock = clock;
    }

    @CheckedTemplate(basePath = "site")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance list(ListPage page, long now);

        static native TemplateInstance index(IndexPage page, long now);

        static native TemplateInstance close(ClosePage page);

        static native TemplateInstance announcements(PublishedIndex index, String link, List<Dated> announcements);

        static native TemplateInstance reset(@Nullable ResetDistance reset);
    }

    @GET
    @Operation(hidden = true)
    public Response list(@QueryParam("q") @Nullable String search, @QueryParam("page") @Nullable String page) {
        return Html.page(
                200,
                Templates.list(
                        ListPage.of(views, Objects.requireNonNullElse(search, ""), Query.count("page", page, 1)),
                        clock.millis()));
    }

    @GET
    @Path("indices/{id}")
    @Operation(hidden = true)
    public Response index(@PathParam("id") String id) {
        IndexView view = views.of(id);
        return Html.page(
                200, Templates.index(IndexPage.of(Sections.of(views, view), view, views.quote(view)), clock.millis()));
    }

    @GET
    @Path("indices/{id}/announcements")
    @Operation(hidden = true)
    public Response announcements(@PathParam("id") String id) {
        IndexView view = views.of(id);
        return Html.page(
                200,
                Templates.announcements(
                        view.index(),
                        Factsheets.link(view.index()),
                        IndexPage.announcements(view).toList()));
    }

    @GET
    @Path("indices/{id}/reset")
    @Operation(hidden = true)
    public Response reset(@PathParam("id") String id) {
        IndexView view = views.of(id);
        return Html.page(200, Templates.reset(ResetDistance.of(view, views.quote(view))));
    }

    @GET
    @Path("indices/{id}/closes/{date}")
    @Operation(hidden = true)
    public Response close(
            @PathParam("id") String id, @PathParam("date") String date, @QueryParam("for") @Nullable String asked) {
        IndexView view = views.of(id);
        LocalDate day = Query.date("date", date);
        List<CloseVersion> versions = view.versions(day);
        return versions.isEmpty()
                ? Html.redirect(ClosePage.link(view.index(), ClosePage.nearest(view, day)) + "?for=" + day)
                : Html.page(200, Templates.close(ClosePage.of(view, versions, Query.optionalDate("for", asked))));
    }

    /** For the form that asks for a date. */
    @GET
    @Path("indices/{id}/closes")
    @Operation(hidden = true)
    public Response closeByForm(@PathParam("id") String id, @QueryParam("date") @DefaultValue("") String date) {
        return close(id, Objects.requireNonNullElse(date, ""), null);
    }

    @GET
    @Path("indices/{id}/chart.json")
    @Operation(hidden = true)
    public Response chart(@PathParam("id") String id) {
        return replies.json(ChartData.history(views.of(id)));
    }

    @GET
    @Path("indices/{id}/day.json")
    @Operation(hidden = true)
    public Response day(@PathParam("id") String id) {
        return replies.json(ChartData.day(views.of(id)));
    }

    @GET
    @Path("indices/{id}/{what: levels|intraday|holdings|pro-forma|events}.csv")
    @Operation(hidden = true)
    public Response download(
            @PathParam("id") String id, @PathParam("what") String what, @QueryParam("date") @Nullable String date) {
        IndexView view = views.of(id);
        LocalDate day = Query.optionalDate("date", date);
        if (what.equals("holdings") && day != null) {
            return pastHoldings(view, day);
        }
        Listing<?> listing =
                switch (what) {
                    case "levels" -> Listings.levels(view.closes(null, null));
                    case "intraday" -> Listings.intraday(view, null);
                    case "holdings" -> Listings.holdings(view, null);
                    case "pro-forma" ->
                        ProFormaResource.listing(
                                view.proForma(null)
                                        .orElseThrow(
                                                () -> new Refusal(
                                                        404,
                                                        "No review is under way. A pro-forma is published from the selection day on.")));
                    default -> Listings.events(view.events(null, null));
                };
        return replies.download(listing, Factsheets.fileName(view.index(), what));
    }

    /** Those that held at the end of that day. The file is named after their close. */
    private Response pastHoldings(IndexView view, LocalDate day) {
        LocalDate close = view.composition(day)
                .orElseThrow(() -> new Refusal(
                        404, view.index().name() + " held nothing yet on " + Words.date(day) + ". Choose a later day."))
                .date();
        return replies.download(Listings.holdings(view, close), Factsheets.fileName(view.index(), "holdings-" + close));
    }

    @ServerExceptionMapper({Refusal.class, DatabaseException.class})
    public Response failed(RuntimeException failure) {
        return Html.problem(failure);
    }
}
