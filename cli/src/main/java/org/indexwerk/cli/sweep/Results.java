package org.indexwerk.cli.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.statistics.Statistic;

/** All rows of a sweep, in the order of their numbers. */
record Results(Variations variations, Yardstick yardstick, List<Row> rows) {
    Grid grid() {
        return variations.grid();
    }

    Stream<Outcome> outcomes() {
        return rows.stream().map(Row::outcome).filter(Objects::nonNull);
    }

    /** Those that were calculated, the highest first. */
    List<Row> ranked(Statistic statistic, Part part) {
        return rows.stream()
                .filter(row -> row.outcome() != null)
                .sorted(Comparator.comparingDouble(
                        row -> -row.figure(statistic, part).orElse(Double.NEGATIVE_INFINITY)))
                .toList();
    }

    Optional<Row> best(Statistic statistic, Part part) {
        return ranked(statistic, part).stream().findFirst().filter(row -> row.figure(statistic, part)
                .isPresent());
    }

    /** The row that has the book's own settings. */
    Optional<Row> asDefined() {
        return rows.stream()
                .filter(row -> row.outcome() != null && row.outcome().asDefined())
                .findFirst();
    }

    /** The numbers of the rows that failed, by their reason. */
    Map<String, List<Integer>> failures() {
        Map<String, List<Integer>> failures = new LinkedHashMap<>();
        rows.stream().filter(row -> row.outcome() == null).forEach(row -> failures.computeIfAbsent(
                        row.failure(), why -> new ArrayList<>())
                .add(row.number()));
        return failures;
    }
}
