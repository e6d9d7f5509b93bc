package org.indexwerk.cli.figures;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.engine.statistics.Drawdown;
import org.indexwerk.engine.statistics.Performance;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Returns;

/** Prints all figures of one index, or a line for each of several. */
public final class FigureText {

    private static final String INDENT = "  ";
    private static final String MONTHS = "year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec all";
    private static final int DRAWDOWNS = 5;

    private FigureText() {}

    public static void print(FigureSet set, PrintWriter out) {
        if (set.indices().size() == 1) {
            printOne(set.indices().get(0), set, out);
        } else if (!set.indices().isEmpty()) {
            printSeveral(set, out);
        }
    }

    private static void printSeveral(FigureSet set, PrintWriter out) {
        List<String> columns = new ArrayList<>(List.of("index", "from", "to"));
        set.statistics().forEach(statistic -> columns.add(statistic.column()));
        columns.add("note");
        TextTable table = new TextTable(columns);
        for (IndexFigures index : set.indices()) {
            Performance own = index.figures().performance();
            List<String> cells = new ArrayList<>(
                    List.of(index.id(), own.from().toString(), own.to().toString()));
            set.statistics()
                    .forEach(statistic -> cells.add(plain(FigureCard.text(statistic, statistic.of(index.figures())))));
            cells.add(own.isPartOfYear() ? "part of a year" : "");
            table.add(cells);
        }
        out.println();
        table.print(out, "");
        out.println("With one --index, its months, drawdowns and attribution are printed too.");
    }

    private static void printOne(IndexFigures index, FigureSet set, PrintWriter out) {
        FigureCard card = FigureCard.of(index, set);
        out.println();
        out.println(Terminal.printable(index.id() + ", " + card.terms()));
        TextTable statistics = new TextTable("Figure", "value");
        card.statistics().forEach(fact -> statistics.add(fact.term(), plain(fact.text())));
        print(statistics, out);

        TextTable months = new TextTable(MONTHS.split(" ", -1));
        for (Returns.MonthRow row : Returns.months(index.levels())) {
            List<String> cells = new ArrayList<>(List.of(row.year()));
            row.months().forEach(month -> cells.add(plain(month.text())));
            cells.add(plain(row.total().text()));
            months.add(cells);
        }
        print(months, out);
        out.println(INDENT + "† Part of a month or year.");

        TextTable falls = new TextTable("Drawdown", "peak", "trough", "recovery");
        for (Drawdown fall : Drawdown.deepest(index.levels(), DRAWDOWNS)) {
            falls.add(
                    plain(Figure.change(-fall.depth()).text()),
                    fall.peak().toString(),
                    fall.trough().toString(),
                    fall.recovery() == null ? "not yet" : fall.recovery().toString());
        }
        print(falls, out);

        for (FigureCard.Breakdown breakdown : card.breakdowns()) {
            TextTable table = new TextTable(breakdown.title(), "gave");
            breakdown
                    .lines()
                    .forEach(line -> table.add(line.name(), plain(line.figure().text())));
            table.add("In all", plain(breakdown.total().text()));
            print(table, out);
        }
    }

    private static void print(TextTable table, PrintWriter out) {
        out.println();
        table.print(out, INDENT);
    }

    /** A page's minus and dash as the sign that scripts read. */
    private static String plain(String figure) {
        return figure.replace('−', '-').replace('–', '-');
    }
}
