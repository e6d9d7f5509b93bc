package org.indexwerk.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.indexwerk.formats.text.Refusal;
import org.jspecify.annotations.Nullable;

/** The first rows of a table that are not empty, from which its layout is told. */
final class Sample {
    private static final int MOST_ROWS = 500;
    private static final int MOST_LINES = 20_000;
    private static final int MOST_CELLS = 400_000;
    private static final int ENOUGH_ROWS = 40;
    private static final int ENOUGH_WIDE_ROWS = 12;
    private static final int WIDE = 60;

    /** One row, without its empty cells at the end. */
    static final class Line {
        final int number;
        final List<String> cells;
        /** The number of cells with the empty ones at the end. */
        final int count;

        final int[] spans;
        /** The cells that hold a date and could not be mistaken for a number. */
        final BitSet dates = new BitSet();

        Line(int number, List<String> cells, int count, int[] spans) {
            this.count = count;
            this.number = number;
            this.cells = cells;
            this.spans = spans;
            DateText date = new DateText();
            for (int cell = 0; cell < cells.size(); cell++) {
                String text = cells.get(cell);
                boolean decimal = text.indexOf('.') >= 0 && NumberText.isPlain(text);
                dates.set(cell, !decimal && date.parse(text) && !date.isBareNumber());
            }
        }

        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    final List<Line> lines = new ArrayList<>();
    final Rows.Opener opener;
    /** None for a sheet. */
    final @Nullable Delimiter delimiter;
    /** What cut the sample short. Reading the whole table meets it again. */
    @Nullable
    Refusal refusal;

    Sample(Rows.Opener opener, @Nullable Delimiter delimiter) throws IOException {
        this.opener = opener;
        this.delimiter = delimiter;
        try (Rows rows = opener.open()) {
            collect(rows);
        } catch (Refusal e) {
            refusal = e;
        }
    }

    private void collect(Rows rows) throws IOException {
        Row row = new Row();
        long cells = 0;
        int rowsWithNumbers = 0;
        for (int read = 0; lines.size() < MOST_ROWS && cells < MOST_CELLS && rows.next(row); read++) {
            if (read > MOST_LINES && lines.isEmpty()) {
                throw new Refusal(
                        row.line,
                        "The file starts with more empty rows than the limit of " + MOST_LINES + ". Remove them.");
            }
            List<String> texts = row.texts();
            if (read > MOST_LINES && !lines.isEmpty()) {
                return;
            }
            if (isBlank(texts)) {
                continue;
            }
            Line line = new Line(row.line, texts, row.count, isSpaced() ? row.spans() : new int[0]);
            lines.add(line);
            for (String text : texts) {
                cells += 1 + text.length() / 16;
            }
            rowsWithNumbers = line.dates.isEmpty() ? 0 : rowsWithNumbers + 1;
            if (rowsWithNumbers >= (texts.size() > WIDE ? ENOUGH_WIDE_ROWS : ENOUGH_ROWS)) {
                return;
            }
        }
    }

    /** Whether a row is empty, or only rules off a header. */
    static boolean isBlank(List<String> cells) {
        for (String cell : cells) {
            for (int i = 0; i < cell.length(); i++) {
                if ("-=_+|:` ".indexOf(cell.charAt(i)) < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean hasCommas() {
        return delimiter != null && delimiter.character() == ',';
    }

    boolean isSpaced() {
        return delimiter != null && delimiter.isSpaces();
    }

    /** How much the rows look like a table: dates in rows of several cells, a header as wide as they, known headings. */
    int score() {
        int datedRows = 0;
        int width = 0;
        for (Line line : lines) {
            if (line.cells.size() > 1 && !line.dates.isEmpty()) {
                datedRows++;
                width = Math.max(width, line.cells.size());
            }
        }
        int headings = 0;
        boolean headerFits = false;
        for (Line line : lines) {
            if (line.cells.size() > 1 && line.dates.isEmpty()) {
                headerFits |= line.cells.size() == width;
                int known = 0;
                for (int cell = 0; cell < Math.min(WIDE, line.cells.size()); cell++) {
                    known += Field.isKnown(line.cells.get(cell)) ? 1 : 0;
                }
                headings = Math.max(headings, known);
            }
        }
        // One stray date, as in a title, must not outweigh a header.
        return (datedRows > 1 ? Math.min(datedRows, 10) * 100 : datedRows)
                + (headerFits ? 3 : 0)
                + 2 * Math.min(headings, 20);
    }

    /** Whether most rows are a header and the rows below it, all with the same number of cells. */
    boolean isRegular() {
        int start = 0;
        for (int end = 1; end <= lines.size(); end++) {
            if (end < lines.size() && lines.get(end).count == lines.get(start).count) {
                continue;
            }
            if (lines.get(start).count > 1 && end - start > Math.max(1, lines.size() / 2)) {
                return lines.subList(start, Math.min(end, start + 4)).stream().anyMatch(Sample::mayBeHeader);
            }
            start = end;
        }
        return false;
    }

    private static boolean mayBeHeader(Line line) {
        return line.dates.isEmpty() && line.cells.stream().anyMatch(Field::isKnown);
    }

    /** Whether each row is one cell that holds a whole line of CSV, as after a spreadsheet took the wrong delimiter. */
    boolean isWrapped() {
        int wrapped = 0;
        for (Line line : lines) {
            if (line.cells.size() > 1) {
                return false;
            }
            wrapped += line.cell(0).chars().anyMatch(c -> ",;\t|".indexOf(c) >= 0) ? 1 : 0;
        }
        return wrapped > 1;
    }
}
