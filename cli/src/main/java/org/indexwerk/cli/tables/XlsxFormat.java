package org.indexwerk.cli.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.indexwerk.cli.CommandException;
import org.indexwerk.formats.results.ResultTable;
import org.indexwerk.formats.results.TableFormat;
import org.jspecify.annotations.Nullable;

/** A table as a workbook of one sheet. A text is a text cell, so it never becomes a formula, a number or a date. */
final class XlsxFormat implements TableFormat {

    /** Without the headings. */
    private static final int MOST_ROWS = Worksheet.MAX_ROWS - 1;

    private static final int LONGEST_TEXT = 32_767;
    private static final int ROWS_KEPT = 1000;
    private static final int NARROWEST = 14;
    private static final int WIDTH_OF_A_TIME = 21;
    private static final double MILLIS_A_DAY = 86_400_000;
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    /** Spreadsheets disagree about the days before, or cannot show them. */
    private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);

    @Override
    public String ending() {
        return "xlsx";
    }

    /** A second sheet is no way out: pandas, and most people, would read only the first. */
    @Override
    public void requireRoom(ResultTable table) {
        AtomicInteger rows = new AtomicInteger();
        table.rows().accept(cells -> {
            if (rows.incrementAndGet() > MOST_ROWS) {
                throw new CommandException(table.name() + ".xlsx would have more than the 1,048,575 rows that a sheet"
                        + " holds. Use --format parquet or csv, or choose fewer indices with --index.");
            }
        });
    }

    @Override
    public void write(ResultTable table, OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "Indexwerk", null);
        Worksheet sheet = workbook.newWorksheet(table.name());
        sheet.freezePane(0, 1);
        for (int i = 0; i < table.columns().size(); i++) {
            ResultTable.Column column = table.columns().get(i);
            sheet.width(
                    i,
                    column.type() == ResultTable.Type.TIME
                            ? WIDTH_OF_A_TIME
                            : Math.max(NARROWEST, column.name().length() + 2));
            sheet.value(0, i, column.name());
            sheet.style(0, i).bold().set();
        }
        AtomicInteger rows = new AtomicInteger();
        table.rows().accept(cells -> writeRow(sheet, rows.incrementAndGet(), cells));
        workbook.finish();
    }

    private static void writeRow(Worksheet sheet, int row, @Nullable Object[] cells) {
        for (int column = 0; column < cells.length; column++) {
            Object cell = cells[column];
            if (cell instanceof LocalDate date && !date.isBefore(FIRST_DAY)) {
                write(sheet, row, column, ChronoUnit.DAYS.between(DAY_ZERO, date), "yyyy-mm-dd");
            } else if (cell instanceof Instant time) {
                double days = time.toEpochMilli() / MILLIS_A_DAY - DAY_ZERO.toEpochDay();
                write(sheet, row, column, days, "yyyy-mm-dd hh:mm:ss");
            } else if (cell instanceof BigDecimal level) {
                write(sheet, row, column, level, level.scale() > 0 ? "0." + "0".repeat(level.scale()) : "0");
            } else if (cell instanceof Number number) {
                sheet.value(row, column, number);
            } else if (cell != null && !cell.toString().isEmpty()) {
                sheet.value(row, column, fitted(cell.toString()));
            }
        }
        if (row % ROWS_KEPT == 0) {
            try {
                sheet.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static void write(Worksheet sheet, int row, int column, Number value, String format) {
        sheet.value(row, column, value);
        sheet.style(row, column).format(format).set();
    }

    /** In a workbook, {@code _x0041_} stands for an A, unless its first underscore is written in that way too. */
    private static String fitted(String text) {
        String cut = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT - 1) + "…" : text;
        return cut.contains("_x") ? cut.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_") : cut;
    }
}
