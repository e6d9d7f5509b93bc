package org.indexwerk.cli.figures;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.formats.assembly.LevelsReader;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What an index's figures are held against. */
public final class FigureOptions {

    @Option(
            names = "--against",
            paramLabel = "ID|FILE",
            description = "A benchmark: an index or instrument of the book, or a file of levels.")
    private @Nullable String against;

    @Option(
            names = "--risk-free",
            paramLabel = "RATE",
            description = "The book's interest rate for the Sharpe and Sortino ratios. Default: 0%%.")
    private @Nullable String riskFree;

    public @Nullable String against() {
        return against;
    }

    public @Nullable String riskFree() {
        return riskFree;
    }

    /** For the whole history. */
    public Figures.Terms terms(OpenBook book, BookRun run) {
        return Figures.Terms.PLAIN
                .over(riskFree == null ? Series.EMPTY : rates(riskFree, book))
                .against(against == null ? Series.EMPTY : benchmark(against, book, run));
    }

    private static Series rates(String typed, OpenBook book) {
        TreeSet<String> ids = new TreeSet<>(book.facts().rates().keySet());
        return find(typed, ids)
                .map(book.facts().rates()::get)
                .orElseThrow(() -> new CommandException("The book has no rate " + Words.quote(typed) + ". "
                        + (ids.isEmpty() ? "Add it to rates/." : "Give --risk-free one of " + Words.quote(ids) + ".")));
    }

    private static Series benchmark(String typed, OpenBook book, BookRun run) {
        return find(typed, book.choose(List.of()))
                .map(id -> ofIndex(run.result(id), book))
                .or(() -> find(typed, book.facts().closes().keySet()).map(id -> ofInstrument(id, book)))
                .orElseGet(() -> ofFile(typed, book));
    }

    private static Optional<String> find(String typed, Collection<String> ids) {
        return ids.contains(typed)
                ? Optional.of(typed)
                : ids.stream().filter(typed::equalsIgnoreCase).findFirst();
    }

    private static Series ofIndex(IndexResult result, OpenBook book) {
        List<String> failures = book.failures(result);
        if (!failures.isEmpty()) {
            throw new CommandException("The benchmark cannot be calculated.\n" + String.join("\n", failures));
        }
        return Levels.of(result.comparableCloses());
    }

    private static Series ofInstrument(String id, OpenBook book) {
        if (!book.facts().actionsOf(id).isEmpty()) {
            throw new CommandException(id + " has corporate actions, so its closes do not show its return."
                    + " Put it into a basket of one member, and give --against that index.");
        }
        return book.facts().closesOf(id);
    }

    private static Series ofFile(String typed, OpenBook book) {
        if (!Files.exists(Path.of(typed))) {
            throw new CommandException(Words.quote(typed) + " is no index or instrument of the book, and no file."
                    + " Give --against one of those.");
        }
        return LevelsReader.read(Path.of(typed), FileNames.stem(typed), book.folder());
    }
}
