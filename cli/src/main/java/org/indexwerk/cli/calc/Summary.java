package org.indexwerk.cli.calc;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.indexwerk.cli.TextTable;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Drawdown;
import org.indexwerk.engine.statistics.Performance;

/** A line an index: its dates, its last level, and how it has done. */
final class Summary {
    private static final String NONE = "-";

    private Summary() {}

    static void print(List<IndexResult> results, PrintWriter out) {
        TextTable table =
                new TextTable("index", "from", "to", "level", "yearly", "volatility", "drawdown", "warnings", "note");
        for (IndexResult result : results) {
            List<String> cells = new ArrayList<>();
            cells.add(result.definition().id());
            cells.addAll(levels(result));
            cells.addAll(figures(result.comparableCloses()));
            cells.add(Integer.toString(Warnings.count(result)));
            cells.add(note(result));
            table.add(cells);
        }
        table.print(out, "");
    }

    private static List<String> levels(IndexResult result) {
        List<Close> closes = result.closes();
        if (closes.isEmpty()) {
            return List.of(NONE, NONE, NONE);
        }
        Close last = closes.get(closes.size() - 1);
        return List.of(
                closes.get(0).date().toString(),
                last.date().toString(),
                result.published(last.date(), last.level()).toPlainString());
    }

    private static List<String> figures(List<Close> closes) {
        Performance performance = Performance.of(closes).orElse(null);
        if (performance == null) {
            return List.of(NONE, NONE, NONE);
        }
        Drawdown largest = performance.largestDrawdown();
        return List.of(
                percent(performance.yearlyReturn()),
                percent(performance.volatility()),
                percent(OptionalDouble.of(-largest.depth())));
    }

    private static String percent(OptionalDouble fraction) {
        return fraction.isPresent() && Double.isFinite(fraction.getAsDouble())
                ? Numbers.decimal(fraction.getAsDouble() * 100, 1).toPlainString() + "%"
                : NONE;
    }

    private static String note(IndexResult result) {
        StringJoiner note = new StringJoiner(", ");
        if (result.failure() != null) {
            note.add("FAILED on " + result.failure().date());
        } else if (result.closes().isEmpty()) {
            note.add("starts on " + result.definition().firstDate());
        }
        LocalDate lastBacktestDay = null;
        for (Close close : result.closes()) {
            if (close.status() == Close.Status.BACKTEST) {
                lastBacktestDay = close.date();
            } else if (close.status() == Close.Status.TERMINATED) {
                note.add("terminated");
            }
        }
        result.timeline().pauses().stream()
                .filter(pause -> pause.end().equals(Timeline.NEVER))
                .forEach(pause -> note.add("suspended from " + pause.from()));
        if (lastBacktestDay != null) {
            note.add("backtest to " + lastBacktestDay);
        }
        return note.toString();
    }
}
