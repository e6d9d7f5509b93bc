package org.indexwerk.engine.decisions;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.jspecify.annotations.Nullable;

/** The days on which an index is calculated, and the business days by which its reviews are counted. */
public final class CalculationDays {
    private static final int LONGEST_GAP_DAYS = 3660;

    private final List<Stretch> stretches;
    private final List<Timeline.Pause> pauses;

    /** The calendars of one version of the definition. */
    private record Stretch(LocalDate from, List<TradingCalendar> calendars) {}

    private CalculationDays(List<Stretch> stretches, List<Timeline.Pause> pauses) {
        this.stretches = stretches;
        this.pauses = pauses;
    }

    /** Under all versions of a definition, given the first. {@code definitions}, by id, are needed for inner indices. */
    public static CalculationDays of(
            IndexDefinition definition, Facts facts, Map<String, IndexDefinition> definitions) {
        return of(definition, facts, definitions, List.of());
    }

    private static CalculationDays of(
            IndexDefinition definition, Facts facts, Map<String, IndexDefinition> definitions, List<String> outer) {
        List<String> path = new ArrayList<>(outer);
        path.add(definition.id());
        if (outer.contains(definition.id())) {
            throw cycle(path);
        }
        Timeline timeline = Timeline.of(definition, facts);
        List<Stretch> stretches = new ArrayList<>();
        List<Timeline.Pause> pauses = timeline.pauses();
        LocalDate last = timeline.termination().map(Decision::effective).orElse(Timeline.NEVER);
        for (Timeline.Version version : timeline.versions()) {
            CalendarChoice choice = version.definition().calendar();
            Collection<TradingCalendar> calendars = new LinkedHashSet<>();
            if (choice instanceof CalendarChoice.Named named) {
                named.names().forEach(name -> calendars.add(facts.calendar(name)));
            } else if (choice instanceof CalendarChoice.Weekdays) {
                calendars.add(TradingCalendar.WEEKDAYS);
            } else {
                for (String input : version.definition().namedInputs()) {
                    IndexDefinition inner = definitions.get(input);
                    if (inner == null) {
                        calendars.add(exchangeOf(input, facts));
                    } else {
                        CalculationDays days = of(inner, facts, definitions, path);
                        calendars.add(TradingCalendar.ofOpenDays(input, days::isScheduled));
                        days.pausesWithin(
                                version.from(), Collections.min(List.of(timeline.endOf(version), last)), pauses);
                    }
                }
            }
            stretches.add(new Stretch(version.from(), List.copyOf(calendars)));
        }
        return new CalculationDays(stretches, List.copyOf(pauses));
    }

    private void pausesWithin(LocalDate from, LocalDate end, List<Timeline.Pause> found) {
        for (Timeline.Pause pause : pauses) {
            LocalDate first = Collections.max(List.of(from, pause.from()));
            LocalDate free = Collections.min(List.of(end, pause.end()));
            if (first.isBefore(free)) {
                found.add(new Timeline.Pause(pause.decision(), first, free));
            }
        }
    }

    /** The error for indices that feed each other. {@code path} ends with the id that it meets a second time. */
    public static CalculationException cycle(List<String> path) {
        List<String> ring = path.subList(path.indexOf(path.get(path.size() - 1)), path.size());
        return new CalculationException("These indices form a cycle, each an input of the one before: "
                + String.join(", ", ring) + ". Change one of their inputs.");
    }

    private static TradingCalendar exchangeOf(String instrument, Facts facts) {
        List<@Nullable String> exchanges = new ArrayList<>();
        facts.instruments().getOrDefault(instrument, List.of()).forEach(row -> exchanges.add(row.exchange()));
        if (new HashSet<>(exchanges).size() <= 1) {
            return facts.calendar(facts.instrument(instrument, LocalDate.MAX).exchange());
        }
        return TradingCalendar.ofOpenDays(instrument, date -> facts.calendar(
                        facts.instrument(instrument, date).exchange())
                .isOpen(date));
    }

    public List<TradingCalendar> calendars() {
        return stretches.size() == 1
                ? stretches.get(0).calendars()
                : stretches.stream()
                        .flatMap(stretch -> stretch.calendars().stream())
                        .distinct()
                        .toList();
    }

    /** How the index trades when it is the input of another. */
    public TradingCalendar asCalendar(String name) {
        return TradingCalendar.ofOpenDays(name, this::contains);
    }

    /** Whether all of its calendars are open, and it is not suspended. */
    public boolean contains(LocalDate date) {
        return pauseOn(date) == null && isScheduled(date);
    }

    /** Its suspensions, and those of the indices whose calendar it follows. */
    public List<Timeline.Pause> pauses() {
        return pauses;
    }

    /** Whether only a suspension keeps it from being a calculation day. */
    public boolean isSuspended(LocalDate date) {
        return pauseOn(date) != null && isScheduled(date);
    }

    private Timeline.@Nullable Pause pauseOn(LocalDate date) {
        for (int i = 0; i < pauses.size(); i++) {
            if (pauses.get(i).covers(date)) {
                return pauses.get(i);
            }
        }
        return null;
    }

    private List<TradingCalendar> calendarsOn(LocalDate date) {
        int i = stretches.size() - 1;
        while (i > 0 && stretches.get(i).from().isAfter(date)) {
            i--;
        }
        return stretches.get(i).calendars();
    }

    private boolean isScheduled(LocalDate date) {
        for (TradingCalendar calendar : calendarsOn(date)) {
            if (!calendar.isOpen(date)) {
                return false;
            }
        }
        return true;
    }

    /** Whether at least one of its calendars is open, on whichever day of the week. */
    public boolean isBusinessDay(LocalDate date) {
        for (TradingCalendar calendar : calendarsOn(date)) {
            if (calendar.isOpen(date)) {
                return true;
            }
        }
        return false;
    }

    /** The first calculation day after {@code date}, or {@link Timeline#NEVER} if a suspension without an end comes first. */
    public LocalDate after(LocalDate date) {
        LocalDate day = step(date, 1, this::isScheduled);
        for (Timeline.Pause pause = pauseOn(day); pause != null; pause = pauseOn(day)) {
            if (pause.end().equals(Timeline.NEVER)) {
                return Timeline.NEVER;
            }
            day = step(pause.end().minusDays(1), 1, this::isScheduled);
        }
        return day;
    }

    /** The calculation day {@code count} before {@code date}, which is itself the answer for 0. */
    public LocalDate before(LocalDate date, int count) {
        LocalDate day = date;
        for (int i = 0; i < count; i++) {
            Timeline.Pause pause = pauseOn(day.minusDays(1));
            do {
                day = step(pause == null ? day : pause.from(), -1, this::isScheduled);
                pause = pauseOn(day);
            } while (pause != null);
        }
        return day;
    }

    /** The day {@code count} before {@code date}, counting only those that pass {@code counts}. */
    public static LocalDate countBack(LocalDate date, int count, Predicate<LocalDate> counts) {
        LocalDate day = date;
        for (int i = 0; i < count; i++) {
            day = step(day, -1, counts);
        }
        return day;
    }

    /** The next day in that direction, 1 or -1, that passes {@code counts}. */
    public static LocalDate step(LocalDate date, int direction, Predicate<LocalDate> counts) {
        for (long gap = 1; gap <= LONGEST_GAP_DAYS; gap++) {
            LocalDate day = date.plusDays(direction * gap);
            if (counts.test(day)) {
                return day;
            }
        }
        throw new CalculationException("The calendar has no open day within ten years of " + date + ". Correct it.");
    }
}
