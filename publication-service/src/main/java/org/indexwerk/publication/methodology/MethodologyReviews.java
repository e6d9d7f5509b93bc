package org.indexwerk.publication.methodology;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.panache.common.Sort;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.publication.MethodologyReview;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.storage.Columns;
import org.jspecify.annotations.Nullable;

/** A methodology is to be reviewed a year after its last review, or else after the index's first official close. */
@Startup
@ApplicationScoped
public class MethodologyReviews {
    private static final int NOTICE_DAYS = 30;
    private static final String LAST_REVIEWS = """
            select key, held_on, coalesce(held_on,
                (select min(date) from closes where index_key = key and status = 'official')) as since
            from indices, lateral (select max(held_on) as held_on from methodology_reviews where index_key = key) last
            """;

    private final Sql sql;
    private final Catalog catalog;
    private final Clock clock;

    private record Last(
            int key, @Nullable LocalDate review, @Nullable LocalDate since) {}

    MethodologyReviews(Sql sql, Catalog catalog, Clock clock, MeterRegistry metrics) {
        this.sql = sql;
        this.catalog = catalog;
        this.clock = clock;
        Gauge.builder(
                        "indexwerk.methodology.reviews.due",
                        () -> reminders().stream().filter(ReviewReminder::due).count())
                .description("Indices whose yearly review of the methodology is due within 30 days, or overdue")
                .register(metrics);
    }

    /** The most urgent first. An index that has not gone live, or has ended, has none. */
    public List<ReviewReminder> reminders() {
        return sql
                .list(
                        LAST_REVIEWS,
                        row -> new Last(
                                row.getInt(1), row.getObject(2, LocalDate.class), row.getObject(3, LocalDate.class)))
                .stream()
                .flatMap(last -> reminder(last).stream())
                .sorted(Comparator.comparing(ReviewReminder::dueOn).thenComparing(ReviewReminder::index))
                .toList();
    }

    /** Newest first. */
    List<MethodologyReview> of(PublishedIndex index) {
        return Entities.call(() -> StoredMethodologyReview.<StoredMethodologyReview>list(
                        "indexKey", Sort.descending("heldOn", "number"), index.key()))
                .stream()
                .map(row -> row.toReview(index.id()))
                .toList();
    }

    /** The same findings for the same day are one review, so a request can be repeated. */
    @Transactional
    MethodologyReview record(PublishedIndex index, @Nullable LocalDate heldOn, String findings, String who) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        LocalDate day = heldOn == null ? index.dateOf(now) : heldOn;
        if (day.isAfter(index.dateOf(now))) {
            throw new Refusal(400, day + " lies in the future. Record a review once it has been held.");
        }
        MethodologyReview review = new MethodologyReview(index.id(), day, Columns.storable(findings), who, now);
        sql.number("select key from indices where key = ? for no key update", index.key());
        Optional<MethodologyReview> earlier = of(index).stream()
                .filter(other -> other.heldOn().equals(day) && other.findings().equals(review.findings()))
                .findFirst();
        if (earlier.isEmpty()) {
            StoredMethodologyReview.of(index.key(), review).persistAndFlush();
        }
        return earlier.orElse(review);
    }

    private Optional<ReviewReminder> reminder(Last last) {
        PublishedIndex index = catalog.byKey(last.key());
        CloseVersion close = index == null ? null : index.lastClose();
        if (index == null || last.since() == null || (close != null && close.has(Close.Status.TERMINATED))) {
            return Optional.empty();
        }
        LocalDate dueOn = last.since().plusYears(1);
        boolean due = !index.dateOf(clock.instant()).isBefore(dueOn.minusDays(NOTICE_DAYS));
        return Optional.of(new ReviewReminder(index.id(), last.review(), dueOn, due));
    }
}
