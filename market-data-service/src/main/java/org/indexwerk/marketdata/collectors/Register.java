package org.indexwerk.marketdata.collectors;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.marketdata.api.JsonText;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.jspecify.annotations.Nullable;

/** The collectors, and what people do to them. */
@ApplicationScoped
class Register {
    private static final int MOST_COLLECTORS = 500;

    private final Logins logins;
    private final Sightings sightings;
    private final Journal journal;
    private final Acts acts;
    private final Sql sql;
    private final Clock clock;

    Register(Logins logins, Sightings sightings, Journal journal, Acts acts, Sql sql, Clock clock) {
        this.logins = logins;
        this.sightings = sightings;
        this.journal = journal;
        this.acts = acts;
        this.sql = sql;
        this.clock = clock;
    }

    List<Collector> all() {
        return Entities.call(() -> Collector.list("order by name"));
    }

    Collector named(String name) {
        return Entities.call(() -> Collector.<Collector>find("name", name).firstResultOptional())
                .orElseThrow(() -> unknown(name));
    }

    /** The ids of those that should look now. A run is made also by one that is paused. */
    List<Long> due(Instant now) {
        return sql.list(
                "select id from collector where next_look <= ? and (not paused or run_asked_at is not null) order by next_look",
                row -> row.getLong(1),
                now);
    }

    Optional<Collector> ifDue(long id, Instant now) {
        return due(now).contains(id) ? Entities.call(() -> Collector.findByIdOptional(id)) : Optional.empty();
    }

    /** Weekdays stand in for a calendar that a correction has withdrawn since. */
    TradingCalendar calendarOf(Collector collector) {
        String name = collector.plan().timetable().calendar();
        return name == null
                ? TradingCalendar.WEEKDAYS
                : journal.known().facts().calendars().find(name).orElse(TradingCalendar.WEEKDAYS);
    }

    /** Changes one under its row's lock, unless it has been removed. */
    void change(long id, Consumer<Collector> change) {
        Entities.run(() -> Collector.<Collector>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE)
                .ifPresent(change));
    }

    Collector add(Planning.Planned planned, String who) {
        Collector collector = new Collector();
        Plan plan = planned.plan();
        collector.name = planned.name();
        collector.plan = JsonText.of(plan);
        collector.sealed = planned.secrets() == null ? null : logins.seal(planned.name(), planned.secrets());
        collector.addedBy = who;
        collector.addedAt = now();
        collector.covered = plan.timetable().dayOf(collector.addedAt).minusDays(1);
        collector.nextLook = plan.timetable().firstLook(calendarOf(collector), collector.addedAt);
        Entities.run(() -> {
            sql.update("lock table collector in share row exclusive mode");
            if (Collector.count("name", collector.name) > 0) {
                throw new Refusal(
                        409, "There is a collector " + collector.name + " already. Remove it, or take another name.");
            }
            if (Collector.count() >= MOST_COLLECTORS) {
                throw new Refusal(
                        409, "There are " + MOST_COLLECTORS + " collectors, the most there may be. Remove one.");
            }
            collector.persist();
            acts.record(
                    who,
                    "collector.add",
                    collector.name,
                    null,
                    "It takes " + plan.kind() + " from " + plan.source() + ", "
                            + plan.timetable().words() + ".");
        });
        return collector;
    }

    /** It looks at once, and tries the refused files again. */
    Collector run(String name, String who) {
        return act(name, who, "run", null, collector -> {
            collector.runAskedAt = now();
            collector.nextLook = collector.runAskedAt;
            sightings.retryRefused(collector.id, collector.runAskedAt);
            return "Asked for a look at once.";
        });
    }

    Collector pause(String name, String who, boolean paused) {
        return act(name, who, paused ? "pause" : "resume", null, collector -> {
            collector.paused = paused;
            collector.runAskedAt = null;
            return paused ? "Paused it." : "Resumed it.";
        });
    }

    /** Ends the matters of its refused files and of the days that are overdue. */
    Collector dismiss(String name, String who, String reason) {
        TradingCalendar calendar = calendarOf(named(name));
        return act(name, who, "dismiss", reason, collector -> {
            Timetable timetable = collector.plan().timetable();
            List<String> ended = new ArrayList<>();
            sightings.open(collector.id).stream()
                    .filter(file -> file.problem() != null)
                    .forEach(file -> ended.add(file.name()));
            sightings.dismiss(collector.id);
            LocalDate day = Timetable.awaited(calendar, collector.covered);
            while (timetable.isOverdue(day, now())) {
                ended.add(day.toString());
                collector.cover(day);
                day = Timetable.awaited(calendar, day);
            }
            if (ended.isEmpty()) {
                throw new Refusal(409, name + " has no refused file and no missing day, so nothing was changed.");
            }
            return "Does without " + String.join(", ", ended) + ".";
        });
    }

    void remove(String name, String who) {
        act(name, who, "remove", null, collector -> {
            collector.delete();
            return "Removed it. Its files stay on record.";
        });
    }

    /** {@code change} returns what it did, for the records. */
    private Collector act(
            String name, String who, String verb, @Nullable String reason, Function<Collector, String> change) {
        return Entities.call(() -> {
            Collector collector = Collector.<Collector>find("name", name)
                    .withLock(LockModeType.PESSIMISTIC_WRITE)
                    .firstResultOptional()
                    .orElseThrow(() -> unknown(name));
            acts.record(who, "collector." + verb, name, reason, change.apply(collector));
            return collector;
        });
    }

    private static Refusal unknown(String name) {
        return new Refusal(404, "There is no collector " + name + ". 'indexwerk collector list' shows them.");
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }
}
