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
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.doubts.OpenDoubts;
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
                ReviewPages.@Nullable Schedule schedule,
                List<Events.CarriedPrice> carried);
    }

    @GET
    public Response show() {
        Instant now = clock.instant();
        boolean operator = visitor.operator();
        var indices = services.indexCalc("indices").glanceAtList(IndexPages.Standing.class);
        var calculation = services.indexCalc("progress").glance(Calculation.class);
        var interrupted =
                services.indexCalc("indices").with("interrupted", true).glanceAtList(Calculation.Interrupted.class);
        var doubts = services.indexCalc("doubts").glance(OpenDoubts.class);
        var feed = services.marketData("feed").glance(FeedPages.Feed.class);
        var alerts = services.corporateActions("alerts").glance(ActionPages.Alerts.class);
        var corrections =
                services.marketData("corrections").with("state", "pending").glanceAtList(Correction.class);
        var proposals =
                services.marketData("proposals").with("state", "open").glanceAtList(ProposalPages.Proposal.class);
        var failed = services.rebalance("reviews").with("state", "failed").glanceAtList(ReviewPages.Selection.class);
        var yearly =
                services.publication("methodology-reviews").with("due", true).glanceAtList(ReviewPages.Yearly.class);
        var schedule = services.rebalance("schedule")
                .with("to", LocalDate.ofInstant(now, ZoneOffset.UTC).plusDays(DAYS_AHEAD))
                .with("limit", ROWS)
                .glance(ReviewPages.Schedule.class);
        var held = operator ? services.marketData("held-ticks").glanceAtList(FeedPages.HeldTick.class) : null;
        var vendors = operator ? services.publication("vendors").glanceAtList(VendorPages.Vendor.class) : null;

        Glance glance = new Glance();
        List<IndexPages.Standing> all = glance.tile("Indices closed", "/desk/indices", indices, TodayPage::closed)
                .orElse(List.of());
        Calculation.Holdup holdup =
                glance.answer(calculation).map(Calculation::holdup).orElse(null);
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

    private static Glance.Reading closed(List<IndexPages.Standing> indices) {
        long running = indices.stream()
                .filter(index -> !index.state().equals("terminated"))
                .count();
        long open = indices.stream().filter(IndexPages.Standing::needsAttention).count();
        return new Glance.Reading(
                Wording.whole(running - open) + " of " + Wording.whole(running),
                open == 0 ? "no close is due" : Words.count(open, "is behind", "are behind"),
                open == 0 ? "fine" : "open");
    }

    private static Glance.Reading health(FeedPages.Feed feed) {
        Instant heard = feed.lastHeard();
        return heard == null
                ? new Glance.Reading("None", "no tick has come yet", "idle")
                : new Glance.Reading(
                        Words.title(feed.state()),
                        Wording.utc(heard),
                        feed.state().equals("live") ? "fine" : "open");
    }
}
