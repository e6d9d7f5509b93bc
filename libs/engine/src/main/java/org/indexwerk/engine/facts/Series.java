package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Values by date, in ascending order. Dates are epoch days, because millions of them pass through here. */
public final class Series {
    public static final Series EMPTY = new Series(new int[0], new double[0], 0);

    private final int[] epochDays;
    private final double[] values;
    private final int size;

    private Series(int[] epochDays, double[] values, int size) {
        this.epochDays = epochDays;
        this.values = values;
        this.size = size;
    }

    /** Takes both arrays over without a copy: do not change them afterwards. Series may share their dates. */
    public static Series wrap(int[] epochDays, double[] values) {
        if (epochDays.length != values.length) {
            throw new IllegalArgumentException("A series needs one value a date.");
        }
        return wrap(epochDays, values, values.length);
    }

    /** A view of the first {@code size} entries, which must not change. The caller may go on filling the rest. */
    public static Series wrap(int[] epochDays, double[] values, int size) {
        Objects.checkFromToIndex(0, size, Math.min(epochDays.length, values.length));
        for (int i = 1; i < size; i++) {
            if (epochDays[i] <= epochDays[i - 1]) {
                throw new IllegalArgumentException("A series' dates must ascend, each once.");
            }
        }
        return new Series(epochDays, values, size);
    }

    public static Series of(Map<LocalDate, Double> values) {
        SortedMap<LocalDate, Double> sorted = new TreeMap<>(values);
        return wrap(
                sorted.keySet().stream().mapToInt(Series::epochDay).toArray(),
                sorted.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    public static int epochDay(LocalDate date) {
        return Math.toIntExact(date.toEpochDay());
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int epochDayAt(int position) {
        return epochDays[position];
    }

    public LocalDate dateAt(int position) {
        return LocalDate.ofEpochDay(epochDays[position]);
    }

    public double valueAt(int position) {
        return values[position];
    }

    /** The position of the newest value on or before {@code date}, or -1. */
    public int floor(LocalDate date) {
        int found = Arrays.binarySearch(epochDays, 0, size, epochDay(date));
        return found >= 0 ? found : -found - 2;
    }

    /** The position of the value of exactly that date, or -1. */
    public int find(LocalDate date) {
        return Math.max(-1, Arrays.binarySearch(epochDays, 0, size, epochDay(date)));
    }

    /** How many dates from {@code position} on, up to {@code most}, are those of {@code other} from its position on. */
    public int datesInCommon(int position, Series other, int otherPosition, int most) {
        int count = Math.min(most, Math.min(size - position, other.size - otherPosition));
        int differing = epochDays == other.epochDays && position == otherPosition
                ? -1
                : Arrays.mismatch(
                        epochDays, position, position + count, other.epochDays, otherPosition, otherPosition + count);
        return differing < 0 ? count : differing;
    }

    public Optional<LocalDate> lastDate() {
        return isEmpty() ? Optional.empty() : Optional.of(dateAt(size() - 1));
    }

    /** The values dated on or before {@code date}. */
    public Series through(LocalDate date) {
        return new Series(epochDays, values, floor(date) + 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series that
                && Arrays.equals(epochDays, 0, size, that.epochDays, 0, that.size)
                && Arrays.equals(values, 0, size, that.values, 0, that.size);
    }

    @Override
    public int hashCode() {
        return isEmpty() ? 0 : Objects.hash(size, epochDays[size - 1], values[size - 1]);
    }

    @Override
    public String toString() {
        if (size() == 1) {
            return "1 value, of " + dateAt(0);
        }
        return isEmpty() ? "no values" : size() + " values from " + dateAt(0) + " to " + dateAt(size() - 1);
    }
}
