package org.indexwerk.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Rows in aligned columns. A column of numbers is aligned to the right. */
public final class TextTable {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9.,]*%?†?|-|");

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... columns) {
        this(List.of(columns));
    }

    public TextTable(List<String> columns) {
        add(columns);
    }

    public void add(String... cells) {
        add(List.of(cells));
    }

    /** Adds a row, with one cell a column. */
    public void add(List<String> cells) {
        rows.add(cells.stream().map(Terminal::printable).toList());
    }

    public void print(PrintWriter out, String indent) {
        int[] widths = new int[rows.get(0).size()];
        boolean[] textual = new boolean[widths.length];
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < widths.length; column++) {
                String cell = rows.get(row).get(column);
                widths[column] = Math.max(widths[column], cell.length());
                textual[column] |= row > 0 && !NUMBER.matcher(cell).matches();
            }
        }
        for (List<String> cells : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int column = 0; column < widths.length; column++) {
                String cell = cells.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(textual[column] ? cell : padding)
                        .append(textual[column] ? padding : cell)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
