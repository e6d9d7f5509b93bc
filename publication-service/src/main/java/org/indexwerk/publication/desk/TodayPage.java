package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.clients.PublicationClient;
import org.indexwerk.contracts.clients.RebalanceClient;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.notify.OpenMatter;
import org.indexwerk.contracts.notify.TakeUp;
import org.indexwerk.contracts.reviews.SchedulePage;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.events.Events;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.signin.Form;
import org.indexwerk.publication.signin.Visitor;
import org.jspecify.annotations.Nullable;

/** Today at a glance. */
@Path("/desk")
@PermitAll
@DeskPage
public class TodayPage {
    private static final int DAYS_AHEAD = 45;
    private static final int ROWS = 12;

    private final Desk desk;
    private final Services services;
    private final Visitor visitor;
    private final Catalog catalog;
    private final DoubtPages doubtPages;
    private final Agendas agendas;
    private final Clock clock;

    TodayPage(
            Desk desk,
            Services services,
            Visitor visitor,
            Catalog catalog,
            DoubtPages doubtPages,
            Agendas agendas,
            Clock clock) {
        this.agendas = agendas;
        this.doubtPages = doubtPages;
        this.desk = desk;
        this.services = services;
        this.visitor = visitor;
        this.catalog = catalog;
        this.clock = clock;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance today(
                Instant now,
                Glance glance,
                List<IndexPages.Row> indices,
                @Nullable SchedulePage schedule,
                List<Events.CarriedPrice> carried);
    }

    @GET
    public Response show() {
        Instant now = clock.instant();
        boolean operator = visitor.operator();
        LocalDate horizon = LocalDate.ofInstant(now, ZoneOffset.UTC).plusDays(DAYS_AHEAD);
        Survey survey = new Survey(services::glance, operator);
        var coming = survey.ask(RebalanceClient.class, rebalance -> rebalance.schedule(horizon, ROWS));
        var raised = survey.ask(PublicationClient.class, PublicationClient::matters);
        SchedulePage schedule = coming.get().orElse(null);
        List<OpenMatter> open = raised.get().orElse(List.of());
        Glance glance = new Glance(agendas.of(survey, visitor.name(), operator), open);
        addTiles(glance, survey, operator);
        return desk.show(Templates.today(
                now,
                glance,
                survey.indices.get().orElse(List.of()).stream()
                        .sorted(Comparator.comparing(index -> !index.needsAttention()))
                        .limit(ROWS)
                        .map(index -> IndexPages.Row.of(index, catalog))
                        .toList(),
                schedule,
                doubtPages.carried(ROWS)));
    }

    @POST
    @Path("take-ups")
    public Response takeUp(@BeanParam Form form) {
        List<Long> numbers = form.list("matters").stream()
                .map(number -> Query.count("matters", number, 0))
                .toList();
        int taken = services.publication().takeUp(new TakeUp(numbers)).size();
        return desk.done(Words.count(taken, "matter is", "matters are") + " taken up.", "/desk");
    }

    private static void addTiles(Glance glance, Survey survey, boolean operator) {
        glance.tile("Indices closed", "/desk/indices", survey.indices.get(), TodayPage::closed);
        glance.tile(
                "Doubts",
                DoubtPages.PAGE,
                survey.doubts.get(),
                found -> Glance.count(found.items().size(), "to settle"));
        glance.tile("Feed", operator ? "/desk/feed" : "/", survey.feed.get(), TodayPage::health);
        if (operator) {
            glance.tile(
                    "Held ticks",
                    "/desk/feed",
                    survey.heldTicks.get(),
                    ticks -> Glance.count(ticks.size(), "beyond their band"));
        }
        glance.tile(
                "Corporate actions",
                "/desk/actions",
                survey.alerts.get(),
                open -> Glance.count(open.total(), "to settle"));
        glance.tile(
                "Corrections",
                "/desk/corrections",
                survey.corrections.get(),
                open -> Glance.count(open.size(), "to approve"));
        if (operator) {
            glance.tile(
                    "Deliveries",
                    "/desk/vendors",
                    Optional.of(glance.ofKind(MatterKind.DELIVERY).size()),
                    stuck -> Glance.count(stuck, stuck == 1 ? "channel held up" : "channels held up"));
        }
    }

    private static Glance.Reading closed(List<IndexStanding> indices) {
        long running = indices.stream()
                .filter(index -> !index.state().equals("terminated"))
                .count();
        long open = indices.stream().filter(IndexStanding::needsAttention).count();
        return new Glance.Reading(
                Wording.whole(running - open) + " of " + Wording.whole(running),
                open == 0 ? "no close is due" : Words.count(open, "is behind", "are behind"),
                open == 0 ? "fine" : "open");
    }

    private static Glance.Reading health(FeedState feed) {
        Instant heard = feed.lastHeard();
        return heard == null
                ? new Glance.Reading("None", "no tick has come yet", "idle")
                : new Glance.Reading(
                        Words.title(feed.state()),
                        Wording.utc(heard),
                        feed.state().equals("live") ? "fine" : "open");
    }
}
