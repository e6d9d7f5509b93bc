package org.indexwerk.formats.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Words;

/** The rows of one sheet of a workbook. A row's line is its number in the sheet. */
final class SheetRows implements Rows {
    private final Workbook workbook;
    private final XmlPart xml;
    private byte[] buffer = new byte[1 << 12];
    private int length;
    private int line;

    SheetRows(Workbook workbook, XmlPart xml) {
        this.workbook = workbook;
        this.xml = xml;
    }

    @Override
    public boolean next(Row row) throws IOException {
        do {
            if (!xml.nextWithin(0)) {
                return false;
            }
        } while (!xml.is("row"));
        line = Math.max(line + 1, Math.min(1 << 30, Workbook.whole(xml.attribute("r"))));
        row.line = line;
        row.count = 0;
        length = 0;
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            if (xml.is("c")) {
                readCell(row);
            }
        }
        row.bytes = buffer;
        return true;
    }

    private void readCell(Row row) throws IOException {
        int column = columnOf(xml.attribute("r"));
        String type = xml.attribute("t");
        int style = Workbook.whole(xml.attribute("s"));
        String value = "";
        boolean formula = false;
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            formula |= xml.is("f");
            if (xml.is("v") || xml.is("is")) {
                value = Words.trim(xml.text());
            }
        }
        boolean number = (type.isEmpty() || type.equals("n")) && !value.isEmpty();
        if (number) {
            value = workbook.shown(value, style);
        } else if (type.equals("s") && !value.isEmpty()) {
            value = Words.trim(workbook.sharedText(Workbook.whole(value)));
        } else if (type.equals("b")) {
            value = value.equals("1") ? "TRUE" : "FALSE";
        } else if (formula && value.isEmpty() && !type.equals("str")) {
            // Read as empty, it would pass for a day without a value.
            value = "a formula that no spreadsheet has calculated yet";
        }
        if (column >= 0 && column < row.count) {
            throw new IOException("the cells of row " + line + " are out of order");
        }
        while (row.count < column) {
            row.add(0, 0, Row.PLAIN);
        }
        append(row, value.getBytes(StandardCharsets.UTF_8), number ? Row.EXACT : Row.PLAIN);
    }

    private void append(Row row, byte[] cell, byte kind) {
        if (length + cell.length > Limits.ROW_BYTES) {
            throw XmlPart.tooLong();
        }
        if (length + cell.length > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (length + cell.length));
        }
        System.arraycopy(cell, 0, buffer, length, cell.length);
        row.add(length, length + cell.length, kind);
        length += cell.length;
    }

    /** {@code C7} is column 2. A cell without a reference gives -1, and follows the one before. */
    private static int columnOf(String reference) {
        int column = 0;
        for (int i = 0;
                i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A' && reference.charAt(i) <= 'Z';
                i++) {
            column = column * 26 + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }

    @Override
    public double progress() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
