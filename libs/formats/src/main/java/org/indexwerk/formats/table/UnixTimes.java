package org.indexwerk.formats.table;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a column of Unix times, and its unit. A single cell cannot: around 1970 the numbers are short or negative, and
 * look like other dates or like another unit. 34560000 is 5 February 1971 in seconds, and an hour of 1970 in thousandths.
 */
final class UnixTimes {
    static final long NONE = 0;
    private static final long HALF_AN_HOUR_SECONDS = 1800;
    private static final long SHORTEST_DAY_SECONDS = 23 * 3600;

    private UnixTimes() {}

    /** The nanoseconds in one unit of a column that begins with those cells, or {@link #NONE} for other dates. */
    static long unitOf(List<String> cells) {
        List<String> wholes = cells.stream()
                .filter(cell -> isWhole(cell) && Forms.NUMBER.matcher(cell).matches())
                .toList();
        if (2 * wholes.size() <= cells.size()) {
            return NONE;
        }
        long[] numbers = wholes.stream()
                .mapToLong(cell -> Long.parseLong(cell.split("[.,]", 2)[0]))
                .distinct()
                .sorted()
                .toArray();
        DateText date = new DateText();
        long plain = wholes.stream()
                .filter(cell -> date.parse(cell) && date.isUnixTime())
                .count();
        if (2 * plain <= wholes.size() && !(numbers.length > 1 && areMultiples(numbers, HALF_AN_HOUR_SECONDS))) {
            return NONE;
        }
        long largest = Math.max(Math.abs(numbers[0]), Math.abs(numbers[numbers.length - 1]));
        long unit = nanosAUnit(Long.toString(largest).length());
        while (unit > 1 && areDaysApart(numbers, TimeOfDay.NANOS_A_SECOND / (unit / 1000))) {
            unit /= 1000;
        }
        return unit;
    }

    /** The unit that gives a number of so many digits a date of our time. */
    static long nanosAUnit(int digits) {
        return digits <= 10 ? 1_000_000_000 : digits <= 13 ? 1_000_000 : digits <= 16 ? 1000 : 1;
    }

    /** Whether the numbers make daily bars in a finer unit. In the coarser one they would lie years apart. */
    private static boolean areDaysApart(long[] ascending, long unitsASecond) {
        for (int i = 1; i < ascending.length; i++) {
            if (ascending[i] - ascending[i - 1] < SHORTEST_DAY_SECONDS * unitsASecond) {
                return false;
            }
        }
        return ascending.length > 1 && areMultiples(ascending, HALF_AN_HOUR_SECONDS * unitsASecond);
    }

    private static boolean areMultiples(long[] numbers, long of) {
        for (long number : numbers) {
            if (number % of != 0) {
                return false;
            }
        }
        return true;
    }

    /** A quick test that spares most files the pattern. */
    private static boolean isWhole(String cell) {
        return cell.lastIndexOf('-') <= 0 && cell.indexOf('/') < 0;
    }

    static final class Forms {
        static final Pattern NUMBER = Pattern.compile("-?(?:[1-8]?\\d{1,18})(?:[.,]\\d*)?");

        private Forms() {}
    }
}
