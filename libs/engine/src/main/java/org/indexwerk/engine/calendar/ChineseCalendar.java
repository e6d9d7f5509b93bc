package org.indexwerk.engine.calendar;

import java.time.LocalDate;

/** Dates of the Chinese lunisolar calendar. */
final class ChineseCalendar {
    static final Sky SKY = new Sky(8);

    private static final int WINTER_SOLSTICE_DEGREES = 270;

    private ChineseCalendar() {}

    /** A day of a month from 1 to 10, never of a leap month, in the Chinese year that begins in {@code year}. */
    static LocalDate date(int year, int month, int day) {
        // The eleventh month holds the solstice. If 13 months lie between two of them, one is a leap month.
        int lunation = eleventhMonth(year - 1);
        boolean leapMonthToCome = eleventhMonth(year) - lunation == 13;
        for (int passed = 0; passed < month + 1; passed++) {
            lunation++;
            if (leapMonthToCome && sign(lunation) == sign(lunation + 1)) {
                leapMonthToCome = false;
                lunation++;
            }
        }
        return SKY.newMoon(lunation).plusDays(day - 1L);
    }

    private static int eleventhMonth(int year) {
        return SKY.lunationOn(SKY.sunReaches(WINTER_SOLSTICE_DEGREES, year));
    }

    /** The twelfth of the ecliptic that the sun is in as a month begins. In a leap month it enters no other. */
    private static int sign(int lunation) {
        return (int) (SKY.sunDegrees(SKY.newMoon(lunation)) / 30);
    }
}
