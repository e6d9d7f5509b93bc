package org.indexwerk.publication.site;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.api.Replies;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The site's pages that look back: performance, rebalances and comparisons. */
@Path("/")
@PermitAll
public class AnalysisResource {
    private final Views views;
    private final Replies replies;

    AnalysisResource(Views views, Replies replies) {
        this.views = views;
        this.replies = replies;
    }

    @CheckedTemplate(basePath = "site")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance performance(PerformancePage page);

        static native TemplateInstance rebalances(Sections sections, Rebalances page);

        static native TemplateInstance rebalance(RebalancePage page);

        static native TemplateInstance compare(ComparePage page);
    }

    @GET
    @Path("indices/{id}/performance")
    @Operation(hidden = true)
    public Response performance(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to) {
        IndexView view = views.of(id);
        return Html.page(
                200, Templates.performance(PerformancePage.of(Sections.of(views, view), view, Query.range(from, to))));
    }

    @GET
    @Path("indices/{id}/attribution.csv")
    @Operation(hidden = true)
    public Response attribution(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to) {
        IndexView view = views.of(id);
        view.requireHoldings();
        return replies.download(
                PerformancePage.attribution(view, Query.range(from, to)),
                Factsheets.fileName(view.index(), "attribution"));
    }

    @GET
    @Path("indices/{id}/rebalances")
    @Operation(hidden = true)
    public Response rebalances(@PathParam("id") String id, @QueryParam("page") @Nullable String page) {
        IndexView view = views.of(id);
        return Html.page(
                200, Templates.rebalances(Sections.of(views, view), Rebalances.of(view, Query.count("page", page, 1))));
    }

    @GET
    @Path("indices/{id}/rebalances/{date}")
    @Operation(hidden = true)
    public Response rebalance(@PathParam("id") String id, @PathParam("date") String date) {
        return Html.page(200, Templates.rebalance(RebalancePage.of(views.of(id), Query.date("date", date))));
    }

    @GET
    @Path("indices/{id}/rebalances/{date}/weights.csv")
    @Operation(hidden = true)
    public Response weights(@PathParam("id") String id, @PathParam("date") String date) {
        RebalancePage page = RebalancePage.of(views.of(id), Query.date("date", date));
        return replies.download(page.listing(), Factsheets.fileName(page.index(), "rebalance-" + page.day()));
    }

    @GET
    @Path("compare")
    @Operation(hidden = true)
    public Response compare(
            @QueryParam("index") List<String> indices,
            @QueryParam("q") @Nullable String search,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to) {
        return Html.page(
                200,
                Templates.compare(
                        ComparePage.of(views, indices, Objects.requireNonNullElse(search, ""), Query.range(from, to))));
    }

    @ServerExceptionMapper({Refusal.class, DatabaseException.class})
    public Response failed(RuntimeException failure) {
        return Html.problem(failure);
    }
}
