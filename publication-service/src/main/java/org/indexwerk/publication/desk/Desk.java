package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.signin.Form;
import org.indexwerk.publication.signin.Sessions;
import org.indexwerk.publication.signin.Visitor;
import org.indexwerk.publication.site.Html;
import org.jspecify.annotations.Nullable;

/** What every page of the desk shows around its content. Templates know it as {@code cdi:desk}. */
@Named
@RequestScoped
public class Desk {
    private final Visitor visitor;
    private final Sessions sessions;
    private final Catalog catalog;
    private final RoutingContext request;
    private @Nullable Form form;
    private @Nullable Declined declined;

    Desk(Visitor visitor, Sessions sessions, Catalog catalog, RoutingContext request) {
        this.visitor = visitor;
        this.sessions = sessions;
        this.catalog = catalog;
        this.request = request;
    }

    /** One entry of the menu. */
    public record Tab(String name, String link, boolean current) {}

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance failure();
    }

    public List<Tab> tabs() {
        List<String> names = new ArrayList<>(List.of(
                "Indices",
                "Doubts",
                "Feed",
                "Collectors",
                "Uploads",
                "Corrections",
                "Actions",
                "Reviews",
                "Proposals",
                "Vendors",
                "Messages",
                "Report",
                "Records"));
        if (!visitor.operator()) {
            names.removeAll(List.of("Feed", "Collectors", "Uploads", "Vendors", "Messages", "Report"));
        }
        String path = request.normalizedPath().replace("/desk/definitions", "/desk/indices");
        List<Tab> tabs = new ArrayList<>(List.of(new Tab("Today", "/desk", path.matches("/desk/?"))));
        for (String name : names) {
            String link = "/desk/" + name.toLowerCase(Locale.ROOT);
            tabs.add(new Tab(name, link, path.startsWith(link)));
        }
        return tabs;
    }

    public boolean generated() {
        return catalog.all().stream().anyMatch(PublishedIndex::generated);
    }

    /** What the last action did. It is said once, and not to a page that only refreshes a part of itself. */
    public @Nullable String notice() {
        return request.request().getHeader("HX-Request") == null
                ? visitor.session().notice()
                : null;
    }

    public @Nullable Declined declined() {
        return declined;
    }

    /** What was typed into a field of the form that has just been refused. */
    public String typed(String field) {
        return form == null || declined == null ? "" : form.verbatim(field);
    }

    void filledIn(Form sent) {
        form = sent;
    }

    Response show(TemplateInstance page) {
        Response reply = Html.page(declined == null ? 200 : declined.status(), page);
        if (notice() != null) {
            sessions.setNotice(visitor.session(), null);
        }
        return reply;
    }

    /** Leads on to a page that says what was done, so that a reload does not do it again. */
    Response done(String notice, String path) {
        sessions.setNotice(visitor.session(), notice);
        return Html.redirect(path);
    }

    /** Does what a form asks. If that is refused, it shows the form's page again, with the reason and all that was typed. */
    Response attempt(Supplier<Response> action, Supplier<TemplateInstance> formsPage) {
        try {
            return action.get();
        } catch (Declined refused) {
            declined = refused;
        } catch (Refusal refusal) {
            declined = Declined.of(refusal);
        }
        return show(formsPage.get());
    }

    /** An action's own failure comes first, if its page then cannot be shown either. */
    Response failure(Declined failure) {
        declined = Objects.requireNonNullElse(declined, failure);
        return show(Templates.failure());
    }
}
