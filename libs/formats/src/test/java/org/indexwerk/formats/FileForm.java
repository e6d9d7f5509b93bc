package org.indexwerk.formats;

import static org.indexwerk.formats.Spelling.oneOf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.indexwerk.formats.SampleTable.Figure;
import org.indexwerk.formats.SampleTable.Unit;

/** One way to save a {@link SampleTable}. {@code delimiter} is a character, two spaces for a text table, or xlsx. */
record FileForm(
        Spelling spelling,
        String delimiter,
        String encoding,
        boolean byteOrderMark,
        String lineEnd,
        boolean sepLine,
        boolean quoteAll,
        boolean gzip,
        int headingChoice,
        boolean title,
        boolean notes,
        boolean gaps,
        boolean shuffled) {
    static final FileForm CLEAN =
            new FileForm(Spelling.CLEAN, ",", "UTF-8", false, "\n", false, false, false, 0, false, false, false, false);
    private static final String XLSX = "xlsx";
    private static final String SPACES = "  ";

    static FileForm random(Random random) {
        return new FileForm(
                Spelling.random(random),
                oneOf(random, ",", ",", ";", ";", "\t", "|", SPACES, XLSX),
                oneOf(random, "UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"),
                random.nextBoolean(),
                oneOf(random, "\n", "\r\n", "\r"),
                random.nextInt(5) == 0,
                random.nextInt(4) == 0,
                random.nextInt(4) == 0,
                random.nextInt(60),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean());
    }

    /** The file by its path. */
    Map<String, byte[]> write(SampleTable table) throws IOException {
        boolean workbook = delimiter.equals(XLSX);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = gzip ? new GZIPOutputStream(bytes) : bytes) {
            if (workbook) {
                writeWorkbook(grid(table), out);
            } else {
                out.write(text(table).getBytes(Charset.forName(encoding)));
            }
        }
        return Map.of(table.path() + (workbook ? ".xlsx" : ".csv") + (gzip ? ".gz" : ""), bytes.toByteArray());
    }

    String text(SampleTable table) {
        boolean unicode = encoding.startsWith("UTF");
        StringBuilder text = new StringBuilder(unicode && byteOrderMark ? "\uFEFF" : "");
        if (sepLine && delimiter.length() == 1) {
            text.append("sep=").append(delimiter).append(lineEnd);
        }
        for (List<Object> row : grid(table)) {
            text.append(row.stream().map(cell -> field(cell, unicode)).collect(Collectors.joining(delimiter)))
                    .append(lineEnd);
        }
        return text.toString();
    }

    private String field(Object cell, boolean unicode) {
        String text = cell instanceof Gap ? "" : spelling.text(cell, unicode);
        if (delimiter.equals(SPACES) && text.isEmpty()) {
            return cell instanceof Gap ? "" : "N/A";
        }
        return (quoteAll && !(cell instanceof Gap)) || text.contains(delimiter) || text.contains("\"")
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }

    /** A cell of an empty row or column. */
    private record Gap() {}

    private List<List<Object>> grid(SampleTable table) {
        List<List<Object>> rows = new ArrayList<>(table.rows());
        if (shuffled) {
            Collections.reverse(rows);
        }
        rows.add(0, table.headings().stream().<Object>map(this::heading).toList());
        if (gaps) {
            rows.replaceAll(row -> {
                List<Object> wider = new ArrayList<>(row);
                wider.add(new Gap());
                wider.add(headingChoice % 2, new Gap());
                return wider;
            });
            rows.add(5, Collections.nCopies(rows.get(0).size(), new Gap()));
            rows.add(9, List.of());
        }
        if (title) {
            rows.addAll(
                    0, List.of(List.of("Export of market data, final"), List.of("Created", "2024-03-28"), List.of()));
        }
        if (notes) {
            rows.addAll(
                    List.of(List.of(), List.of("Source: generated for a test"), List.of("Alle Angaben ohne Gewähr")));
        }
        return rows;
    }

    private String heading(String names) {
        String[] choices = names.split("\\|", -1);
        String name = choices[headingChoice % choices.length];
        if (choices.length == 1 || headingChoice % 7 < 4) {
            return name;
        }
        return headingChoice % 7 == 4
                ? name.toUpperCase(Locale.ROOT)
                : " " + name.toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** With {@link #quoteAll} every cell is text, as after pasting. */
    private void writeWorkbook(List<List<Object>> rows, OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "Indexwerk", "1.0");
        Worksheet sheet = workbook.newWorksheet("Data");
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                Object cell = rows.get(row).get(column);
                if (cell instanceof LocalDate date && !quoteAll) {
                    sheet.value(row, column, date);
                    sheet.style(row, column).format("dd.mm.yyyy").set();
                } else if (cell instanceof Figure figure && !quoteAll) {
                    boolean percent = figure.unit() == Unit.PERCENT && spelling.signs();
                    sheet.value(row, column, figure.value().movePointLeft(percent ? 2 : 0));
                    sheet.style(row, column)
                            .format(percent ? "0.0%" : "#,##0.00")
                            .set();
                } else if (!(cell instanceof Gap)) {
                    sheet.value(row, column, spelling.text(cell, true));
                }
            }
        }
        workbook.finish();
    }
}
