package org.indexwerk.engine.parts;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Calculation;

/** Raises the doubts about loaded ticks. Live ones are not looked at here: they have passed market-data's band. */
public final class TickChecks {
    private TickChecks() {}

    /**
     * Checks the ticks that are stamped after {@code afterNanos} and up to {@code throughNanos}.
     *
     * @param sinceNanos the last tick from this instant up to {@code afterNanos} is used too
     * @param price the price before all of them, after the day's actions
     */
    public static void check(
            Calculation calculation,
            String id,
            Bounds bounds,
            LocalDate date,
            double price,
            long sinceNanos,
            long afterNanos,
            long throughNanos) {
        TickSeries ticks = calculation.market().facts().ticks().getOrDefault(id, TickSeries.EMPTY);
        int earliest = ticks.ceiling(sinceNanos);
        int first = Math.max(earliest, ticks.ceiling(afterNanos + 1) - 1);
        double before = price;
        // A price that has moved far in small steps before the window is no step.
        if (first > earliest
                && bounds.isStep(price, ticks.priceAt(first))
                && cameInSmallSteps(ticks, earliest, first, price, bounds)) {
            before = ticks.priceAt(first - 1);
        }
        for (int i = first; i < ticks.size() && ticks.epochNanosAt(i) <= throughNanos; i++) {
            double tick = ticks.priceAt(i);
            if (bounds.isStep(before, tick)) {
                calculation.doubt(Doubt.of(
                        DoubtKind.TICK_STEP,
                        id,
                        date,
                        "A tick of " + id + " went from " + text(before) + " to " + text(tick) + " on " + date + ", at "
                                + TickSeries.instant(ticks.epochNanosAt(i))
                                + ". Look for a bad print, another unit, or a missing split.",
                        List.of(FactRef.tick(id, i))));
                // One confirmation settles all ticks of the day.
                return;
            }
            before = tick;
        }
    }

    private static boolean cameInSmallSteps(TickSeries ticks, int from, int end, double price, Bounds bounds) {
        double before = price;
        for (int i = from; i < end; i++) {
            if (!bounds.isStep(before, ticks.priceAt(i))) {
                before = ticks.priceAt(i);
            }
        }
        return before == ticks.priceAt(end - 1);
    }
}
