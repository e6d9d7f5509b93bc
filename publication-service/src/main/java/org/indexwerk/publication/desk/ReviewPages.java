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
import java.util.Map;
import java.util.Objects;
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

    /** The first {@code items} of {@code total}. */
    public record Schedule(List<Scheduled> items, long total) {}

    /** A basket with fixed weights has no selection day. */
    public record Scheduled(
            String index, String name, @Nullable LocalDate selectionDay, LocalDate adjustmentDay) {}

    /** {@code state} is waiting, selected or failed. */
    public record Selection(
            String index, LocalDate selectionDay, LocalDate adjustmentDay, String state, int members, int dataGaps) {
        public String link() {
            return Links.desk("reviews", index, adjustmentDay);
        }
    }

    /** A selection with its reasons. */
    public record Report(
            String index,
            LocalDate selectionDay,
            LocalDate adjustmentDay,
            String state,
            @Nullable String problem,
            List<String> awaited,
            List<String> warnings,
            List<String> additions,
            List<String> deletions,
            List<Stage> funnel,
            List<String> justIn,
            List<String> justOut,
            List<Candidate> candidates) {
        /** Members first. The rest of a universe is told by the funnel. */
        public List<Candidate> screened() {
            return candidates.stream()
                    .filter(candidate -> candidate.marketCap() != null || candidate.weight() != null)
                    .sorted(Comparator.comparing((Candidate candidate) -> candidate.weight() == null)
                            .thenComparing(Candidate::rank, Comparator.nullsLast(Comparator.naturalOrder())))
                    .toList();
        }
    }

    /** What one test removed. */
    public record Stage(String test, int removed, int left) {}

    /** {@code weight} is a fraction. */
    public record Candidate(
            String instrument,
            @Nullable Double marketCap,
            @Nullable Double tradedValue,
            @Nullable Integer rank,
            @Nullable Double weight,
            String reason) {}

    /** When an index's methodology was last reviewed, and must be next. */
    public record Yearly(String index, @Nullable LocalDate lastReview, LocalDate dueOn, boolean due) {}

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance reviews(Schedule schedule, List<Selection> selections, List<Yearly> yearly);

        static native TemplateInstance selection(Report report, boolean trial);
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
                        services.rebalance(
                                        "trial-selections",
                                        Objects.requireNonNullElse(index, "").strip())
                                .with("date", date)
                                .with("adjustmentDay", adjustmentDay)
                                .get(Report.class),
                        true)),
                this::page);
    }

    @GET
    @Path("{index}/{day}")
    public Response selection(@RestPath String index, @RestPath String day) {
        return desk.show(Templates.selection(
                services.rebalance("reviews", index, Query.date("day", day)).get(Report.class), false));
    }

    @POST
    @Path("yearly")
    public Response recordYearly(@BeanParam Form form) {
        return desk.attempt(
                () -> {
                    services.publication("methodology-reviews", form.text("reviewed"))
                            .send("POST", Map.of("findings", form.text("findings")));
                    return desk.done("The review of " + form.text("reviewed") + " is recorded.", "/desk/reviews");
                },
                this::page);
    }

    private TemplateInstance page() {
        LocalDate today = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        return Templates.reviews(
                services.rebalance("schedule")
                        .with("to", today.plusDays(DAYS_AHEAD))
                        .with("limit", ROWS)
                        .get(Schedule.class),
                services
                        .rebalance("reviews")
                        .with("from", today.minusDays(DAYS_BACK))
                        .with("limit", 1000)
                        .list(Selection.class)
                        .stream()
                        .sorted(Comparator.comparing(Selection::adjustmentDay).reversed())
                        .limit(ROWS)
                        .toList(),
                services.publication("methodology-reviews").list(Yearly.class).stream()
                        .sorted(Comparator.comparing(Yearly::dueOn))
                        .limit(ROWS)
                        .toList());
    }
}
