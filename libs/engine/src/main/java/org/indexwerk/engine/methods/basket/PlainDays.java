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
    private int next;

    private PlainDays(int[] days, double[] values) {
        this.days = days;
        this.values = values;
    }

    /** Those from the members' next close up to {@code lastDay}, if they are enough to be worth it. */
    static @Nullable PlainDays of(Member[] members, int lastDay) {
        Series dates = members[0].listing.closes;
        int first = members[0].nextClose();
        int count = 0;
        while (count < MOST
                && first + count < dates.size()
                && dates.epochDayAt(first + count) <= lastDay
                && !ListingChecks.isWeekend(dates.epochDayAt(first + count))) {
            count++;
        }
        for (int i = 0; i < members.length && count >= FEWEST; i++) {
            count = members[i].plainDays(dates, first, count);
        }
        double[] values = new double[count];
        for (int i = 0; i < members.length && count >= FEWEST; i++) {
            count = members[i].addComingValues(values, count);
        }
        if (count < FEWEST) {
            return null;
        }
        int[] days = new int[count];
        Arrays.setAll(days, day -> dates.epochDayAt(first + day));
        return new PlainDays(days, values);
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
