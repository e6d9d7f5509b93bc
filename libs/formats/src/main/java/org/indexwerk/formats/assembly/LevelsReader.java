package org.indexwerk.formats.assembly;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.series.SeriesFiles;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.Hints;
import org.indexwerk.formats.text.Words;

/** Reads someone's published levels, in any form that a price file may have. */
public final class LevelsReader {
    private LevelsReader() {}

    /**
     * The levels in the file: those of {@code indexId}, if it holds several indices. Throws a {@link BookException}.
     *
     * @param book whose {@code sources.yaml} may have settings for the file, under its bare name if it lies elsewhere
     */
    public static Series read(Path file, String indexId, Path book) {
        LoneFile lone = new LoneFile(file, book);
        Report report = new Report();
        FileSettings settings = lone.settings(Map.of(), report);
        Contents contents = new Contents(report, false);
        contents.ids.settle(indexId);
        Map<String, Series> levels = new TreeMap<>();
        report.reading(lone.name, findings -> {
            new SeriesFiles(contents, false).read(lone.name, lone.source(), ValueKind.LEVEL, settings, findings);
            levels.putAll(contents.series(ValueKind.LEVEL).finish(contents.faults, false));
        });
        report.throwIfRefused();
        Series found = levels.size() == 1 ? levels.values().iterator().next() : levels.get(indexId);
        if (found == null) {
            throw new BookException(List.of(new Problem(
                    lone.name,
                    0,
                    levels.isEmpty()
                            ? "The file holds no levels. It needs a column of dates and one of levels."
                            : "The file is ambiguous: it holds " + Words.quote(levels.keySet())
                                    + ", and none is called " + indexId + ". "
                                    + settings.hints()
                                            .offer("rename: {"
                                                    + Hints.quoted(levels.keySet()
                                                            .iterator()
                                                            .next()) + ": " + indexId + "}"))));
        }
        return found;
    }
}
