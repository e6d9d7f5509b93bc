package org.indexwerk.publication.site;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.statistics.Attribution.Grouping;
import org.indexwerk.engine.statistics.Attribution.Part;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;

/** What each part gave over a period, in one table. Its figures add up as they are shown. */
public record Contributions(String title, List<Line> lines, Figure total) {
    /** Of a longer list, so many of the best and of the worst are named. */
    private static final int AT_EACH_END = 12;

    /** The bar is in percent of its cell, with zero at the middle. */
    public record Line(String name, Figure figure, double barStart, double barWidth) {}

    /**
     * A table for each grouping that says something, that by members first.
     *
     * @param names of those members that have one
     * @param rest what the line is called that the others leave
     */
    public static List<Contributions> of(Map<Grouping, List<Part>> parts, Map<String, String> names, String rest) {
        List<Contributions> tables = new ArrayList<>();
        for (Grouping grouping : Grouping.values()) {
            List<Part> all = parts.getOrDefault(grouping, List.of());
            boolean hasGroups = all.stream().anyMatch(part -> !part.name().isEmpty());
            if (hasGroups || (grouping == Grouping.MEMBER && !all.isEmpty())) {
                String title = hasGroups ? "By " + grouping.label() : "By source";
                tables.add(table(title, named(all, grouping, names), sum(all), rest));
            }
        }
        return tables;
    }

    static String nameOf(Gain.Source source) {
        return source == Gain.Source.COSTS ? "Transaction costs" : Words.title(source.label());
    }

    private static List<Map.Entry<String, Double>> named(List<Part> all, Grouping grouping, Map<String, String> names) {
        List<Part> groups =
                all.stream().filter(part -> part.source() == Gain.Source.MEMBER).toList();
        List<Map.Entry<String, Double>> lines = new ArrayList<>();
        for (Part group : groups) {
            String name =
                    switch (grouping) {
                        case MEMBER -> names.getOrDefault(group.name(), group.name());
                        case COUNTRY -> Words.country(group.name());
                        default -> group.name();
                    };
            lines.add(Map.entry(name.isEmpty() ? "Not stated" : name, group.fraction()));
        }
        if (groups.size() > 2 * AT_EACH_END + 1) {
            List<Part> between = groups.subList(AT_EACH_END, groups.size() - AT_EACH_END);
            lines.subList(AT_EACH_END, groups.size() - AT_EACH_END).clear();
            lines.add(AT_EACH_END, Map.entry(Words.count(between.size(), "other", "others"), sum(between)));
        }
        all.stream()
                .filter(part -> part.source() != Gain.Source.MEMBER && part.source() != Gain.Source.ROUNDING)
                .forEach(part -> lines.add(Map.entry(nameOf(part.source()), part.fraction())));
        return lines;
    }

    private static Contributions table(String title, List<Map.Entry<String, Double>> parts, double total, String rest) {
        List<Map.Entry<String, BigDecimal>> shown = new ArrayList<>();
        parts.forEach(part -> shown.add(Map.entry(part.getKey(), asShown(part.getValue()))));
        BigDecimal left = shown.stream().map(Map.Entry::getValue).reduce(asShown(total), BigDecimal::subtract);
        if (left.signum() != 0) {
            shown.add(Map.entry(rest, left));
        }
        double largest = shown.stream()
                .mapToDouble(line -> line.getValue().abs().doubleValue())
                .reduce(1e-9, Math::max);
        List<Line> lines = new ArrayList<>();
        for (Map.Entry<String, BigDecimal> line : shown) {
            double fraction = line.getValue().doubleValue();
            double width = Numbers.round(50 * Math.abs(fraction) / largest, 1);
            lines.add(new Line(
                    line.getKey(), Figure.change(fraction), fraction < 0 ? Numbers.round(50 - width, 1) : 50, width));
        }
        return new Contributions(title, lines, Figure.change(asShown(total).doubleValue()));
    }

    /** To two decimals of a percentage. */
    private static BigDecimal asShown(double fraction) {
        return BigDecimal.valueOf(fraction).setScale(4, RoundingMode.HALF_UP);
    }

    private static double sum(List<Part> parts) {
        return parts.stream().mapToDouble(Part::fraction).sum();
    }
}
