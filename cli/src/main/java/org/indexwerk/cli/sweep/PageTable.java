package org.indexwerk.cli.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.statistics.Statistic;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.methods.MethodFormats;

/**
 * A report's table, from which its script also makes the heat map.
 *
 * @param figures those that some row has, and that are not zero throughout
 * @param parts the names of the stretches, if there is a split
 */
public record PageTable(
        List<String> axes,
        List<Heading> figures,
        List<String> parts,
        boolean hasResets,
        List<Entry> entries,
        List<String> reasons) {
    private static final Set<Statistic> SIGNED =
            Set.of(Statistic.TOTAL_RETURN, Statistic.YEARLY_RETURN, Statistic.EXCESS_RETURN);

    /** The column of a figure. */
    public record Heading(String title, boolean mappedFirst, boolean sortedFirst) {}

    /** {@code value} is what it is sorted by, or empty. */
    public record Cell(String text, String trend, String value) {}

    /** The figures of one stretch. */
    public record Line(String part, List<Cell> cells) {}

    /**
     * One row of the sweep.
     *
     * @param span its dates, if they are not those of the whole sweep
     * @param lines none if it failed
     * @param reason then the number of its reason, from 1
     */
    public record Entry(
            int number,
            String label,
            List<Cell> settings,
            boolean asDefined,
            boolean hasCurve,
            boolean drawn,
            String level,
            String span,
            int resets,
            List<Line> lines,
            int reason) {
        public int height() {
            return Math.max(1, lines.size());
        }
    }

    /** The columns after the settings. */
    public int failureWidth() {
        return 1 + (hasResets ? 1 : 0) + (parts.isEmpty() ? 0 : 1) + figures.size();
    }

    static PageTable of(Results results, Curves curves, String span) {
        List<Statistic> shown = results.yardstick().statistics().stream()
                .filter(statistic -> results.outcomes()
                        .anyMatch(
                                outcome -> outcome.figure(statistic, Part.WHOLE).orElse(0) != 0))
                .toList();
        List<Part> parts = results.yardstick().parts();
        Statistic mapped = results.outcomes().allMatch(outcome -> parts.stream()
                        .allMatch(part ->
                                outcome.figure(Statistic.YEARLY_RETURN, part).isPresent()))
                ? Statistic.YEARLY_RETURN
                : Statistic.TOTAL_RETURN;
        Map<String, Integer> reasons = new LinkedHashMap<>();
        results.failures().keySet().forEach(reason -> reasons.put(reason, reasons.size() + 1));
        return new PageTable(
                axes(results.variations()),
                shown.stream()
                        .map(each -> new Heading(each.title(), each == mapped, each == Statistic.SHARPE))
                        .toList(),
                parts.size() == 1
                        ? List.of()
                        : parts.stream().map(part -> part.title).toList(),
                results.outcomes().anyMatch(outcome -> outcome.count(Event.Kind.RESET) > 0),
                results.rows().stream()
                        .map(row -> entry(row, results, shown, curves, span, reasons.getOrDefault(row.failure(), 0)))
                        .toList(),
                List.copyOf(reasons.keySet()));
    }

    private static Entry entry(
            Row row, Results results, List<Statistic> shown, Curves curves, String wholeSpan, int reason) {
        int number = row.number();
        List<String> labels = labels(results.grid(), number);
        List<Integer> positions = results.grid().positions(number);
        List<Cell> settings = IntStream.range(0, labels.size())
                .mapToObj(axis ->
                        new Cell(labels.get(axis), "", positions.get(axis).toString()))
                .toList();
        String label = String.join(" · ", labels);
        Outcome outcome = row.outcome();
        if (outcome == null) {
            return new Entry(number, label, settings, false, false, false, "", "", 0, List.of(), reason);
        }
        List<Part> parts = results.yardstick().parts();
        List<Line> lines = new ArrayList<>();
        for (Part part : parts) {
            lines.add(new Line(
                    parts.size() == 1 ? "" : part.title,
                    shown.stream()
                            .map(statistic -> cell(statistic, outcome.figure(statistic, part)))
                            .toList()));
        }
        String span = SweepPage.span(outcome.firstDate(), outcome.lastDate());
        return new Entry(
                number,
                label,
                settings,
                outcome.asDefined(),
                curves.byRow().containsKey(number),
                curves.drawn().contains(number),
                Words.level(outcome.lastLevel()),
                span.equals(wholeSpan) ? "" : span,
                outcome.count(Event.Kind.RESET),
                lines,
                0);
    }

    static List<String> labels(Grid grid, int row) {
        return grid.labels(row).stream()
                .map(label -> label.equals(Axis.NOT_SET) ? "not set" : label)
                .toList();
    }

    static Cell cell(Statistic statistic, OptionalDouble figure) {
        if (figure.isEmpty()) {
            return new Cell(Figure.NONE.text(), "", "");
        }
        double value = figure.getAsDouble();
        if (SIGNED.contains(statistic)) {
            Figure change = Figure.change(value);
            return new Cell(change.text(), change.trend(), Numbers.text(value));
        }
        String size = statistic.isRatio()
                ? String.format(Locale.US, "%,.2f", Math.abs(value))
                : Words.percent(Math.abs(value), 2);
        return new Cell((value < 0 && !size.matches("0\\.00%?") ? "−" : "") + size, "", Numbers.text(value));
    }

    /** {@code factor.resetLevel} is "Reset level". Ids keep their capitals. */
    private static List<String> axes(Variations variations) {
        List<String> titles = new ArrayList<>();
        for (Variations.Target target : variations.targets()) {
            String[] keys = target.setting().split("\\.", -1);
            String words = Arrays.stream(keys)
                    .skip(keys.length > 1 && MethodFormats.named(keys[0]).isPresent() ? 1 : 0)
                    .map(key -> key.matches("[a-z].*") ? Words.title(key).toLowerCase(Locale.ROOT) : key)
                    .collect(Collectors.joining(" "));
            titles.add(
                    target.index().equals(variations.index().main().id())
                            ? Character.toUpperCase(words.charAt(0)) + words.substring(1)
                            : target.index() + " " + words);
        }
        return titles;
    }
}
