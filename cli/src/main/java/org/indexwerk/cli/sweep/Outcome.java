package org.indexwerk.cli.sweep;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.engine.statistics.Statistic;

/**
 * The little that is kept of a row's run, since there are thousands.
 *
 * @param asDefined whether its settings are those of the book
 * @param figures of the parts that have a return
 * @param events how many it had of each kind
 * @param tickDays on how many dates it has intraday levels
 * @param levels empty, unless its curve was asked for
 */
record Outcome(
        LocalDate firstDate,
        LocalDate lastDate,
        BigDecimal lastLevel,
        int closes,
        boolean asDefined,
        Map<Part, Figures> figures,
        Map<Event.Kind, Integer> events,
        int tickDays,
        Series levels) {

    /** {@code result} must have a close. */
    static Outcome of(IndexResult result, boolean asDefined, Yardstick yardstick, boolean withLevels) {
        Series levels = Levels.of(result.comparableCloses());
        Map<Part, Figures> figures = new EnumMap<>(Part.class);
        for (Part part : yardstick.parts()) {
            Figures.of(levels, result.trading(), yardstick.termsOf(part))
                    .filter(found -> part == Part.WHOLE
                            || found.performance()
                                    .from()
                                    .isBefore(found.performance().to()))
                    .ifPresent(found -> figures.put(part, found));
        }
        Map<Event.Kind, Integer> events = new EnumMap<>(Event.Kind.class);
        result.events().forEach(event -> events.merge(event.kind(), 1, Integer::sum));
        Close last = result.closes().get(levels.size() - 1);
        return new Outcome(
                levels.dateAt(0),
                last.date(),
                result.published(last.date(), last.level()),
                levels.size(),
                asDefined,
                figures,
                events,
                tickDays(result.intraday(), result.definition().hours().zone()),
                withLevels ? levels : Series.EMPTY);
    }

    private static int tickDays(TickSeries intraday, ZoneId zone) {
        int days = 0;
        long nextDayNanos = Long.MIN_VALUE;
        for (int i = 0; i < intraday.size(); i++) {
            if (intraday.epochNanosAt(i) >= nextDayNanos) {
                LocalDate date = LocalDate.ofInstant(TickSeries.instant(intraday.epochNanosAt(i)), zone);
                nextDayNanos = TickSeries.epochNanos(
                        date.plusDays(1).atStartOfDay(zone).toInstant());
                days++;
            }
        }
        return days;
    }

    OptionalDouble figure(Statistic statistic, Part part) {
        Figures found = figures.get(part);
        OptionalDouble figure = found == null ? OptionalDouble.empty() : statistic.of(found);
        return figure.isPresent() && Double.isFinite(figure.getAsDouble()) ? figure : OptionalDouble.empty();
    }

    int count(Event.Kind kind) {
        return events.getOrDefault(kind, 0);
    }

    int warnings() {
        return events.keySet().stream()
                .filter(Event.Kind::isWarning)
                .mapToInt(this::count)
                .sum();
    }
}
