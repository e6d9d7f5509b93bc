package org.indexwerk.formats.table;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.IntSummaryStatistics;

/** What a whole column of epoch days says about how it was written. */
final class DayRuns {
    private static final int DAYS_A_YEAR = 366;

    private DayRuns() {}

    /**
     * How far a reading of the rows travels. Taking a series' days for years makes it leap.
     *
     * @param steps the rows whose date differs from the one before
     */
    record Path(int steps, long days) {
        static Path of(int[] days, int rows) {
            int steps = 0;
            long length = 0;
            int before = DateColumn.NONE;
            for (int row = 0; row < rows; row++) {
                if (days[row] != DateColumn.NONE && days[row] != before) {
                    steps += before == DateColumn.NONE ? 0 : 1;
                    length += before == DateColumn.NONE ? 0 : Math.abs(days[row] - before);
                    before = days[row];
                }
            }
            return new Path(steps, length);
        }

        boolean isFarShorterThan(Path other) {
            return days * 10 < other.days;
        }

        /** Whether every step is one day, as when the same date of each year is read with the year last. */
        boolean isUnbroken() {
            return days == steps;
        }
    }

    /** Whether exactly the dates that a spreadsheet could read in the wrong order have been turned into real ones. */
    static boolean isHalfConverted(int[] days, BitSet orderless, int rows) {
        boolean swappable = false;
        for (int row = 0; row < rows && !orderless.isEmpty(); row++) {
            if (days[row] != DateColumn.NONE) {
                LocalDate date = LocalDate.ofEpochDay(days[row]);
                if ((date.getDayOfMonth() <= 12) != orderless.get(row)) {
                    return false;
                }
                swappable |= orderless.get(row) && date.getDayOfMonth() != date.getMonthValue();
            }
        }
        return swappable;
    }

    /** The first of some rows that lies more than a year outside the dates of all the others, or -1. */
    static int strayAmong(int[] days, BitSet some, int rows) {
        IntSummaryStatistics others = new IntSummaryStatistics();
        for (int row = 0; row < rows && !some.isEmpty(); row++) {
            if (!some.get(row) && days[row] != DateColumn.NONE) {
                others.accept(days[row]);
            }
        }
        for (int row = some.nextSetBit(0);
                row >= 0 && others.getCount() > some.cardinality();
                row = some.nextSetBit(row + 1)) {
            if (days[row] != DateColumn.NONE
                    && (days[row] < others.getMin() - DAYS_A_YEAR || days[row] > others.getMax() + DAYS_A_YEAR)) {
                return row;
            }
        }
        return -1;
    }
}
