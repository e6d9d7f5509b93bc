package org.indexwerk.formats.factsheet;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A number as it is shown. {@code trend} is up, down or flat, for the style sheet. */
public record Figure(String text, String trend) {
    public static final Figure NONE = new Figure("–", "flat");

    /** A fraction as a signed percentage. */
    public static Figure change(double fraction) {
        String size = Words.percent(Math.abs(fraction), 2);
        if (size.equals("0.00%")) {
            return new Figure(size, "flat");
        }
        return fraction > 0 ? new Figure("+" + size, "up") : new Figure("−" + size, "down");
    }

    public static Figure change(OptionalDouble fraction) {
        return fraction.isPresent() && Double.isFinite(fraction.getAsDouble()) ? change(fraction.getAsDouble()) : NONE;
    }

    public static Figure change(@Nullable BigDecimal level, @Nullable BigDecimal before) {
        return level == null || before == null || before.signum() == 0
                ? NONE
                : change(level.doubleValue() / before.doubleValue() - 1);
    }
}
