package org.indexwerk.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.cli.figures.FigureOptions;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.statistics.Statistic;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.methods.MethodFormats;

/**
 * All that a sweep's report shows.
 *
 * @param split its date in words, or empty
 * @param rules those of the book's own definition
 * @param curves as JSON
 */
public record SweepPage(
        String title,
        String name,
        String scope,
        boolean generated,
        String split,
        long splitDay,
        String against,
        String riskFree,
        boolean hasPartOfYear,
        List<Pick> picks,
        List<String> caveats,
        List<String> rules,
        List<Fact> warnings,
        PageTable table,
        String curves) {

    /** A row that a reader looks for first. */
    public record Pick(String heading, int number, List<Fact> settings, List<Fact> figures, String remark) {}

    static SweepPage of(Results results, OpenBook book, Curves curves, FigureOptions options) throws IOException {
        IndexDefinition index = results.variations().index();
        Optional<LocalDate> first = results.outcomes().map(Outcome::firstDate).min(Comparator.naturalOrder());
        Optional<LocalDate> last = results.outcomes().map(Outcome::lastDate).max(Comparator.naturalOrder());
        String span = first.map(date -> span(date, last.orElseThrow())).orElse("");
        PageTable table = PageTable.of(results, curves, span);
        LocalDate split = results.yardstick().split();
        Series benchmark = results.yardstick().terms().benchmark();
        return new SweepPage(
                index.id() + " · Variations",
                index.name(),
                Words.count(results.rows().size(), "variation", "variations") + " of " + index.id()
                        + (span.isEmpty() ? "" : " · " + span),
                book.run(null).withInnerIndices(index.id()).stream().anyMatch(book::isGenerated),
                split == null ? "" : Words.date(split),
                split == null ? 0 : split.toEpochDay(),
                options.against() == null
                        ? ""
                        : String.valueOf(Path.of(options.against()).getFileName()),
                Objects.requireNonNullElse(options.riskFree(), ""),
                results.outcomes()
                        .flatMap(outcome -> outcome.figures().values().stream())
                        .anyMatch(figures -> figures.performance().isPartOfYear()),
                picks(results, table.axes()),
                Caveats.of(results, book),
                MethodFormats.sentences(index),
                warnings(results),
                table,
                curves.json(last.map(benchmark::through).orElse(Series.EMPTY)));
    }

    static String span(LocalDate first, LocalDate last) {
        return Words.date(first) + " – " + Words.date(last);
    }

    private static List<Pick> picks(Results results, List<String> axes) {
        List<Pick> picks = new ArrayList<>();
        results.asDefined().ifPresent(row -> picks.add(pick("As defined today", row, Part.WHOLE, results, axes)));
        results.best(Statistic.TOTAL_RETURN, Part.WHOLE)
                .ifPresent(row -> picks.add(pick("Highest return", row, Part.WHOLE, results, axes)));
        results.best(Statistic.SHARPE, Part.WHOLE)
                .ifPresent(row -> picks.add(pick("Highest Sharpe ratio", row, Part.WHOLE, results, axes)));
        results.best(Statistic.SHARPE, Part.BEFORE)
                .ifPresent(row -> picks.add(pick("Chosen before the split", row, Part.AFTER, results, axes)));
        return picks;
    }

    private static Pick pick(String heading, Row row, Part part, Results results, List<String> axes) {
        List<String> labels = PageTable.labels(results.grid(), row.number());
        List<Fact> settings = new ArrayList<>();
        labels.forEach(label -> settings.add(new Fact(axes.get(settings.size()), label)));
        Statistic growth = row.figure(Statistic.YEARLY_RETURN, part).isPresent()
                ? Statistic.YEARLY_RETURN
                : Statistic.TOTAL_RETURN;
        return new Pick(
                heading,
                row.number(),
                settings,
                Stream.of(growth, Statistic.VOLATILITY, Statistic.SHARPE, Statistic.MAX_DRAWDOWN)
                        .map(each -> new Fact(
                                each.title(),
                                PageTable.cell(each, row.figure(each, part)).text()))
                        .toList(),
                (part == Part.AFTER ? "It had the highest Sharpe ratio by then. These figures are from after. " : "")
                        + rank(row, part, results));
    }

    /** Equal rows share a rank, and the reader is told, or the first of them would pass for the better. */
    private static String rank(Row row, Part part, Results results) {
        OptionalDouble own = row.figure(Statistic.SHARPE, part);
        if (own.isEmpty()) {
            return "";
        }
        List<Double> all = results.rows().stream()
                .flatMap(each -> each.figure(Statistic.SHARPE, part).stream().boxed())
                .toList();
        long better = all.stream().filter(other -> other > own.getAsDouble()).count();
        long equal = all.stream().filter(other -> other == own.getAsDouble()).count() - 1;
        return "Rank " + Words.number(better + 1.0) + " of " + Words.number(all.size()) + " by Sharpe ratio"
                + (equal == 0 ? "." : ", level with " + Words.count(equal, "other", "others") + ".");
    }

    private static List<Fact> warnings(Results results) {
        List<Fact> warnings = new ArrayList<>();
        for (Event.Kind kind : Event.Kind.values()) {
            int[] counts = results.outcomes()
                    .mapToInt(each -> each.count(kind))
                    .filter(count -> count > 0)
                    .sorted()
                    .toArray();
            if (kind.isWarning() && counts.length > 0) {
                int most = counts[counts.length - 1];
                warnings.add(new Fact(
                        Words.title(kind.label()),
                        (counts[0] == most ? "" : "up to ") + Words.count(most, "time", "times") + " in "
                                + Words.count(counts.length, "variation", "variations")));
            }
        }
        return warnings;
    }
}
