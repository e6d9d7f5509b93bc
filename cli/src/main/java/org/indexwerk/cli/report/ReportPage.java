package org.indexwerk.cli.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.cli.figures.FigureSet;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.factsheet.Words;
import org.jspecify.annotations.Nullable;

/**
 * All that a report shows.
 *
 * @param sheets those of the first indices; {@code leftOut} counts the others
 * @param failures why indices stopped, also those that are left out
 * @param notes what the reader of the book's files had to say
 */
public record ReportPage(
        String title,
        String scope,
        boolean generated,
        boolean compares,
        List<Sheet> sheets,
        int leftOut,
        List<String> failures,
        List<String> notes) {
    /** An index with twenty years of closes takes about 100 KB, and a browser draws every chart. */
    public static final int MOST_INDICES = 50;

    static ReportPage of(
            String title, OpenBook book, BookRun run, List<IndexResult> results, @Nullable FigureSet figures) {
        List<Sheet> sheets = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        SortedSet<LocalDate> ends = new TreeSet<>();
        for (IndexResult result : results) {
            failures.addAll(book.failures(result));
            if (sheets.size() < MOST_INDICES) {
                sheets.add(Sheet.of(sheets.size(), result, book, run, figures));
                if (!result.closes().isEmpty()) {
                    ends.add(result.closes().get(0).date());
                    ends.add(result.closes().get(result.closes().size() - 1).date());
                }
            }
        }
        return new ReportPage(
                title,
                Words.count(sheets.size(), "index", "indices")
                        + (ends.isEmpty() ? "" : " · " + Words.date(ends.first()) + " – " + Words.date(ends.last())),
                sheets.stream().anyMatch(Sheet::generated),
                sheets.size() > 1,
                sheets,
                results.size() - sheets.size(),
                failures,
                book.notes());
    }
}
