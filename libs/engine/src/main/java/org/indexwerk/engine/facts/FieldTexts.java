package org.indexwerk.engine.facts;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The texts among the values of fields, such as ratings. A series holds only numbers. So each text has a code, a number far
 * larger than any real figure, and a field stores that. {@link SeriesKind#TEXTS} keeps each code under its text.
 */
public final class FieldTexts {
    /** A code holds for good, so the series that keeps it has one value, of this date. */
    public static final LocalDate DATE = LocalDate.of(1900, 1, 1);

    private static final double LOWEST_CODE = 0x1p1000;

    private final Map<Double, String> byCode = new HashMap<>();

    /** Each of {@code sets} has series of the kind {@link SeriesKind#TEXTS}, by their ids. */
    public FieldTexts(List<Map<String, Series>> sets) {
        sets.forEach(set -> set.forEach((text, code) -> byCode.put(code.valueAt(0), text)));
    }

    public static FieldTexts of(Facts facts) {
        return new FieldTexts(List.of(facts.series(SeriesKind.TEXTS)));
    }

    /** The code of a text with that hash. It must be the same wherever and whenever the text is read. */
    public static double codeOf(long hash) {
        return Double.longBitsToDouble(Double.doubleToLongBits(LOWEST_CODE) | (hash >>> 12));
    }

    public static boolean isText(double value) {
        return value >= LOWEST_CODE;
    }

    /** A field's value as it was written, be it a text or a number. */
    public String written(double value) {
        return isText(value)
                ? byCode.getOrDefault(value, "a text that has been withdrawn")
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
