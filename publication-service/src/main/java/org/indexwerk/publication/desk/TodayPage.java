package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.contracts.calculation.CalculationProgress;
import org.indexwerk.contracts.calculation.Holdup;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.clients.CorporateActionsClient;
import org.indexwerk.contracts.clients.IndexCalcClient;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.clients.PublicationClient;
import org.indexwerk.contracts.clients.RebalanceClient;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.contracts.reviews.SchedulePage;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.events.Events;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.signin.Visitor;
import org.jspecify.annotations.Nullable;

/** Today at a glance. It asks all services at once, and one that does not answer costs only its own part. */
@Path("/desk")
@PermitAll
@DeskPage
public class TodayPage {
    private static final int DAYS_AHEAD = 45;
    private static final int ROWS = 12;
    private static final int MOST_TASKS = 100;
    private static final int MOST_PROPOSALS = 50;

    private final Desk desk;
    private final Services services;
    private final Visitor visitor;
    private final Catalog catalog;
    private final DoubtPages doubtPages;
    private final Clock clock;

    TodayPage(Desk desk, Services services, Visitor visitor, Catalog catalog, DoubtPages doubtPages, Clock clock) {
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
        var indices = services.glance(IndexCalcClient.class, calc -> calc.indices(null));
        var calculation = services.glance(IndexCalcClient.class, IndexCalcClient::progress);
        var interrupted = services.glance(IndexCalcClient.class, calc -> calc.indices(null, true));
        var doubts = services.glance(IndexCalcClient.class, IndexCalcClient::doubts);
        var feed = services.glance(MarketDataClient.class, MarketDataClient::feed);
        var alerts = services.glance(CorporateActionsClient.class, actions -> actions.alerts(null, null, MOST_TASKS));
        var corrections = services.glance(MarketDataClient.class, TodayPage::pendingCorrections);
        var proposals = services.glance(MarketDataClient.class, TodayPage::openProposals);
        var failed = services.glance(RebalanceClient.class, TodayPage::failedReviews);
        var yearly = services.glance(PublicationClient.class, publication -> publication.reviewReminders(true));
        var schedule = services.glance(RebalanceClient.class, rebalance -> rebalance.schedule(horizon, ROWS));
        var held = operator ? services.glance(MarketDataClient.class, MarketDataClient::heldTicks) : null;
        var vendors = operator ? services.glance(PublicationClient.class, PublicationClient::vendors) : null;

        Glance glance = new Glance();
        List<IndexStanding> all = glance.tile("Indices closed", "/desk/indices", indices, TodayPage::closed)
                .orElse(List.of());
        Holdup holdup =
                glance.answer(calculation).map(CalculationProgress::holdup).orElse(null);
        Set<String> doubted = addDoubts(
                glance,
                glance.tile(
                                "Doubts",
                                DoubtPages.PAGE,
                                doubts,
                                found -> Glance.count(found.items().size(), "to settle"))
                        .map(OpenDoubts::items)
                        .orElse(List.of()));
        // No upload and no forced close helps an index that waits for a doubt, so only the doubt is listed.
        glance.add(
                "/desk/indices",
                Tasks.ofIndices(
                        all.stream()
                                .filter(index -> !doubted.contains(index.id()))
                                .toList(),
                        holdup,
                        operator));
        glance.answer(interrupted).ifPresent(live -> glance.add("/desk/indices", Tasks.ofLiveLevels(live, operator)));
        glance.tile("Feed", operator ? "/desk/feed" : "/", feed, TodayPage::health)
                .ifPresent(state -> glance.add("/desk/feed", Tasks.ofFeed(state, operator)));
        if (held != null) {
            glance.tile("Held ticks", "/desk/feed", held, ticks -> Glance.count(ticks.size(), "beyond their band"))
                    .ifPresent(ticks -> glance.add("/desk/feed", ticks, Tasks::of));
        }
        glance.tile("Corporate actions", "/desk/actions", alerts, open -> Glance.count(open.total(), "to settle"))
                .ifPresent(open -> glance.add("/desk/actions", open.items(), Tasks::of));
        glance.tile("Corrections", "/desk/corrections", corrections, open -> Glance.count(open.size(), "to approve"))
                .ifPresent(open -> glance.add("/desk/corrections", open, Tasks::of));
        if (vendors != null) {
            glance.tile(
                            "Deliveries",
                            "/desk/vendors",
                            () -> Tasks.ofVendors(vendors.get()),
                            stuck -> Glance.count(
                                    stuck.size(), stuck.size() == 1 ? "channel held up" : "channels held up"))
                    .ifPresent(stuck -> glance.add("/desk/vendors", stuck));
        }
        glance.answer(proposals)
                .ifPresent(open -> glance.add("/desk/proposals", open, proposal -> Tasks.of(proposal, visitor.name())));
        glance.answer(failed).ifPresent(reviews -> glance.add("/desk/reviews", reviews, Tasks::of));
        glance.answer(yearly).ifPresent(due -> glance.add("/desk/reviews", Tasks.ofYearlyReviews(due)));
        return desk.show(Templates.today(
                now,
                glance,
                all.stream()
                        .sorted(Comparator.comparing(index -> !index.needsAttention()))
                        .limit(ROWS)
                        .map(index -> IndexPages.Row.of(index, catalog))
                        .toList(),
                glance.answer(schedule).orElse(null),
                doubtPages.carried(ROWS)));
    }

    private static List<CorrectionView> pendingCorrections(MarketDataClient marketData) {
        return marketData.corrections(CorrectionView.PENDING, null, MOST_TASKS).items();
    }

    private static List<ProposalReply> openProposals(MarketDataClient marketData) {
        return marketData.proposals("open", null, null, MOST_PROPOSALS).items();
    }

    private static List<ReviewSummary> failedReviews(RebalanceClient rebalance) {
        return rebalance.reviews("failed", null, MOST_TASKS).items();
    }

    /** Lists the doubts as tasks, and returns the indices that wait for them. */
    private Set<String> addDoubts(Glance glance, List<OpenDoubts.Item> doubts) {
        glance.add(
                DoubtPages.PAGE,
                IntStream.range(0, doubts.size())
                        .mapToObj(i -> Tasks.of(doubts.get(i), i, visitor.operator()))
                        .toList());
        return doubts.stream()
                .filter(OpenDoubts.Item::waiting)
                .flatMap(doubt -> doubt.indices().stream())
                .collect(Collectors.toSet());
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
