package org.indexwerk.cli.figures;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Statistic;

/**
 * The figures of a run's indices.
 *
 * @param notes why figures are missing, or are of another period
 */
public record FigureSet(FigureOptions options, List<IndexFigures> indices, List<String> notes) {

    /** From the newest close on or before {@code from}. */
    public static FigureSet of(
            FigureOptions options,
            LocalDate from,
            OpenBook book,
            BookRun run,
            List<IndexResult> results,
            boolean attributed) {
        Figures.Terms terms = options.terms(book, run).between(from, LocalDate.MAX);
        List<IndexFigures> indices = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (IndexResult result : results) {
            IndexFigures.of(result, run, terms, attributed)
                    .filter(index -> index.levels().size() > 1)
                    .ifPresentOrElse(
                            index -> {
                                indices.add(index);
                                notes.addAll(index.notes(options));
                            },
                            () -> notes.add(result.definition().id()
                                    + " has fewer than two closes in the period, and so no figures."));
        }
        return new FigureSet(options, indices, notes);
    }

    public Optional<IndexFigures> of(String id) {
        return indices.stream().filter(index -> index.id().equals(id)).findFirst();
    }

    /** Those that the options give a meaning. */
    public List<Statistic> statistics() {
        List<Statistic> statistics = new ArrayList<>(List.of(Statistic.values()));
        statistics.removeIf(statistic -> statistic.needsBenchmark() && options.against() == null);
        return statistics;
    }
}
