package org.indexwerk.marketdata.collectors;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.formats.factsheet.Words;

/** Puts a collector into words, with what of it needs a person. */
final class CollectorViews {
    /** A source that is away for less than this calls nobody, unless a day becomes overdue. */
    private static final Duration PASSING_FAILURE = Duration.ofMinutes(5);

    private static final int FILES_SHOWN = 5;

    private CollectorViews() {}

    /** {@code open} are its files that wait or have a problem. */
    static CollectorView of(Collector collector, TradingCalendar calendar, List<Sighting> open, Instant now) {
        Plan plan = collector.plan();
        List<String> incomplete = open.stream()
                .filter(Sighting::isWaiting)
                .map(Sighting::name)
                .limit(FILES_SHOWN)
                .toList();
        List<CollectorView.Matter> matters = new ArrayList<>();
        if (!collector.paused) {
            missing(collector, calendar, incomplete, now).ifPresent(matters::add);
            matters.addAll(refused(collector, open));
            failing(collector, now).ifPresent(matters::add);
        }
        return new CollectorView(
                collector.name,
                plan.kind(),
                plan.source(),
                plan.timetable().words(),
                state(collector),
                collector.lookedAt,
                collector.paused ? null : collector.nextLook,
                collector.failure,
                plan.publicKey(),
                incomplete,
                collector.paused || plan.timetable().due() == null
                        ? null
                        : Timetable.awaited(calendar, collector.covered),
                matters);
    }

    private static String state(Collector collector) {
        if (collector.runAskedAt != null) {
            return CollectorView.RUNNING;
        }
        return collector.paused ? CollectorView.PAUSED : collector.failures > 0 ? "failing" : "active";
    }

    /** A source that has asked for a long wait gets no look at the due time, and its day is missing all the same. */
    private static Optional<CollectorView.Matter> missing(
            Collector collector, TradingCalendar calendar, List<String> incomplete, Instant now) {
        Plan plan = collector.plan();
        Timetable timetable = plan.timetable();
        LocalDate day = Timetable.awaited(calendar, collector.covered);
        if (!day.equals(collector.missing) && !(collector.failures > 0 && timetable.isOverdue(day, now))) {
            return Optional.empty();
        }
        return Optional.of(new CollectorView.Matter(
                CollectorView.Matter.MISSING,
                day.toString(),
                collector.name + " has no " + plan.kind() + " for " + Words.date(day),
                "They were due at " + timetable.due() + " " + timetable.zone() + " from " + plan.source() + "."
                        + (collector.newestValue == null
                                ? ""
                                : " Its newest values are of " + Words.date(collector.newestValue) + ".")
                        + (incomplete.isEmpty() ? "" : " Still being written: " + Words.list(incomplete) + ".")
                        + (collector.failure == null ? "" : " " + collector.failure)));
    }

    /** Those of one look are one matter, for a change of layout spoils hundreds of files at once. */
    private static List<CollectorView.Matter> refused(Collector collector, List<Sighting> open) {
        Map<Instant, List<Sighting>> byLook = open.stream()
                .filter(file -> file.problem() != null)
                .collect(Collectors.groupingBy(
                        file -> Objects.requireNonNull(file.problemAt()), TreeMap::new, Collectors.toList()));
        List<CollectorView.Matter> matters = new ArrayList<>();
        byLook.forEach((look, files) -> matters.add(new CollectorView.Matter(
                CollectorView.Matter.REFUSED,
                look.toString(),
                collector.name + " did not take " + files.get(0).name()
                        + (files.size() == 1
                                ? ""
                                : " and " + Words.count(files.size() - 1, "other file", "other files")),
                Objects.requireNonNull(files.get(0).problem()))));
        return matters;
    }

    private static Optional<CollectorView.Matter> failing(Collector collector, Instant now) {
        return Optional.ofNullable(collector.failingSince)
                .filter(since -> now.isAfter(since.plus(PASSING_FAILURE)))
                .map(since -> new CollectorView.Matter(
                        CollectorView.Matter.FAILING,
                        since.truncatedTo(ChronoUnit.SECONDS).toString(),
                        collector.name + " cannot read its source",
                        collector.failure + " It goes on trying "
                                + collector.plan().source() + "."));
    }
}
