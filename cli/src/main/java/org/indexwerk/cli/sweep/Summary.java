package org.indexwerk.cli.sweep;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.Wording;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.statistics.Statistic;

/** As much of a sweep as fits on a screen. */
final class Summary {
    private static final int MOST_ROWS = 30;
    private static final int MOST_REASONS = 5;
    private static final int MOST_NUMBERS = 6;

    private record Column(String title, Statistic statistic, Part part) {}

    private Summary() {}

    static void print(Results results, PrintWriter out) {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("return", Statistic.TOTAL_RETURN, Part.WHOLE),
                new Column("yearly", Statistic.YEARLY_RETURN, Part.WHOLE),
                new Column("volatility", Statistic.VOLATILITY, Part.WHOLE),
                new Column("drawdown", Statistic.MAX_DRAWDOWN, Part.WHOLE),
                new Column("tracking", Statistic.TRACKING_ERROR, Part.WHOLE),
                new Column("sharpe", Statistic.SHARPE, Part.WHOLE),
                new Column("before", Statistic.SHARPE, Part.BEFORE),
                new Column("after", Statistic.SHARPE, Part.AFTER)));
        columns.removeIf(column -> !results.yardstick().parts().contains(column.part())
                || !results.yardstick().statistics().contains(column.statistic()));
        List<String> titles = new ArrayList<>(List.of("row"));
        results.grid().axes().forEach(axis -> titles.add(axis.key()));
        titles.add("level");
        columns.forEach(column -> titles.add(column.title()));
        titles.add("warnings");
        TextTable table = new TextTable(titles);
        List<Row> calculated =
                results.rows().stream().filter(row -> row.outcome() != null).toList();
        boolean fits = calculated.size() <= MOST_ROWS;
        for (Row row :
                fits ? calculated : results.ranked(Statistic.SHARPE, Part.WHOLE).subList(0, MOST_ROWS)) {
            Outcome outcome = Objects.requireNonNull(row.outcome());
            List<String> cells = new ArrayList<>(List.of(Integer.toString(row.number())));
            cells.addAll(results.grid().labels(row.number()));
            cells.add(outcome.lastLevel().toPlainString());
            columns.forEach(
                    column -> cells.add(text(column.statistic(), row.figure(column.statistic(), column.part()))));
            cells.add(Integer.toString(outcome.warnings()));
            table.add(cells);
        }
        if (!calculated.isEmpty()) {
            table.print(out, "");
        }
        if (!fits) {
            out.println("These are the " + MOST_ROWS + " of " + calculated.size() + " with the highest Sharpe ratio.");
        }
    }

    private static String text(Statistic statistic, OptionalDouble figure) {
        if (figure.isEmpty()) {
            return "-";
        }
        return statistic.isRatio()
                ? Numbers.decimal(figure.getAsDouble(), 2).toPlainString()
                : Numbers.decimal(figure.getAsDouble() * 100, 1).toPlainString() + "%";
    }

    static void printFailures(Results results, PrintWriter err) {
        Map<String, List<Integer>> failures = results.failures();
        if (failures.isEmpty()) {
            return;
        }
        err.println(failures.values().stream().mapToInt(List::size).sum() + " of "
                + Wording.count(results.rows().size(), "combination") + " failed:");
        failures.entrySet().stream().limit(MOST_REASONS).forEach(failure -> {
            List<Integer> rows = failure.getValue();
            String which = rows.size() == 1
                    ? "row " + rows.get(0) + " (" + results.grid().settings(rows.get(0)) + ")"
                    : "rows " + Wording.firstOf(rows, MOST_NUMBERS);
            err.println(Terminal.printable("  " + which + ": " + failure.getKey()));
        });
        if (failures.size() > MOST_REASONS) {
            err.println("  and for " + Wording.count(failures.size() - MOST_REASONS, "more reason")
                    + ", which --out writes.");
        }
    }
}
