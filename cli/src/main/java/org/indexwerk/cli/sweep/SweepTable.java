package org.indexwerk.cli.sweep;

import static org.indexwerk.formats.results.ResultTable.Type.COUNT;
import static org.indexwerk.formats.results.ResultTable.Type.DATE;
import static org.indexwerk.formats.results.ResultTable.Type.NUMBER;
import static org.indexwerk.formats.results.ResultTable.Type.TEXT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.statistics.Statistic;
import org.indexwerk.formats.results.ResultTable;
import org.jspecify.annotations.Nullable;

/** sweep.csv: a row a combination. */
final class SweepTable {
    /** With a zero in front it is an id, such as 0700. */
    private static final String PLAIN_NUMBER = "-?(0|[1-9]\\d{0,14})(\\.\\d{1,14})?";

    private record Column(String name, ResultTable.Type type, Function<Row, @Nullable Object> cell) {}

    private SweepTable() {}

    static ResultTable of(Results results) {
        List<Column> columns = columns(results);
        return new ResultTable(
                "sweep",
                columns.stream()
                        .map(column -> new ResultTable.Column(column.name(), column.type()))
                        .toList(),
                sink -> results.rows()
                        .forEach(row -> sink.row(columns.stream()
                                .map(column -> column.cell().apply(row))
                                .toArray())));
    }

    private static List<Column> columns(Results results) {
        List<Column> columns = new ArrayList<>();
        for (int axis = 0; axis < results.grid().axes().size(); axis++) {
            columns.add(ofAxis(results.grid(), axis));
        }
        columns.add(ofOutcome("last_level", NUMBER, Outcome::lastLevel));
        for (Statistic statistic : results.yardstick().statistics()) {
            for (Part part : results.yardstick().parts()) {
                columns.add(new Column(statistic.column() + part.suffix, NUMBER, row -> {
                    OptionalDouble figure = row.figure(statistic, part);
                    return figure.isPresent() ? figure.getAsDouble() : null;
                }));
            }
        }
        columns.add(ofOutcome("first_date", DATE, Outcome::firstDate));
        columns.add(ofOutcome("last_date", DATE, Outcome::lastDate));
        columns.add(ofOutcome("resets", COUNT, outcome -> outcome.count(Event.Kind.RESET)));
        columns.add(ofOutcome("warnings", COUNT, Outcome::warnings));
        columns.add(new Column("row", COUNT, Row::number));
        columns.add(new Column("failure", TEXT, row -> row.outcome() == null ? row.failure() : null));
        return columns;
    }

    private static Column ofAxis(Grid grid, int position) {
        Axis axis = grid.axes().get(position);
        Function<Row, String> label = row -> grid.labels(row.number()).get(position);
        return axis.values().stream().allMatch(value -> value.label().matches(PLAIN_NUMBER))
                ? new Column(axis.key(), NUMBER, row -> new BigDecimal(label.apply(row)))
                : new Column(axis.key(), TEXT, label::apply);
    }

    private static Column ofOutcome(String name, ResultTable.Type type, Function<Outcome, Object> cell) {
        return new Column(name, type, row -> row.outcome() == null ? null : cell.apply(row.outcome()));
    }
}
