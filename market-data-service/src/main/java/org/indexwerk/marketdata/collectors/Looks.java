package org.indexwerk.marketdata.collectors;

import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.db.Sessions;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.outbound.BackOff;
import org.indexwerk.platform.problems.ProblemReplies;
import org.indexwerk.platform.work.Chore;
import org.jboss.logging.Logger;

/** Makes the looks that are due, each on one replica, and plans the next. */
@ApplicationScoped
class Looks {
    private static final Logger LOG = Logger.getLogger(Looks.class);
    private static final int MOST_AT_ONCE = 8;
    private static final int LONGEST_FAILURE = 300;

    /** A replica that is frozen for so long loses its turn. One that is killed does at once. */
    private static final Duration TURN = Duration.ofMinutes(15);

    /** A file that began to come no longer ago than this keeps its day from being called missing. */
    private static final Duration UNDER_WAY = Look.GRACE.multipliedBy(2);

    private final Set<Long> underWay = ConcurrentHashMap.newKeySet();
    private final Register register;
    private final Feeds feeds;
    private final Sightings sightings;
    private final Originals originals;
    private final Handover handover;
    private final Sessions sessions;
    private final Clock clock;

    Looks(
            Register register,
            Feeds feeds,
            Sightings sightings,
            Originals originals,
            Handover handover,
            Sessions sessions,
            Clock clock) {
        this.register = register;
        this.feeds = feeds;
        this.sightings = sightings;
        this.originals = originals;
        this.handover = handover;
        this.sessions = sessions;
        this.clock = clock;
    }

    /** Rounds overlap on purpose: while a slow source keeps one, the next takes the other collectors. */
    @Chore
    @Scheduled(every = "1s")
    void round() {
        try {
            for (long id : register.due(now())) {
                if (underWay.size() < MOST_AT_ONCE && underWay.add(id)) {
                    try {
                        lookAlone(id);
                    } finally {
                        underWay.remove(id);
                    }
                }
            }
        } catch (DatabaseException | SQLException e) {
            LOG.debugf("The collectors wait for the database: %s", e.getMessage());
        }
    }

    void lookAlone(long id) throws SQLException {
        try (Connection session = sessions.open(TURN)) {
            boolean mine = Sql.list(
                            session,
                            "select pg_try_advisory_lock('collector'::regclass::oid::int, ?::int)",
                            row -> row.getBoolean(1),
                            id)
                    .get(0);
            if (mine) {
                register.ifDue(id, now()).ifPresent(this::look);
            }
        }
    }

    private void look(Collector collector) {
        Instant start = now();
        TradingCalendar calendar = register.calendarOf(collector);
        Map<String, Sighting> before = sightings.of(collector.id);
        try (Feed feed = feeds.open(collector, calendar, before)) {
            List<Feed.File> listed = feed.list();
            Instant now = now();
            Map<String, Sighting> seen = sightings.note(
                    collector.id,
                    before,
                    listed,
                    now,
                    now.plusSeconds(collector.plan().settleSeconds()));
            if (collector.firstLook == null) {
                register.change(collector.id, stored -> stored.firstLook = now);
            }
            Look look = new Look(collector, feed, sightings, originals);
            List<Arrival> arrivals = look.arrivals(listed, seen, now);
            if (!arrivals.isEmpty()) {
                handover.take(new Handover.Parcel(collector, calendar, look.settings(), now, arrivals));
            }
            register.change(collector.id, stored -> succeeded(stored, calendar, start));
        } catch (IOException | InvalidValueException e) {
            Duration asked = e instanceof Downloads.Declined declined ? declined.retryAfter : Duration.ZERO;
            register.change(collector.id, stored -> failed(stored, calendar, start, causeOf(e), asked));
        } catch (RuntimeException e) {
            String cause = String.valueOf(ProblemReplies.refusalFor(e).getMessage());
            register.change(collector.id, stored -> failed(stored, calendar, start, cause, Duration.ZERO));
        }
    }

    private void succeeded(Collector collector, TradingCalendar calendar, Instant start) {
        Instant now = now();
        Plan plan = collector.plan();
        List<Sighting> open = sightings.open(collector.id);
        collector.failures = 0;
        collector.failingSince = null;
        collector.failure = null;
        LocalDate awaited = Timetable.awaited(calendar, collector.covered);
        // A file that was refused is the matter, and a second one for its day would say nothing new.
        boolean explained = open.stream()
                .anyMatch(file -> (file.isWaiting()
                                && file.waitingSince().plus(UNDER_WAY).isAfter(now))
                        || (file.problemAt() != null
                                && !plan.timetable().dayOf(file.problemAt()).isBefore(awaited)));
        if (!explained && plan.timetable().isOverdue(awaited, start)) {
            collector.missing = awaited;
        }
        Instant planned = plan.timetable().nextLook(calendar, collector.covered, plan.way() != Plan.Way.URL, start);
        collector.nextLook = open.stream()
                .map(Sighting::readyAt)
                .filter(Objects::nonNull)
                .reduce(planned, BinaryOperator.minBy(Comparator.naturalOrder()));
        end(collector, start, open.stream().noneMatch(Sighting::isWaiting));
    }

    private void failed(Collector collector, TradingCalendar calendar, Instant start, String cause, Duration asked) {
        if (collector.failures++ == 0) {
            LOG.warnf("The collector %s fails, and tries again: %s", collector.name, cause);
            collector.failingSince = start;
        }
        collector.failure = cause;
        LocalDate awaited = Timetable.awaited(calendar, collector.covered);
        if (collector.plan().timetable().isOverdue(awaited, start)) {
            collector.missing = awaited;
        }
        collector.nextLook = now().plus(BackOff.after(collector.failures, asked));
        end(collector, start, true);
    }

    /** A run that was asked for during this look gets a look of its own. */
    private static void end(Collector collector, Instant start, boolean finished) {
        collector.lookedAt = start;
        if (collector.runAskedAt != null && collector.runAskedAt.isAfter(start)) {
            collector.nextLook = start;
        } else if (finished) {
            collector.runAskedAt = null;
        }
    }

    private static String causeOf(Exception failure) {
        String cause = (failure instanceof UnknownHostException ? "The host has no address: " : "")
                + (failure instanceof FileSystemException ? "A file cannot be read: " : "")
                + failure.getMessage();
        return cause.substring(0, Math.min(cause.length(), LONGEST_FAILURE)).replaceAll("\\p{C}", " ");
    }

    /** As precise as the database keeps it. */
    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }
}
