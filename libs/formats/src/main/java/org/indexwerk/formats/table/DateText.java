package org.indexwerk.formats.table;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.indexwerk.formats.text.Words;

/**
 * Reads one date, with or without a time of day. It keeps a reading for each {@link DateOrder}, since only the whole
 * column can tell which is meant. One instance serves many cells.
 */
final class DateText {
    static final int INVALID = Integer.MIN_VALUE;
    static final char NO_SEPARATOR = 0;
    static final long NANOS_A_DAY = 86_400_000_000_000L;
    private static final int SERIAL_OF_1970 = 25_569;
    private static final int LONGEST = 80;
    private static final Map<String, Integer> MONTHS = months();
    private static final Set<String> FILLERS = Words.setOf("st nd rd th of at um den mo tu we fr sa su di mi do so"
            + " mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday"
            + " montag dienstag mittwoch donnerstag freitag samstag sonntag t");

    private final int[] readings = new int[3];
    private final int[] numbers = new int[3];
    private final int[] digits = new int[3];
    private final TimeOfDay time = new TimeOfDay();
    private boolean bareNumber;
    private boolean unixTime;
    private char separator;
    private boolean orderless;

    /** The epoch day in that order, or {@link #INVALID}. */
    int reading(int order) {
        return readings[order];
    }

    /** Whether it was a serial number or the like, which counts as a date only under a heading that says so. */
    boolean isBareNumber() {
        return bareNumber;
    }

    boolean isUnixTime() {
        return unixTime;
    }

    /** What follows the first of three numbers; a space if the month has a name. */
    char separator() {
        return separator;
    }

    /** Whether its form leaves no doubt about the order, whatever its digits are. */
    boolean isOrderless() {
        return orderless;
    }

    TimeOfDay time() {
        return time;
    }

    /** Reads {@code 2024-03-08}, with any ISO time after it, without making a string. */
    boolean parseIso(byte[] bytes, int start, int end) {
        if (end - start < 10 || bytes[start + 4] != '-' || bytes[start + 7] != '-') {
            return false;
        }
        reset();
        int day = epochDay(
                TimeOfDay.digits(bytes, start, 4),
                TimeOfDay.digits(bytes, start + 5, 2),
                TimeOfDay.digits(bytes, start + 8, 2));
        return certain(day)
                && (end - start == 10 || (bytes[start + 10] == 'T' && time.parseIso(bytes, start + 11, end)));
    }

    boolean parse(String text) {
        reset();
        if (text.length() < 5 || text.length() > LONGEST) {
            return false;
        }
        if (text.charAt(0) == '-' && NumberText.isPlain(text.substring(1))) {
            int digits = (text + ".").indexOf('.') - 1;
            return digits >= 5 && parseUnixTime(text, UnixTimes.nanosAUnit(digits));
        }
        int leading = 0;
        while (leading < text.length() && Words.isDigit(text.charAt(leading))) {
            leading++;
        }
        if (leading >= 5 && text.indexOf(':') < 0) {
            return parseNumber(text, leading);
        }
        int colon = text.indexOf(':');
        if (colon < 0) {
            return parseDate(text);
        }
        int hour = colon;
        while (hour > 0 && colon - hour < 2 && Words.isDigit(text.charAt(hour - 1))) {
            hour--;
        }
        return hour > 0
                && "Tt _,\u00A0".indexOf(text.charAt(hour - 1)) >= 0
                && time.parse(text.substring(hour))
                && parseDate(text.substring(0, hour - 1));
    }

    private void reset() {
        bareNumber = false;
        unixTime = false;
        separator = NO_SEPARATOR;
        orderless = false;
        time.clear();
    }

    private boolean parseNumber(String text, int length) {
        String rest = text.substring(length);
        if (length == 8 && rest.length() >= 7 && "T ".indexOf(rest.charAt(0)) >= 0) {
            return time.parse(withColons(rest.substring(1))) && compact(Integer.parseInt(text, 0, 8, 10));
        }
        double fraction = fraction(rest);
        if (Double.isNaN(fraction) || length > 19 || (length == 19 && text.charAt(0) > '8')) {
            return false;
        }
        long number = Long.parseLong(text, 0, length, 10);
        bareNumber = length != 8 || !rest.isEmpty();
        if (length == 5) {
            long millis = Math.round(fraction * 86_400_000);
            if (millis % 86_400_000 > 0) {
                time.set(millis * 1_000_000, TimeOfDay.NO_OFFSET);
            }
            return number >= 10_000
                    && number < 80_000
                    && certain((int) (number + millis / 86_400_000) - SERIAL_OF_1970);
        }
        if (length == 6 || length == 8) {
            int whole = (int) number;
            return fraction == 0
                    && (length == 8 ? compact(whole) : inAnyOrder(whole / 10_000, whole / 100 % 100, whole % 100));
        }
        if ((length == 12 || length == 14) && compact(Integer.parseInt(text, 0, 8, 10)) && orderless) {
            return time.parse(withColons((text + "00").substring(8, 14)));
        }
        return length > 8 && length != 14 && length != 17 && parseEpoch(number, fraction, UnixTimes.nanosAUnit(length));
    }

    /** Reads a number as so many units since 1970, or before it. */
    boolean parseUnixTime(String text, long nanosAUnit) {
        reset();
        if (!UnixTimes.Forms.NUMBER.matcher(text).matches()) {
            return false;
        }
        int mark = Math.max(text.indexOf('.'), text.indexOf(','));
        int end = mark < 0 ? text.length() : mark;
        double fraction = fraction(text.substring(end));
        bareNumber = true;
        return parseEpoch(Long.parseLong(text, 0, end, 10), text.charAt(0) == '-' ? -fraction : fraction, nanosAUnit);
    }

    private boolean parseEpoch(long number, double fraction, long nanosAUnit) {
        if (Math.abs(number) > 4_000_000_000_000_000_000L / nanosAUnit) {
            return false;
        }
        long nanos = number * nanosAUnit + Math.round(fraction * (double) nanosAUnit);
        time.set(Math.floorMod(nanos, NANOS_A_DAY), 0);
        unixTime = true;
        return certain((int) Math.floorDiv(nanos, NANOS_A_DAY));
    }

    private static double fraction(String rest) {
        for (int i = 0; i < rest.length(); i++) {
            if (i == 0 ? ".,".indexOf(rest.charAt(0)) < 0 : !Words.isDigit(rest.charAt(i))) {
                return Double.NaN;
            }
        }
        return rest.isEmpty() ? 0 : Double.parseDouble("0." + rest.substring(1));
    }

    private static String withColons(String time) {
        return time.substring(0, 2) + ":" + time.substring(2, 4) + ":" + time.substring(4);
    }

    private boolean compact(int number) {
        return certain(epochDay(number / 10_000, number / 100 % 100, number % 100))
                || yearLast(number / 1_000_000, number / 10_000 % 100, number % 10_000);
    }

    private boolean parseDate(String text) {
        int count = 0;
        int month = 0;
        int numbersBeforeMonth = 0;
        char[] separators = {0, 0, 0};
        for (int at = 0; at < text.length(); ) {
            int start = at;
            char c = text.charAt(at++);
            if (Words.isDigit(c)) {
                while (at < text.length() && Words.isDigit(text.charAt(at))) {
                    at++;
                }
                if (count == 3 || at - start > 8) {
                    return false;
                }
                separators[count] = at < text.length() ? text.charAt(at) : 0;
                digits[count] = at - start;
                numbers[count++] = Integer.parseInt(text, start, at, 10);
            } else if (isLatin(c)) {
                while (at < text.length() && isLatin(text.charAt(at))) {
                    at++;
                }
                String word = Words.key(text.substring(start, at));
                if (month == 0 && MONTHS.containsKey(word)) {
                    month = MONTHS.get(word);
                    numbersBeforeMonth = count;
                } else if (!FILLERS.contains(word)) {
                    return false;
                }
            } else if ("-/.,'’–‐‑−()年月日".indexOf(c) < 0 && !Words.isSpace(c)) {
                return false;
            }
        }
        if (month > 0) {
            return count == 2 && withMonthName(month, numbersBeforeMonth);
        }
        if (count == 1 && digits[0] == 8) {
            return compact(numbers[0]);
        }
        boolean alike = separators[0] == separators[1] && separators[0] != ',' && separators[0] != '\'';
        separator = separators[0];
        return count == 3 && digits[1] <= 2 && (alike || separators[0] == '年') && ofThreeNumbers();
    }

    private boolean ofThreeNumbers() {
        if (digits[0] == 4) {
            return digits[2] <= 2 && certain(epochDay(numbers[0], numbers[1], numbers[2]));
        }
        if (digits[0] > 2 || digits[2] == 3 || digits[2] > 4) {
            return false;
        }
        if (digits[2] == 4) {
            return yearLast(numbers[0], numbers[1], numbers[2]);
        }
        inAnyOrder(numbers[0], numbers[1], numbers[2]);
        return possible(
                digits[2] == 2 ? readings[0] : INVALID,
                digits[2] == 2 ? readings[1] : INVALID,
                digits[0] == 2 ? readings[2] : INVALID);
    }

    private boolean withMonthName(int month, int numbersBeforeMonth) {
        separator = ' ';
        if (digits[0] == 4 || digits[1] == 4) {
            int year = digits[0] == 4 ? 0 : 1;
            return digits[1 - year] <= 2 && certain(epochDay(numbers[year], month, numbers[1 - year]));
        }
        if (digits[0] > 2 || digits[1] != 2) {
            return false;
        }
        int yearLast = epochDay(fullYear(numbers[1]), month, numbers[0]);
        if (numbersBeforeMonth != 1) {
            return certain(yearLast);
        }
        return possible(
                yearLast, yearLast, digits[0] == 2 ? epochDay(fullYear(numbers[0]), month, numbers[1]) : INVALID);
    }

    private boolean yearLast(int first, int second, int year) {
        return possible(epochDay(year, second, first), epochDay(year, first, second), INVALID);
    }

    private boolean inAnyOrder(int first, int second, int third) {
        return possible(
                epochDay(fullYear(third), second, first),
                epochDay(fullYear(third), first, second),
                epochDay(fullYear(first), second, third));
    }

    private boolean certain(int epochDay) {
        boolean valid = possible(epochDay, epochDay, epochDay);
        orderless = true;
        return valid;
    }

    private boolean possible(int dayFirst, int monthFirst, int yearFirst) {
        orderless = false;
        readings[0] = dayFirst;
        readings[1] = monthFirst;
        readings[2] = yearFirst;
        return dayFirst != INVALID || monthFirst != INVALID || yearFirst != INVALID;
    }

    /** Two digits stand for 1950 to 2049. */
    static int fullYear(int twoDigits) {
        return twoDigits + (twoDigits < 50 ? 2000 : 1900);
    }

    private static int epochDay(int year, int month, int day) {
        if (year < 1800
                || year >= 2200
                || month < 1
                || month > 12
                || day < 1
                || (day > 28 && day > LocalDate.of(year, month, 1).lengthOfMonth())) {
            return INVALID;
        }
        return (int) LocalDate.of(year, month, day).toEpochDay();
    }

    /** The month from 1 to 12 that an English or German name stands for, or 0. */
    static int monthNamed(String name) {
        return MONTHS.getOrDefault(Words.key(name), 0);
    }

    private static boolean isLatin(char c) {
        return c < 0x370 && (Character.isLetter(c) || c >= 0x300);
    }

    private static Map<String, Integer> months() {
        String[] names = {
            "jan january januar janner", "feb february februar febr", "mar march marz maerz mrz", "apr april",
                    "may mai", "jun june juni",
            "jul july juli", "aug august", "sep sept september", "oct october okt oktober", "nov november",
                    "dec december dez dezember"
        };
        Map<String, Integer> months = new HashMap<>();
        for (int month = 1; month <= 12; month++) {
            for (String name : Words.setOf(names[month - 1])) {
                months.put(name, month);
            }
        }
        return months;
    }
}
