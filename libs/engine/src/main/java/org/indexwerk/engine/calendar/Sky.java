package org.indexwerk.engine.calendar;

import java.time.LocalDate;

/**
 * The dates of new moons and of the sun's positions, which fix the holidays of East Asia. The series are the short
 * ones of Meeus's Astronomical Algorithms: good to a minute or two for the moon and a quarter of an hour for the sun.
 */
final class Sky {
    /** Noon of 2000-01-01, in days since 1970. */
    private static final double J2000 = 10_957.5;

    /** Dynamical time runs about 69 seconds ahead of UTC. */
    private static final double DYNAMICAL_LEAD_DAYS = 69.0 / 86_400;

    private static final double SYNODIC_MONTH_DAYS = 29.530588861;
    private static final double FIRST_NEW_MOON_OF_2000 = J2000 + 5.09766;

    /** Days, then the multiples of the sun's anomaly, the moon's anomaly and the moon's argument of latitude. */
    private static final double[][] NEW_MOON_TERMS = {
        {-0.40720, 0, 1, 0}, {0.17241, 1, 0, 0}, {0.01608, 0, 2, 0}, {0.01039, 0, 0, 2},
        {0.00739, -1, 1, 0}, {-0.00514, 1, 1, 0}, {0.00208, 2, 0, 0}, {-0.00111, 0, 1, -2},
        {-0.00057, 0, 1, 2}, {0.00056, 1, 2, 0}, {-0.00042, 0, 3, 0}, {0.00042, 1, 0, 2},
        {0.00038, 1, 0, -2}, {-0.00024, -1, 2, 0}
    };

    private final double zoneOffsetDays;

    Sky(int zoneOffsetHours) {
        zoneOffsetDays = zoneOffsetHours / 24.0;
    }

    /** The local date of a new moon, counted from the first of 2000. */
    LocalDate newMoon(int lunation) {
        double sunAnomaly = 2.5534 + 29.10535670 * lunation;
        double moonAnomaly = 201.5643 + 385.81693528 * lunation;
        double latitude = 160.7108 + 390.67050284 * lunation;
        double day = FIRST_NEW_MOON_OF_2000 + SYNODIC_MONTH_DAYS * lunation;
        for (double[] term : NEW_MOON_TERMS) {
            day += term[0] * sine(term[1] * sunAnomaly + term[2] * moonAnomaly + term[3] * latitude);
        }
        return LocalDate.ofEpochDay((long) Math.floor(day - DYNAMICAL_LEAD_DAYS + zoneOffsetDays));
    }

    /** The number of the last new moon on or before {@code date}. */
    int lunationOn(LocalDate date) {
        int lunation = (int) Math.floor((date.toEpochDay() - FIRST_NEW_MOON_OF_2000) / SYNODIC_MONTH_DAYS) + 1;
        while (newMoon(lunation).isAfter(date)) {
            lunation--;
        }
        return lunation;
    }

    /** The local date in {@code year} on which the sun reaches a longitude: 0 is the March equinox. */
    LocalDate sunReaches(int degrees, int year) {
        LocalDate date = LocalDate.of(year, 3, 15).plusDays(Math.round(degrees * 365.24 / 360));
        while (Math.IEEEremainder(sunDegrees(date.plusDays(1)) - degrees, 360) < 0) {
            date = date.plusDays(1);
        }
        return date;
    }

    /** The sun's apparent longitude as {@code date} begins, from 0 to 360. */
    double sunDegrees(LocalDate date) {
        double centuries = (date.toEpochDay() - zoneOffsetDays + DYNAMICAL_LEAD_DAYS - J2000) / 36_525;
        double anomaly = 357.52911 + 35_999.05029 * centuries;
        double centre = (1.914602 - 0.004817 * centuries) * sine(anomaly)
                + 0.019993 * sine(2 * anomaly)
                + 0.000289 * sine(3 * anomaly);
        double aberrationAndNutation = -0.00569 - 0.00478 * sine(125.04 - 1934.136 * centuries);
        double degrees = 280.46646 + 36_000.76983 * centuries + centre + aberrationAndNutation;
        return degrees - 360 * Math.floor(degrees / 360);
    }

    private static double sine(double degrees) {
        return StrictMath.sin(Math.toRadians(degrees));
    }
}
