package org.indexwerk.engine.fx;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fractions of a currency in which some exchanges quote, such as pence. Each has a code of its own. */
public final class MinorUnits {
    private record Unit(String major, int inOneMajor) {}

    private static final Map<String, Unit> UNITS = Map.of(
            "GBX", new Unit("GBP", 100),
            "ILA", new Unit("ILS", 100),
            "ZAC", new Unit("ZAR", 100),
            "USX", new Unit("USD", 100),
            "EUX", new Unit("EUR", 100),
            "KWF", new Unit("KWD", 1000));
    private static final Map<String, List<String>> CODES_BY_MAJOR = new HashMap<>();

    static {
        UNITS.forEach((code, unit) -> CODES_BY_MAJOR.put(unit.major(), List.of(unit.major(), code)));
    }

    private MinorUnits() {}

    public static boolean isMinor(String currency) {
        return UNITS.containsKey(currency);
    }

    /** {@code GBP} for {@code GBX}. Any other currency is its own major unit. */
    public static String major(String currency) {
        Unit unit = UNITS.get(currency);
        return unit == null ? currency : unit.major();
    }

    /** How many of that unit make one of its major unit: 100 for {@code GBX}, and 1 for {@code GBP}. */
    public static double inOneMajor(String currency) {
        Unit unit = UNITS.get(currency);
        return unit == null ? 1 : unit.inOneMajor();
    }

    /** Whether both are units of one currency, so that no market rate lies between them. */
    public static boolean areOfOneCurrency(String one, String other) {
        return major(one).equals(major(other));
    }

    /** A major unit, and then its minor unit if it has one. */
    public static List<String> unitsOf(String major) {
        return CODES_BY_MAJOR.getOrDefault(major, List.of(major));
    }
}
