package org.indexwerk.formats.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.engine.run.Standing;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.results.CsvOutput;
import org.indexwerk.formats.text.Words;

/** A book's {@code progress/}: how far each index had closed, and when the feed was live. */
public final class ProgressFiles {
    public static final PlainTable INDICES =
            new PlainTable("progress/indices.csv", "index", "closed_through", "ticks_through");

    /** One row, which says where an exported book's facts end. No calculation reads it. */
    public static final PlainTable JOURNAL =
            new PlainTable("progress/journal.csv", "batch", "received_at", "ticks_through");

    private static final PlainTable FEED = new PlainTable("progress/feed.csv", "live_after", "live_through");

    private ProgressFiles() {}

    /** {@link Standing#NONE} for a book without these files. */
    public static Standing read(Path folder, Book book) {
        Map<String, Standing.Reached> indices = new HashMap<>();
        if (INDICES.isIn(folder)) {
            Map<String, String> ids = new HashMap<>();
            book.texts().keySet().forEach(id -> ids.put(id.toUpperCase(Locale.ROOT), id));
            INDICES.read(folder, row -> {
                String id = ids.get(row.text("index").toUpperCase(Locale.ROOT));
                if (id == null) {
                    throw row.problem("The book has no index " + Words.quote(row.text("index"))
                            + ". Add its definition, or remove the row.");
                }
                if (indices.put(id, reached(row)) != null) {
                    throw row.problem(id + " has a row already. Remove one of them.");
                }
            });
        }
        List<Standing.Span> feed = new ArrayList<>();
        if (FEED.isIn(folder)) {
            FEED.read(folder, row -> feed.add(new Standing.Span(row.time("live_after"), row.time("live_through"))));
        }
        return new Standing(indices, feed);
    }

    private static Standing.Reached reached(PlainTable.Row row) {
        return new Standing.Reached(row.optionalDate("closed_through"), row.optionalTime("ticks_through"));
    }

    public static void writeIndices(Map<String, Standing.Reached> indices, FileSink files) throws IOException {
        CsvOutput csv = INDICES.create(files);
        new TreeMap<>(indices).forEach((id, reached) -> csv.row(id, reached.closedThrough(), reached.ticksThrough()));
        csv.flush();
    }

    public static void writeFeed(List<Standing.Span> spans, FileSink files) throws IOException {
        CsvOutput csv = FEED.create(files);
        spans.forEach(span -> csv.row(span.after(), span.through()));
        csv.flush();
    }
}
