package org.indexwerk.formats.results;

import java.math.BigDecimal;
import java.math.MathContext;
import org.indexwerk.engine.Numbers;
import org.jspecify.annotations.Nullable;

/** The change of a level in hundredths of a percent. A change, however small, is never given as zero. */
public final class BasisPoints {
    private static final MathContext TWO_DIGITS = new MathContext(2);

    private BasisPoints() {}

    /** From 100 to 100.25 it is 25. There is none from a level of zero. */
    public static @Nullable Double between(double before, double after) {
        return before == 0
                ? null
                : rounded((after - before) / before * 10_000, 4).doubleValue();
    }

    /** The size of a change, without its sign: 25 is "25.00", and 0.00314 is "0.0031". */
    public static String size(double change) {
        return rounded(Math.abs(change), 2).toPlainString();
    }

    /** As {@link #size}, after a plus or a minus. */
    public static String signed(double change) {
        return (change < 0 ? "-" : "+") + size(change);
    }

    /** To that many decimals, or to as many more as it takes to show two digits. */
    private static BigDecimal rounded(double change, int decimals) {
        BigDecimal twoDigits = new BigDecimal(change, TWO_DIGITS).stripTrailingZeros();
        return twoDigits.scale() > decimals ? twoDigits : Numbers.decimal(change, decimals);
    }
}
