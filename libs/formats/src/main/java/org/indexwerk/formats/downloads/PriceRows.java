package org.indexwerk.formats.downloads;

import java.time.LocalDate;
import java.util.Arrays;
import org.indexwerk.engine.Numbers;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.contents.RowsByDate;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.table.DateColumn;
import org.indexwerk.formats.table.NumberColumn;
import org.jspecify.annotations.Nullable;

/** One instrument's rows of a price file, the oldest first. NaN is no value, and a column that is missing is empty. */
public final class PriceRows {
    private static final double[] NO_COLUMN = new double[0];

    public final String id;
    final Download download;
    public final RowsByDate rows;
    public final double[] closes;
    final double[] volumes;
    public final double[] dividends;
    public final double[] gains;
    final double[] splits;
    private final Contents contents;
    private int restoredRows;

    public PriceRows(
            String id,
            Download download,
            RowsByDate rows,
            double[] closes,
            double @Nullable [] volumes,
            Contents contents) {
        this.id = id;
        this.download = download;
        this.rows = rows;
        this.closes = closes;
        this.volumes = volumes == null ? NO_COLUMN : volumes;
        this.dividends = valuesOf(download.dividends);
        this.gains = valuesOf(download.gains);
        this.splits = valuesOf(download.splits);
        this.contents = contents;
    }

    double[] valuesOf(@Nullable NumberColumn column) {
        if (column == null) {
            return NO_COLUMN;
        }
        double[] values = rows.valuesOf(column);
        for (int i = 0; i < values.length && rows.days[i] == DateColumn.NONE; i++) {
            values[i] = Double.NaN;
        }
        return values;
    }

    int size() {
        return closes.length;
    }

    LocalDate dateAt(int position) {
        return LocalDate.ofEpochDay(rows.days[position]);
    }

    Place placeAt(int position) {
        return new Place(download.file, rows.lines[position]);
    }

    /** The position of the first close on or after that date, or {@link #size()}. */
    int closeFrom(LocalDate date) {
        int day = Math.toIntExact(date.toEpochDay());
        int found = Arrays.binarySearch(rows.days, day);
        int position = found < 0 ? -found - 1 : found;
        while (position > 0 && rows.days[position - 1] == day) {
            position--;
        }
        return closeFrom(position);
    }

    /** The position of the first close from that position on, or {@link #size()}. */
    int closeFrom(int first) {
        int position = first;
        while (position < size() && Double.isNaN(closes[position])) {
            position++;
        }
        return position;
    }

    /** The position of the last close before that position, or -1. */
    int closeBefore(int position) {
        int before = position - 1;
        while (before >= 0 && Double.isNaN(closes[before])) {
            before--;
        }
        return before;
    }

    /** The day of the last close, which is before all days if there is none. */
    int lastDay() {
        int last = closeBefore(size());
        return last < 0 ? DateColumn.NONE : rows.days[last];
    }

    /**
     * Turns the values before an ex-date back into those that were traded. A dividend of the ex-date itself goes with
     * them: publishers give it for a new share, and an index pays it on the old ones.
     */
    void restoreBefore(LocalDate exDate, double priceFactor, double shareRatio) {
        long day = exDate.toEpochDay();
        for (int i = 0; i < size() && rows.days[i] <= day; i++) {
            scale(dividends, i, priceFactor);
            scale(gains, i, priceFactor);
            if (rows.days[i] < day) {
                multiply(closes, i, priceFactor);
                multiply(volumes, i, 1 / shareRatio);
                restoredRows = Math.max(restoredRows, i + 1);
            }
        }
    }

    /** Rounds away the floating-point error of the multiplications, once they are all done. */
    void roundRestored() {
        for (double[] values : new double[][] {closes, volumes}) {
            for (int i = 0; i < Math.min(restoredRows, values.length); i++) {
                scale(values, i, 1);
            }
        }
    }

    /** Multiplies one value, if there is one, and rounds it to 12 significant digits. */
    public static void scale(double[] values, int position, double factor) {
        multiply(values, position, factor);
        if (position < values.length
                && Double.isFinite(values[position])
                && values[position] != Math.rint(values[position])) {
            values[position] = Numbers.significant(values[position]);
        }
    }

    private static void multiply(double[] values, int position, double factor) {
        if (position < values.length && Double.isFinite(values[position] * factor)) {
            values[position] *= factor;
        }
    }

    /** Reports that the closes before that position cannot be used, and leaves them out. */
    void refuseBefore(int position, Place place, String message) {
        int last = closeBefore(position);
        LocalDate newest = last < 0 || position == size() ? null : dateAt(last);
        contents.faults.add(ValueKind.CLOSE, id, newest, place, () -> message);
        for (double[] values : new double[][] {closes, volumes, dividends, gains, splits}) {
            Arrays.fill(values, 0, Math.min(position, values.length), Double.NaN);
        }
    }

    void refuse(String message) {
        refuseBefore(size(), new Place(download.file, download.headerLine), message);
    }

    /** Reports a fault in the action of one row. */
    void refuseAction(int position, String message) {
        contents.faults.add(ValueKind.CLOSE, id, dateAt(position), placeAt(position), () -> message);
    }

    String offer(String setting) {
        return download.settings.hints().offer(setting);
    }
}
