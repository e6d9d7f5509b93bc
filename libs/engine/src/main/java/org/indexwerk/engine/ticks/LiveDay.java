package org.indexwerk.engine.ticks;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.facts.TickSeries;

/** One local date of an index as instants, all in epoch nanoseconds and with both ends included. */
public record LiveDay(LocalDate date, long firstNanos, long lastNanos, List<Window> windows) {

    public record Window(long startNanos, long endNanos) {}

    /** The local date that holds {@code nanos}. It has no windows unless it is a calculation day. */
    public static LiveDay at(long nanos, Timeline timeline, CalculationDays days) {
        LocalDate date = LocalDate.ofInstant(
                TickSeries.instant(nanos), timeline.first().hours().zone());
        Hours hours = timeline.on(date).hours();
        List<Window> windows = new ArrayList<>();
        if (days.contains(date)) {
            for (Hours.Window window : hours.live()) {
                windows.add(new Window(nanos(date, window.start(), hours), nanos(date, window.end(), hours)));
            }
        }
        return new LiveDay(
                date,
                nanos(date, LocalTime.MIDNIGHT, hours),
                nanos(date.plusDays(1), LocalTime.MIDNIGHT, hours) - 1,
                windows);
    }

    public static long nanos(LocalDate date, LocalTime time, Hours hours) {
        return TickSeries.epochNanos(date.atTime(time).atZone(hours.zone()).toInstant());
    }

    public boolean hasTickOn(Tape tape) {
        return !Double.isNaN(tape.lastPrice(firstNanos, lastNanos));
    }
}
