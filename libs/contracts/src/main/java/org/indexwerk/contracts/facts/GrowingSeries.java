package org.indexwerk.contracts.facts;

import java.time.LocalDate;
import java.util.Arrays;
import org.indexwerk.engine.facts.Series;

/**
 * A series that batches add to, with each value's batch. Newer values go behind those that a view can see; older ones
 * make new arrays. So a view never changes, and the daily case copies nothing.
 */
final class GrowingSeries {
    private int[] days = new int[0];
    private double[] values = new double[0];
    private int[] batches = new int[0];
    private int size;
    private boolean borrowed;

    /** A copy that shares the arrays until it is added to. */
    GrowingSeries copy() {
        GrowingSeries copy = new GrowingSeries();
        copy.days = days;
        copy.values = values;
        copy.batches = batches;
        copy.size = size;
        copy.borrowed = true;
        return copy;
    }

    /** A value for a date that has one replaces it. */
    void add(Series more, int batch) {
        int total = size + more.size();
        if (size > 0 && more.epochDayAt(0) <= days[size - 1]) {
            merge(more, batch);
            return;
        }
        if (borrowed || total > days.length) {
            borrowed = false;
            int capacity = total + total / 16 + 4;
            days = Arrays.copyOf(days, capacity);
            values = Arrays.copyOf(values, capacity);
            batches = Arrays.copyOf(batches, capacity);
        }
        for (int i = 0; i < more.size(); i++) {
            append(more.epochDayAt(i), more.valueAt(i), batch);
        }
    }

    /** Takes out the values of those dates. */
    void remove(Series gone) {
        int[] oldDays = days;
        double[] oldValues = values;
        int[] oldBatches = batches;
        int oldSize = size;
        days = new int[oldSize];
        values = new double[oldSize];
        batches = new int[oldSize];
        size = 0;
        for (int old = 0, next = 0; old < oldSize; old++) {
            while (next < gone.size() && gone.epochDayAt(next) < oldDays[old]) {
                next++;
            }
            if (next == gone.size() || gone.epochDayAt(next) != oldDays[old]) {
                append(oldDays[old], oldValues[old], oldBatches[old]);
            }
        }
    }

    Series view() {
        return Series.wrap(days, values, size);
    }

    /** The batch of that date's value, or 0. */
    int batchOf(LocalDate date) {
        int position = Arrays.binarySearch(days, 0, size, Series.epochDay(date));
        return position < 0 ? 0 : batches[position];
    }

    private void merge(Series more, int batch) {
        int[] oldDays = days;
        double[] oldValues = values;
        int[] oldBatches = batches;
        int oldSize = size;
        days = new int[oldSize + more.size()];
        values = new double[days.length];
        batches = new int[days.length];
        size = 0;
        int old = 0;
        for (int i = 0; i < more.size(); i++) {
            for (; old < oldSize && oldDays[old] <= more.epochDayAt(i); old++) {
                if (oldDays[old] < more.epochDayAt(i)) {
                    append(oldDays[old], oldValues[old], oldBatches[old]);
                }
            }
            append(more.epochDayAt(i), more.valueAt(i), batch);
        }
        for (; old < oldSize; old++) {
            append(oldDays[old], oldValues[old], oldBatches[old]);
        }
    }

    private void append(int day, double value, int batch) {
        days[size] = day;
        values[size] = value;
        batches[size++] = batch;
    }
}
