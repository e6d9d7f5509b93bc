package org.indexwerk.indexcalc.preview;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.formats.results.BasisPoints;
import org.jspecify.annotations.Nullable;

/** Collects the days on which the closes of a trial differ from the published ones. */
final class Differences {
    /** Bounds the reply. Beyond it, each further index lists only its first few days. */
    private static final int LISTED_IN_ALL = 50_000;

    private static final int LISTED_AT_LEAST = 5;

    private final Map<String, Preview.Index> byId = new TreeMap<>();
    private int listed;

    void add(Timeline timeline, List<Close> published, List<Close> tried, @Nullable String failure) {
        IndexDefinition index = timeline.first();
        Map<LocalDate, Close> before = byDate(published);
        Map<LocalDate, Close> after = byDate(tried);
        SortedSet<LocalDate> dates = new TreeSet<>(before.keySet());
        dates.addAll(after.keySet());
        List<Preview.Day> days = dates.stream()
                .flatMap(date -> day(timeline.on(date), date, before.get(date), after.get(date)).stream())
                .toList();
        if (days.isEmpty() && failure == null) {
            return;
        }
        int added = (int) days.stream().filter(day -> day.before() == null).count();
        int withdrawn = (int) days.stream().filter(day -> day.after() == null).count();
        int shown = Math.min(days.size(), Math.max(LISTED_AT_LEAST, LISTED_IN_ALL - listed));
        listed += shown;
        byId.put(
                index.id(),
                new Preview.Index(
                        index.id(),
                        days.isEmpty() ? null : days.get(0).date(),
                        days.isEmpty() ? null : days.get(days.size() - 1).date(),
                        days.size() - added - withdrawn,
                        withdrawn,
                        added,
                        days.stream()
                                .flatMap(day -> Optional.ofNullable(day.basisPoints()).stream())
                                .max(Comparator.comparingDouble(Math::abs))
                                .orElse(0.0),
                        failure,
                        days.subList(0, shown)));
    }

    List<Preview.Index> byId() {
        return List.copyOf(byId.values());
    }

    private static Optional<Preview.Day> day(
            IndexDefinition index, LocalDate date, @Nullable Close before, @Nullable Close after) {
        if (before != null && after != null && before.level() == after.level() && before.status() == after.status()) {
            return Optional.empty();
        }
        return Optional.of(new Preview.Day(
                date,
                before == null ? null : Numbers.decimal(before.unrounded(), index.decimals()),
                after == null ? null : Numbers.decimal(after.unrounded(), index.decimals()),
                before == null || after == null ? null : BasisPoints.between(before.level(), after.level())));
    }

    private static Map<LocalDate, Close> byDate(List<Close> closes) {
        return closes.stream().collect(Collectors.toMap(Close::date, close -> close));
    }
}
