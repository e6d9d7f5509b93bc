package org.indexwerk.formats.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Flushable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV that is safe to open in a spreadsheet: text that would be taken for a formula gets an apostrophe in
 * front, and a negative number stays a number. The caller flushes it, and closes the writer.
 */
public final class CsvOutput implements Flushable {
    private static final String FORMULA_STARTS = "=+-@";
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+|%)?");

    private final CsvWriter csv;

    /** Writes the header, if there are columns. */
    public CsvOutput(Writer out, String... columns) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        if (columns.length > 0) {
            row((Object[]) columns);
        }
    }

    /**
     * Writes one row. Null is an empty cell, a {@code Double} has all its digits and no exponent, a {@code BigDecimal}
     * keeps its places, and anything else is its {@code toString()}.
     */
    public void row(@Nullable Object... cells) {
        String[] fields = new String[cells.length];
        for (int i = 0; i < cells.length; i++) {
            fields[i] = field(cells[i]);
        }
        csv.writeRecord(fields);
    }

    /** Writes one row of {@code cells} and then {@code last}. */
    public void rowEndingIn(List<@Nullable Object> last, @Nullable Object... cells) {
        row(Stream.concat(Arrays.stream(cells), last.stream()).toArray());
    }

    /** One cell as it stands in a row, with quotes if it needs them. */
    static String cell(@Nullable Object value) {
        String field = field(value);
        if (!(value instanceof String)) {
            return field;
        }
        StringWriter row = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(row)) {
            writer.writeRecord("", field);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return row.getBuffer().substring(1, row.getBuffer().length() - 1);
    }

    @Override
    public void flush() throws IOException {
        csv.flush();
    }

    private static String field(@Nullable Object cell) {
        if (cell == null) {
            return "";
        }
        if (cell instanceof Double number) {
            return plain(number);
        }
        if (cell instanceof BigDecimal number) {
            return number.toPlainString();
        }
        String text = cell.toString();
        return looksLikeFormula(text) ? "'" + text : text;
    }

    private static String plain(double number) {
        String text = Double.toString(number);
        if (text.indexOf('E') >= 0) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Spreadsheets skip blanks and control characters before a formula, so this does too. */
    private static boolean looksLikeFormula(String text) {
        String visible = text.trim();
        return !visible.isEmpty()
                && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0
                && !NUMBER.matcher(text).matches();
    }
}
