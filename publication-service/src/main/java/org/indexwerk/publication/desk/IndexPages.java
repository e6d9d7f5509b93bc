package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.indexwerk.contracts.calculation.CloseExplanation;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.publication.IndexVisibility;
import org.indexwerk.contracts.publication.NewAnnouncement;
import org.indexwerk.contracts.publication.VisibilityChoice;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.access.Visibility;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.closes.Closes;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.signin.Form;
import org.indexwerk.publication.storage.Scope;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Where each index stands, and what can be done about it. */
@Path("/desk/indices")
@PermitAll
@DeskPage
public class IndexPages {
    private static final int ROWS = 100;
    private static final Duration PUBLISHED_WITHIN = Duration.ofSeconds(10);
    private static final Duration LOOK_EVERY = Duration.ofMillis(50);

    private final Desk desk;
    private final Services services;
    private final Closes closes;
    private final Catalog catalog;

    IndexPages(Desk desk, Services services, Closes closes, Catalog catalog) {
        this.desk = desk;
        this.services = services;
        this.closes = closes;
        this.catalog = catalog;
    }

    /**
     * An index has no name and no level here until publication has heard of it.
     *
     * @param date that of the level. It is not the standing's, because index-calc knows of a close before it is published.
     */
    public record Row(
            IndexStanding standing,
            String link,
            String name,
            String level,
            @Nullable LocalDate date) {
        static Row of(IndexStanding standing, Catalog catalog) {
            Optional<PublishedIndex> index = catalog.byId(standing.id());
            Optional<CloseVersion> close = index.map(PublishedIndex::lastClose);
            return new Row(
                    standing,
                    Links.desk("indices", standing.id()),
                    index.map(PublishedIndex::name).orElse(standing.id()),
                    Words.level(close.map(CloseVersion::level).orElse(null)),
                    close.map(CloseVersion::date).orElse(null));
        }
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance indices(
                List<Row> rows, String count, String search, String state, @Nullable String more);

        static native TemplateInstance index(Row row, String definition, IndexVisibility shown);

        static native TemplateInstance workings(CloseExplanation workings);
    }

    @GET
    public Response list(
            @RestQuery @Nullable String q, @RestQuery @Nullable String state, @RestQuery @Nullable String offset) {
        String search = Objects.requireNonNullElse(q, "").strip();
        String wanted = search.toLowerCase(Locale.ROOT);
        Predicate<PublishedIndex> matching = PublishedIndex.matching(search);
        List<IndexStanding> found = services.indexCalc().indices(state).stream()
                .filter(index -> index.id().toLowerCase(Locale.ROOT).contains(wanted)
                        || catalog.byId(index.id()).filter(matching).isPresent())
                .sorted(Comparator.comparing(index -> !index.needsAttention()))
                .toList();
        long first = Query.count("offset", offset, 0);
        String next = Links.with(
                Links.with(Links.with("/desk/indices", "q", search), "state", state), "offset", first + ROWS);
        return desk.show(Templates.indices(
                found.stream()
                        .skip(first)
                        .limit(ROWS)
                        .map(index -> Row.of(index, catalog))
                        .toList(),
                Words.count(found.size(), "index", "indices"),
                search,
                Objects.requireNonNullElse(state, ""),
                found.size() > first + ROWS ? next : null));
    }

    @GET
    @Path("{id}")
    public Response one(@RestPath String id) {
        return desk.show(page(id));
    }

    @GET
    @Path("{id}/closes/{date}")
    public Response workings(@RestPath String id, @RestPath String date) {
        return desk.show(Templates.workings(services.indexCalc().explanation(id, Query.date("date", date))));
    }

    @POST
    @Path("{id}/force")
    public Response force(@RestPath String id, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    LocalDate day = Query.date("date", form.text("date"));
                    services.indexCalc().force(id, day, form.text("reason"));
                    String outcome = awaitClose(id, day)
                            .map(close -> " is published at " + Words.level(close.level()) + ".")
                            .orElse(" is forced, but not published yet. Reload this page in a moment.");
                    return desk.done("The close of " + Words.date(day) + outcome, Links.desk("indices", id));
                },
                () -> page(id));
    }

    @POST
    @Path("{id}/announcements")
    public Response announce(@RestPath String id, @BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.publication().announce(id, new NewAnnouncement(form.text("title"), form.text("text")));
                    return desk.done("The announcement is published.", Links.desk("indices", id));
                },
                () -> page(id));
    }

    @POST
    @Path("{id}/visibility")
    public Response visibility(@RestPath String id, @BeanParam Form form) {
        String chosen = form.text("visibility");
        services.publication().chooseVisibility(new VisibilityChoice(List.of(id), chosen));
        return desk.done(id + " is now " + Visibility.of(chosen).words() + ".", Links.desk("indices", id));
    }

    /** Waits a little, so that the page which follows a forced close already has its level. */
    private Optional<CloseVersion> awaitClose(String id, LocalDate day) {
        long deadline = System.nanoTime() + PUBLISHED_WITHIN.toNanos();
        while (System.nanoTime() - deadline < 0) {
            Optional<CloseVersion> last = catalog.byId(id).map(PublishedIndex::lastClose);
            if (last.isPresent() && !last.get().date().isBefore(day)) {
                return closes.current(id, Scope.ALL.within(day, day)).stream().findFirst();
            }
            LockSupport.parkNanos(LOOK_EVERY.toNanos());
        }
        return Optional.empty();
    }

    private TemplateInstance page(String id) {
        return Templates.index(
                Row.of(services.indexCalc().index(id), catalog),
                services.indexCalc().definition(id),
                services.publication().visibilities(List.of(id)).get(0));
    }
}
