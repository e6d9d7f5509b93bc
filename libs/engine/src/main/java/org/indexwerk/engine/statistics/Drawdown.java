package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.indexwerk.engine.facts.Series;
import org.jspecify.annotations.Nullable;

/**
 * A fall from a peak to a later trough. From 200 to 150 is a depth of 0.25.
 *
 * @param peak the last close at that height before the fall
 * @param recovery the first close that is back at the peak's level, if one is
 */
public record Drawdown(
        double depth,
        LocalDate peak,
        LocalDate trough,
        @Nullable LocalDate recovery) {

    /** The deepest first, and of equal ones the earlier. No two overlap. */
    public static List<Drawdown> deepest(Series levels, int count) {
        List<Drawdown> falls = new ArrayList<>();
        int peak = 0;
        int trough = 0;
        for (int i = 1; i < levels.size(); i++) {
            if (levels.valueAt(i) >= levels.valueAt(peak)) {
                if (trough > peak) {
                    falls.add(of(levels, peak, trough, levels.dateAt(i)));
                }
                peak = i;
                trough = i;
            } else if (levels.valueAt(i) < levels.valueAt(trough)) {
                trough = i;
            }
        }
        if (trough > peak) {
            falls.add(of(levels, peak, trough, null));
        }
        falls.sort(Comparator.comparingDouble(fall -> -fall.depth()));
        return List.copyOf(falls.subList(0, Math.min(count, falls.size())));
    }

    private static Drawdown of(Series levels, int peak, int trough, @Nullable LocalDate recovery) {
        return new Drawdown(
                1 - levels.valueAt(trough) / levels.valueAt(peak),
                levels.dateAt(peak),
                levels.dateAt(trough),
                recovery);
    }
}
