package org.indexwerk.engine.methods.basket;

import java.util.Arrays;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.parts.ListingChecks;
import org.jspecify.annotations.Nullable;

/**
 * A basket's values on some coming days on which nothing happens: every member has a close, none needs a check, and no rate
 * moves. They are summed a member at a time, which reads each series in order and is several times faster. Each day
 * still adds its members in the same order, so the sums are the same to the last bit.
 */
final class PlainDays {
    private static final int FEWEST = 4;
    private static final int MOST = 64;

    private final int[] days;
    private final double[] values;
    private final int first;
    private final @Nullable PlainRows rows;
    private int next;

    private PlainDays(Series dates, int first, double[] values, int count, @Nullable PlainRows rows) {
        days = new int[count];
        Arrays.setAll(days, day -> dates.epochDayAt(first + day));
        this.first = first;
        this.values = values;
        this.rows = rows;
    }

    /** Those from the members' next close up to {@code lastDay}, if they are enough to be worth it. */
    static @Nullable PlainDays of(Member[] members, int lastDay, @Nullable PlainRows rows) {
        Series dates = members[0].listing.closes;
        int first = members[0].nextClose();
        int count = 0;
        while (count < MOST
                && first + count < dates.size()
                && dates.epochDayAt(first + count) <= lastDay
                && !ListingChecks.isWeekend(dates.epochDayAt(first + count))) {
            count++;
        }
        int inRows = rows == null ? 0 : rows.count(first, count);
        if (rows != null && inRows >= FEWEST && arePlainFrom(members, dates.epochDayAt(first))) {
            return new PlainDays(dates, first, rows.values(members, first, inRows), inRows, rows);
        }
        for (int i = 0; i < members.length && count >= FEWEST; i++) {
            count = members[i].plainDays(dates, first, count);
        }
        double[] values = new double[count];
        for (int i = 0; i < members.length && count >= FEWEST; i++) {
            count = members[i].addComingValues(values, count);
        }
        return count < FEWEST ? null : new PlainDays(dates, first, values, count, null);
    }

    private static boolean arePlainFrom(Member[] members, int day) {
        for (Member member : members) {
            if (!member.isPlainFrom(day)) {
                return false;
            }
        }
        return true;
    }

    /** Takes members that have read so many of these days on through {@code closed} of them. */
    void skipCloses(Member[] members, int read, int closed) {
        double[] closes = rows == null ? null : rows.closes(first + closed - 1);
        int count = closed - read;
        for (int i = 0; i < members.length; i++) {
            members[i].skipCloses(count, closes == null ? members[i].comingClose(count) : closes[i], days[closed - 1]);
        }
    }

    int lastDay() {
        return days[days.length - 1];
    }

    /** NaN unless it is one of them. Days must be asked for in order, and none after the last. */
    double valueOn(int day) {
        while (days[next] < day) {
            next++;
        }
        return days[next] == day ? values[next] : Double.NaN;
    }

    /** How many closes of each member lie up to the day last asked for, if that was one of them. */
    int passed() {
        return next + 1;
    }
}
