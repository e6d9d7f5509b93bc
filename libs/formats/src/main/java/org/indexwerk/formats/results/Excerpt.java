package org.indexwerk.formats.results;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.sources.FileKind;

/**
 * Both ends of a clean table: enough to see whether a file was understood. Columns that are empty there are left out.
 *
 * @param last the rows after the gap; none if {@code first} is the whole table
 */
public record Excerpt(
        String kind, long rowCount, List<String> columns, List<List<String>> first, List<List<String>> last) {
    private static final int ROWS_AN_END = 6;

    /** One for each kind of table that the book has rows of. */
    public static List<Excerpt> of(Book book) {
        return Stream.of(FileKind.values())
                .map(kind -> of(kind, book))
                .filter(excerpt -> excerpt.rowCount > 0)
                .toList();
    }

    private static Excerpt of(FileKind kind, Book book) {
        Ends ends = new Ends();
        try {
            CleanTables.write(kind, book, ends);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<List<String>> all =
                CsvReader.builder().ofCsvRecord(String.join("", ends.head) + String.join("", ends.tail)).stream()
                        .map(CsvRecord::getFields)
                        .toList();
        int[] filled = IntStream.range(0, all.get(0).size())
                .filter(column ->
                        all.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        List<List<String>> rows = all.stream()
                .map(row -> IntStream.of(filled).mapToObj(row::get).toList())
                .toList();
        int gap = ends.count == rows.size() ? rows.size() : ends.head.size();
        return new Excerpt(
                kind.label(), ends.count - 1, rows.get(0), rows.subList(1, gap), rows.subList(gap, rows.size()));
    }

    /** Keeps the header and the first and last records of the CSV that is written to it, and counts them all. */
    private static final class Ends extends Writer {
        private final List<String> head = new ArrayList<>();
        private final Deque<String> tail = new ArrayDeque<>();
        private final StringBuilder record = new StringBuilder();
        private boolean quoted;
        private long count;

        @Override
        public void write(char[] text, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
                record.append(text[i]);
                quoted ^= text[i] == '"';
                if (text[i] == '\n' && !quoted) {
                    (count++ <= ROWS_AN_END ? head : tail).add(record.toString());
                    record.setLength(0);
                    if (tail.size() > ROWS_AN_END) {
                        tail.removeFirst();
                    }
                }
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
