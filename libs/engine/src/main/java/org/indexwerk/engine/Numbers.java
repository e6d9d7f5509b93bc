package org.indexwerk.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Rounding as the methodology defines it, and numbers as plain text. */
public final class Numbers {
    private static final MathContext TWELVE_DIGITS = new MathContext(12, RoundingMode.HALF_EVEN);
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** A double holds no more decimal digits than this. */
    private static final int MOST_DIGITS = 15;

    /** So many digits after the last published one are kept when the noise is removed. */
    private static final int GUARD_DIGITS = 5;

    private Numbers() {}

    /**
     * Removes the noise of binary fractions, then rounds half up to {@code decimals}: a computed 102.34499999999998
     * gives 102.35.
     */
    public static double round(double value, int decimals) {
        double scale = POWERS_OF_TEN[decimals];
        double scaled = value * scale;
        return isAwayFromAHalf(scaled)
                ? Math.floor(scaled + 0.5) / scale
                : decimal(value, decimals).doubleValue();
    }

    /** {@link #round} as a decimal with exactly {@code decimals} places, as it is published. */
    public static BigDecimal decimal(double value, int decimals) {
        if (decimals <= 12 && isAwayFromAHalf(value * POWERS_OF_TEN[decimals])) {
            return BigDecimal.valueOf(Math.round(value * POWERS_OF_TEN[decimals]), decimals);
        }
        return decimal(value, decimals, RoundingMode.HALF_UP);
    }

    /** Removes the noise, and then rounds in that way. */
    public static BigDecimal decimal(double value, int decimals, RoundingMode mode) {
        BigDecimal exact = new BigDecimal(value);
        int digitsBeforeThePoint = Math.max(1, exact.precision() - exact.scale());
        int digits = Math.min(
                MOST_DIGITS, Math.max(TWELVE_DIGITS.getPrecision(), digitsBeforeThePoint + decimals + GUARD_DIGITS));
        return exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).setScale(decimals, mode);
    }

    /** Whether a double can hold every digit of the value with so many decimals. */
    public static boolean fits(double value, int decimals) {
        return Math.abs(value) * POWERS_OF_TEN[decimals] < 1e15;
    }

    /** There the noise cannot matter, and plain arithmetic rounds in the same way. */
    private static boolean isAwayFromAHalf(double scaled) {
        return scaled >= 0 && Math.abs(scaled - Math.floor(scaled) - 0.5) > scaled * 1e-10;
    }

    /** To 12 significant digits, so that a comparison does not turn on the noise of a double. */
    public static double significant(double value) {
        int places = placesOfTwelveDigits(value);
        long digits = twelveDigits(value, places);
        if (digits == 0) {
            return new BigDecimal(value, TWELVE_DIGITS).doubleValue();
        }
        return places >= 0 ? digits / POWERS_OF_TEN[places] : digits * POWERS_OF_TEN[-places];
    }

    /** The decimals that leave about twelve digits. */
    private static int placesOfTwelveDigits(double value) {
        return 11 - (int) Math.max(-99, Math.floor(Math.log10(Math.abs(value))));
    }

    /** The value times 10^places, rounded, or 0 where plain arithmetic cannot be sure of those twelve digits. */
    private static long twelveDigits(double value, int places) {
        if (!Double.isFinite(value) || Math.abs(places) >= POWERS_OF_TEN.length) {
            return 0;
        }
        double scaled = places >= 0 ? value * POWERS_OF_TEN[places] : value / POWERS_OF_TEN[-places];
        double size = Math.abs(scaled);
        return size >= 1e11 && size < 1e12 && Math.abs(size - Math.floor(size) - 0.5) > 1e-3 ? Math.round(scaled) : 0;
    }

    /** Up to 12 significant digits, with no exponent and no trailing zeros. */
    public static String text(double value) {
        int places = placesOfTwelveDigits(value);
        long digits = twelveDigits(value, places);
        if (digits != 0) {
            for (; digits % 10 == 0; digits /= 10) {
                places--;
            }
            return BigDecimal.valueOf(digits, places).toPlainString();
        }
        return Double.isFinite(value)
                ? new BigDecimal(value, TWELVE_DIGITS).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** 0.125 is "12.5%". */
    public static String percent(double fraction) {
        return text(fraction * 100) + "%";
    }
}
