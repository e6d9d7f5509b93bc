package org.indexwerk.engine.methods.basket;

import org.indexwerk.engine.facts.Series;

/**
 * Some members' closes, copied into a row a day. Hundreds of series lie all over the memory, and a run mostly waits for
 * them, while rows are read straight through. The copy pays once many runs share it.
 */
final class PlainRows {
    private static final double[] NONE = {};

    // By the position among the first member's closes.
    private final double[][] rows;

    PlainRows(Member[] members) {
        Series dates = members[0].listing.closes;
        rows = new double[dates.size()][];
        int[] positions = new int[members.length];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = row == 0 ? NONE : closes(members, positions, dates.epochDayAt(row - 1), dates.epochDayAt(row));
        }
    }

    /** None unless each member goes from a close of the day before to one of that day, and that needs no check. */
    private static double[] closes(Member[] members, int[] positions, int dayBefore, int day) {
        double[] row = new double[members.length];
        for (int i = 0; i < members.length; i++) {
            Series closes = members[i].listing.closes;
            while (positions[i] < closes.size() && closes.epochDayAt(positions[i]) < dayBefore) {
                positions[i]++;
            }
            int before = positions[i];
            if (before + 1 >= closes.size()
                    || closes.epochDayAt(before) != dayBefore
                    || closes.epochDayAt(before + 1) != day
                    || closes.valueAt(before + 1) <= 0
                    || members[i].needsCheck(closes.valueAt(before), closes.valueAt(before + 1))) {
                return NONE;
            }
            row[i] = closes.valueAt(before + 1);
        }
        return row;
    }

    /** How many rows it has from {@code first} on, up to {@code most}. */
    int count(int first, int most) {
        int count = 0;
        while (count < most && rows[first + count].length > 0) {
            count++;
        }
        return count;
    }

    double[] closes(int row) {
        return rows[row];
    }

    /** The members' value at four or more rows. Four are summed at once, since each sum waits for its last addition. */
    double[] values(Member[] members, int first, int count) {
        double[] units = new double[members.length];
        double[] rates = new double[members.length];
        for (int i = 0; i < members.length; i++) {
            units[i] = members[i].units;
            rates[i] = members[i].fx.fixedRate;
        }
        double[] values = new double[count];
        for (int day = 0; day < count; day += 4) {
            addFour(units, rates, first, Math.min(day, count - 4), values);
        }
        return values;
    }

    private void addFour(double[] units, double[] rates, int first, int day, double[] values) {
        double[] row0 = rows[first + day];
        double[] row1 = rows[first + day + 1];
        double[] row2 = rows[first + day + 2];
        double[] row3 = rows[first + day + 3];
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int i = 0; i < units.length; i++) {
            sum0 += Member.value(units[i], row0[i], rates[i]);
            sum1 += Member.value(units[i], row1[i], rates[i]);
            sum2 += Member.value(units[i], row2[i], rates[i]);
            sum3 += Member.value(units[i], row3[i], rates[i]);
        }
        values[day] = sum0;
        values[day + 1] = sum1;
        values[day + 2] = sum2;
        values[day + 3] = sum3;
    }
}
