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
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.indexwerk.contracts.publication.NewReview;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.indexwerk.contracts.reviews.ReviewReport;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.contracts.reviews.SchedulePage;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.signin.Form;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Coming reviews, the selections that were made or could be, and the yearly reviews of the methodologies. */
@Path("/desk/reviews")
@PermitAll
@DeskPage
public class ReviewPages {
    private static final int DAYS_AHEAD = 120;
    private static final int DAYS_BACK = 370;
    private static final int ROWS = 100;

    private final Desk desk;
    private final Services services;
    private final Clock clock;

    ReviewPages(Desk desk, Services services, Clock clock) {
        this.desk = desk;
        this.services = services;
        this.clock = clock;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance reviews(
                SchedulePage schedule, List<ReviewSummary> selections, List<ReviewReminder> yearly);

        static native TemplateInstance selection(ReviewReport report, boolean trial);
    }

    @GET
    public Response list() {
        return desk.show(page());
    }

    @GET
    @Path("trial")
    public Response trial(
            @RestQuery @Nullable String index,
            @RestQuery @Nullable String date,
            @RestQuery @Nullable String adjustmentDay) {
        return desk.attempt(
                () -> desk.show(Templates.selection(
                        services.rebalance()
                                .trial(
                                        Objects.requireNonNullElse(index, "").strip(),
                                        Query.optionalDate("date", date),
                                        Query.optionalDate("adjustmentDay", adjustmentDay)),
                        true)),
                this::page);
    }

    @GET
    @Path("{index}/{day}")
    public Response selection(@RestPath String index, @RestPath String day) {
        return desk.show(Templates.selection(services.rebalance().review(index, Query.date("day", day)), false));
    }

    @POST
    @Path("yearly")
    public Response recordYearly(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.publication()
                            .recordReview(form.text("reviewed"), new NewReview(form.text("findings"), null));
                    return desk.done("The review of " + form.text("reviewed") + " is recorded.", "/desk/reviews");
                },
                this::page);
    }

    private TemplateInstance page() {
        LocalDate today = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        return Templates.reviews(
                services.rebalance().schedule(today.plusDays(DAYS_AHEAD), ROWS),
                services.rebalance().reviews(null, today.minusDays(DAYS_BACK), 1000).items().stream()
                        .sorted(Comparator.comparing(ReviewSummary::adjustmentDay)
                                .reversed())
                        .limit(ROWS)
                        .toList(),
                services.publication().reviewReminders(false).stream()
                        .sorted(Comparator.comparing(ReviewReminder::dueOn))
                        .limit(ROWS)
                        .toList());
    }
}
