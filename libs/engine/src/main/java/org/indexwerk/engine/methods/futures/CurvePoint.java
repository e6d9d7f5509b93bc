package org.indexwerk.engine.methods.futures;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.indexwerk.engine.methodology.Contract;

/** One contract's close. A futures index gives those of its curves among its parameters, under keys such as {@code curve|CL|2024-12|CLZ24}. */
public record CurvePoint(String root, String month, String contract, double price) {
    private static final String PREFIX = "curve|";

    static String keyOf(Contract contract) {
        YearMonth month = contract.delivery() != null || contract.lastTradingDay() == null
                ? contract.delivery()
                : YearMonth.from(contract.lastTradingDay());
        return PREFIX + contract.root() + "|" + Objects.toString(month, "") + "|" + contract.id();
    }

    /** By root, and then by month. */
    public static List<CurvePoint> among(Map<String, Double> parameters) {
        List<CurvePoint> points = new ArrayList<>();
        new TreeMap<>(parameters).forEach((key, price) -> {
            String[] parts = key.split("\\|", 4);
            if (isOne(key) && parts.length == 4) {
                points.add(new CurvePoint(parts[1], parts[2], parts[3], price));
            }
        });
        return points;
    }

    public static boolean isOne(String key) {
        return key.startsWith(PREFIX);
    }
}
