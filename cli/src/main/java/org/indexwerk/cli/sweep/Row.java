package org.indexwerk.cli.sweep;

import java.util.OptionalDouble;
import org.indexwerk.engine.statistics.Statistic;
import org.jspecify.annotations.Nullable;

/**
 * What one combination came to.
 *
 * @param outcome none unless it was calculated to its end
 * @param failure why not, or empty
 * @param isDefinition whether its settings make a definition at all
 */
record Row(int number, @Nullable Outcome outcome, String failure, boolean isDefinition) {
    static Row of(int number, Outcome outcome) {
        return new Row(number, outcome, "", true);
    }

    static Row failed(int number, String why) {
        return new Row(number, null, why, true);
    }

    OptionalDouble figure(Statistic statistic, Part part) {
        return outcome == null ? OptionalDouble.empty() : outcome.figure(statistic, part);
    }
}
