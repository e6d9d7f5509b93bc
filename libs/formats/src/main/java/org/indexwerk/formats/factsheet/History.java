package org.indexwerk.formats.factsheet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.jspecify.annotations.Nullable;

/**
 * What the charts draw of an index's closes, in columns, which are small once they are compressed.
 *
 * @param days epoch days
 * @param marks the days of each kind of mark
 * @param exposures in percent, with gaps; none unless the index is a volatility target
 */
public record History(
        List<Long> days,
        List<Double> levels,
        long backtestDays,
        Map<String, List<Long>> marks,
        List<@Nullable Double> exposures) {

    /** {@code exposures} are fractions, each of which holds until the next. */
    public static History of(
            List<Close> closes,
            List<Event> events,
            List<LocalDate> restated,
            NavigableMap<LocalDate, Double> exposures) {
        Map<String, List<Long>> marks = new TreeMap<>();
        for (Event.Kind kind : List.of(Event.Kind.RESET, Event.Kind.REBALANCE)) {
            marks.put(
                    kind.label(),
                    days(events.stream()
                            .filter(event -> event.kind() == kind)
                            .map(Event::date)
                            .distinct()));
        }
        marks.put("restatement", days(restated.stream()));
        List<@Nullable Double> percents = new ArrayList<>();
        for (Close close : exposures.isEmpty() ? List.<Close>of() : closes) {
            Map.Entry<LocalDate, Double> day = exposures.floorEntry(close.date());
            percents.add(day == null ? null : Numbers.round(day.getValue() * 100, 1));
        }
        return new History(
                days(closes.stream().map(Close::date)),
                closes.stream().map(Close::level).toList(),
                closes.stream()
                        .filter(close -> close.status() == Close.Status.BACKTEST)
                        .count(),
                marks,
                percents);
    }

    private static List<Long> days(Stream<LocalDate> dates) {
        return dates.map(LocalDate::toEpochDay).toList();
    }
}
