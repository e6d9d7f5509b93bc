package org.indexwerk.formats.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.indexwerk.formats.text.Encodings;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/** The cells of one row, as ranges of bytes. One instance serves a whole file, so that reading allocates nothing. */
final class Row {
    static final byte PLAIN = 0;
    static final byte QUOTED = 1;
    /** A workbook's number, whose decimal mark is beyond doubt. */
    static final byte EXACT = 2;

    byte[] bytes = new byte[0];
    int[] starts = new int[64];
    int[] ends = new int[64];
    byte[] kinds = new byte[64];
    int count;
    int line;
    /** Where the line starts in {@link #bytes}, for tables whose columns are aligned with spaces. */
    int lineStart;
    /** The first line on which a text had to be read as Windows-1252. */
    int codePageLine;

    /** The first of those lines that seems to be in another code page. */
    int otherScriptLine;

    void add(int start, int end, byte kind) {
        if (count == starts.length) {
            grow();
        }
        starts[count] = start;
        ends[count] = end;
        kinds[count++] = kind;
    }

    private void grow() {
        if (count >= Limits.COLUMNS) {
            throw new Refusal(
                    line, "The row has more columns than the limit of " + Limits.COLUMNS + ". Split the file.");
        }
        int capacity = Math.min(Limits.COLUMNS, count * 2);
        starts = Arrays.copyOf(starts, capacity);
        ends = Arrays.copyOf(ends, capacity);
        kinds = Arrays.copyOf(kinds, capacity);
    }

    boolean isEmpty(int cell) {
        return cell >= count || starts[cell] == ends[cell];
    }

    /** The number of cells up to the last one that holds something. */
    int width() {
        int width = count;
        while (width > 0 && starts[width - 1] == ends[width - 1]) {
            width--;
        }
        return width;
    }

    String text(int cell) {
        if (isEmpty(cell)) {
            return "";
        }
        String text = Words.plain(Words.trim(decode(starts[cell], ends[cell])));
        if (kinds[cell] == QUOTED) {
            text = text.replace("\"\"", "\"");
        }
        if (text.length() < 2 || text.charAt(0) != '\'') {
            return text;
        }
        if (kinds[cell] == PLAIN && text.endsWith("'")) {
            return text.substring(1, text.length() - 1);
        }
        // The apostrophe that keeps a spreadsheet from reading a text as a formula or a number.
        return "=+-@".indexOf(text.charAt(1)) >= 0 || Words.isDigit(text.charAt(1)) ? text.substring(1) : text;
    }

    List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int cell = 0, width = width(); cell < width; cell++) {
            texts.add(text(cell));
        }
        return texts;
    }

    private String decode(int start, int end) {
        for (int i = start; i < end; i++) {
            if (bytes[i] < 0) {
                String utf8 = Encodings.utf8(bytes, start, end);
                if (utf8 != null) {
                    return utf8;
                }
                codePageLine = codePageLine == 0 ? line : codePageLine;
                if (otherScriptLine == 0 && Encodings.seemsAnotherScript(bytes, start, end)) {
                    otherScriptLine = line;
                }
                return Encodings.windows1252(bytes, start, end);
            }
        }
        return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    }

    /** The start and end of each cell within the line. */
    int[] spans() {
        int[] spans = new int[2 * count];
        for (int cell = 0; cell < count; cell++) {
            spans[2 * cell] = starts[cell] - lineStart;
            spans[2 * cell + 1] = ends[cell] - lineStart;
        }
        return spans;
    }

    /** Moves each cell to the one heading that it stands under. If that is not clear, changes nothing. */
    boolean alignTo(int[] headingSpans) {
        int[] own = spans();
        int[] columns = new int[count];
        int column = 0;
        int headings = headingSpans.length / 2;
        for (int cell = 0; cell < count; cell++) {
            while (column < headings && headingSpans[2 * column + 1] <= own[2 * cell]) {
                column++;
            }
            boolean under = column < headings && headingSpans[2 * column] < own[2 * cell + 1];
            boolean underNext = column + 1 < headings && headingSpans[2 * column + 2] < own[2 * cell + 1];
            if (!under || underNext) {
                return false;
            }
            columns[cell] = column++;
        }
        byte[] ownKinds = Arrays.copyOf(kinds, count);
        count = 0;
        for (int cell = 0; cell < columns.length; cell++) {
            while (count < columns[cell]) {
                add(0, 0, PLAIN);
            }
            add(lineStart + own[2 * cell], lineStart + own[2 * cell + 1], ownKinds[cell]);
        }
        return true;
    }
}
