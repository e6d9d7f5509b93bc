package org.indexwerk.cli.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.statistics.Statistic;

/**
 * The levels that a report carries.
 *
 * @param drawn the rows that it opens with
 */
record Curves(Map<Integer, Series> byRow, Set<Integer> drawn) {
    /** Twenty years take about 40 KB. */
    static final int MOST = 50;

    private static final int STEPS_DRAWN = 3;

    /** {@code days} is the place of its dates among those of the page, which most curves share. */
    private record Line(int days, List<Double> levels) {}

    /** Those that are drawn, those that the page singles out, and then the best. */
    static Curves of(Results results, Sweep sweep, List<Integer> chosen) {
        List<Integer> ranked = results.ranked(Statistic.SHARPE, Part.WHOLE).stream()
                .map(Row::number)
                .toList();
        Set<Integer> drawn = new LinkedHashSet<>(chosen.isEmpty() ? spread(results) : chosen);
        drawn.retainAll(ranked);
        Set<Integer> carried = new LinkedHashSet<>(drawn);
        Stream.of(
                        results.asDefined(),
                        results.best(Statistic.TOTAL_RETURN, Part.WHOLE),
                        results.best(Statistic.SHARPE, Part.BEFORE))
                .flatMap(Optional::stream)
                .forEach(row -> carried.add(row.number()));
        carried.addAll(ranked);
        Map<Integer, Series> byRow = new TreeMap<>();
        sweep.curves(carried.stream().limit(MOST).toList())
                .forEach(row -> byRow.put(
                        row.number(), Objects.requireNonNull(row.outcome()).levels()));
        return new Curves(byRow, drawn);
    }

    /** The index as defined, and rows from the highest return to the lowest. Of those that end alike, one is enough. */
    private static List<Integer> spread(Results results) {
        List<Row> ranked = results.ranked(Statistic.TOTAL_RETURN, Part.WHOLE);
        List<Row> rows = new ArrayList<>(results.asDefined().stream().toList());
        for (int step = 0; step <= STEPS_DRAWN && !ranked.isEmpty(); step++) {
            rows.add(ranked.get(step * (ranked.size() - 1) / STEPS_DRAWN));
        }
        Set<OptionalDouble> ends = new HashSet<>();
        rows.removeIf(row -> !ends.add(row.figure(Statistic.TOTAL_RETURN, Part.WHOLE)));
        return rows.stream().map(Row::number).toList();
    }

    /** For the page's script. The benchmark is row 0. */
    String json(Series benchmark) throws JsonProcessingException {
        Map<Integer, Series> all = new TreeMap<>(byRow);
        if (!benchmark.isEmpty()) {
            all.put(0, benchmark);
        }
        List<List<Integer>> dates = new ArrayList<>();
        Map<Integer, Line> lines = new TreeMap<>();
        all.forEach((row, series) -> {
            Integer[] days = new Integer[series.size()];
            Double[] levels = new Double[series.size()];
            Arrays.setAll(days, series::epochDayAt);
            Arrays.setAll(levels, series::valueAt);
            if (!dates.contains(List.of(days))) {
                dates.add(List.of(days));
            }
            lines.put(row, new Line(dates.indexOf(List.of(days)), List.of(levels)));
        });
        return new ObjectMapper().writeValueAsString(Map.of("dates", dates, "lines", lines));
    }
}
