package org.indexwerk.formats.contents;

import java.util.Arrays;
import org.indexwerk.formats.table.Heap;
import org.indexwerk.formats.table.NumberColumn;
import org.indexwerk.formats.table.Table;

/** Some rows of a table in the order of their dates. Series without gaps share its arrays. */
public final class RowsByDate {
    public final int[] rows;
    public final int[] days;
    public final int[] lines;

    /** Whether these are all the table's rows, in its own order. */
    private final boolean whole;

    /** Takes {@code rows} over. Those without a date come first, and those of one date keep their order. */
    public RowsByDate(int[] rows, int[] daysByRow, Table table) {
        Heap.reserve(16L * rows.length);
        this.rows = rows;
        boolean ascending = true;
        for (int i = 1; i < rows.length && ascending; i++) {
            ascending = daysByRow[rows[i - 1]] <= daysByRow[rows[i]];
        }
        if (!ascending) {
            sortByDay(rows, daysByRow);
        }
        whole = ascending && rows.length == table.size();
        days = new int[rows.length];
        lines = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            days[i] = daysByRow[rows[i]];
            lines[i] = table.lineAt(rows[i]);
        }
    }

    public static int[] upTo(int size) {
        int[] positions = new int[size];
        for (int i = 0; i < size; i++) {
            positions[i] = i;
        }
        return positions;
    }

    /** Sorts positions by their days, and then by themselves. */
    static void sortByDay(int[] positions, int[] days) {
        long[] keys = new long[positions.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (long) days[positions[i]] << 32 | positions[i];
        }
        Arrays.sort(keys);
        for (int i = 0; i < keys.length; i++) {
            positions[i] = (int) keys[i];
        }
    }

    /** Like {@link #valuesOf}, but it may give the column's own array, which is longer than these rows. */
    public double[] take(NumberColumn column) {
        // An array with much room to spare is not worth keeping.
        return whole && column.values().length < rows.length * 1.25 ? column.values() : valuesOf(column);
    }

    /** The column's values of these rows. */
    public double[] valuesOf(NumberColumn column) {
        Heap.reserve(8L * rows.length);
        double[] all = column.values();
        double[] values = new double[rows.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = all[rows[i]];
        }
        return values;
    }
}
