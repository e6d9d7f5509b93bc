package org.indexwerk.cli.sweep;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Statistic;
import org.jspecify.annotations.Nullable;

/**
 * How every row is measured.
 *
 * @param split the last close on or before it ends one part, and starts the other
 */
record Yardstick(Figures.Terms terms, @Nullable LocalDate split) {
    List<Part> parts() {
        return split == null ? List.of(Part.WHOLE) : List.of(Part.values());
    }

    Figures.Terms termsOf(Part part) {
        if (split == null || part == Part.WHOLE) {
            return terms;
        }
        return part == Part.BEFORE ? terms.between(terms.from(), split) : terms.between(split, terms.to());
    }

    List<Statistic> statistics() {
        return Arrays.stream(Statistic.values())
                .filter(statistic ->
                        !statistic.needsBenchmark() || !terms.benchmark().isEmpty())
                .toList();
    }
}
