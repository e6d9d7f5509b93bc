package org.indexwerk.formats.export;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.results.CsvOutput;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** A CSV file of an export. Programs write these, so there is one form only, and the first fault ends the reading. */
public record PlainTable(String path, List<String> columns) {

    PlainTable(String path, String... columns) {
        this(path, List.of(columns));
    }

    /** Starts the file, with its header. */
    public CsvOutput create(FileSink files) throws IOException {
        return new CsvOutput(files.next(path), columns.toArray(String[]::new));
    }

    public boolean isIn(Path folder) {
        return Files.exists(folder.resolve(path));
    }

    public void read(Path folder, Consumer<Row> reader) {
        try (CsvReader<CsvRecord> csv =
                CsvReader.builder().detectBomHeader(true).ofCsvRecord(folder.resolve(path))) {
            Iterator<CsvRecord> rows = csv.iterator();
            if (!rows.hasNext() || !rows.next().getFields().equals(columns)) {
                throw fault(1, "The header must be " + String.join(",", columns) + ".");
            }
            rows.forEachRemaining(row -> reader.accept(new Row(row)));
        } catch (CsvParseException e) {
            throw fault(0, "Each row must have " + columns.size() + " cells. " + e.getMessage() + ".");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private BookException fault(long line, String message) {
        return new BookException(List.of(new Problem(path, (int) line, message)));
    }

    /** One row, whose cells are asked for by their column. */
    public final class Row {
        private final CsvRecord cells;

        private Row(CsvRecord cells) {
            this.cells = cells;
        }

        /** Without the apostrophe that {@link CsvOutput} puts before what looks like a formula. */
        public String text(String column) {
            String text = cells.getField(columns.indexOf(column));
            return text.length() > 1 && text.charAt(0) == '\'' && "=+-@".indexOf(text.charAt(1)) >= 0
                    ? text.substring(1)
                    : text;
        }

        public long count(String column) {
            if (!text(column).matches("\\d{1,18}")) {
                throw problem(Words.quote(text(column)) + " is no whole number. Correct it.");
            }
            return Long.parseLong(text(column));
        }

        public LocalDate date(String column) {
            try {
                return inRange(LocalDate.parse(text(column)));
            } catch (DateTimeException e) {
                throw problem(Words.quote(text(column)) + " is no date. Write it like 2024-03-28.");
            }
        }

        public @Nullable LocalDate optionalDate(String column) {
            return text(column).isEmpty() ? null : date(column);
        }

        public Instant time(String column) {
            try {
                OffsetDateTime time = OffsetDateTime.parse(text(column));
                inRange(time.toLocalDate());
                return time.toInstant();
            } catch (DateTimeException e) {
                throw problem(Words.quote(text(column)) + " is no time. Write it like 2024-03-28T17:30:00Z.");
            }
        }

        public @Nullable Instant optionalTime(String column) {
            return text(column).isEmpty() ? null : time(column);
        }

        public BookException problem(String message) {
            return fault(cells.getStartingLineNumber(), message);
        }

        private LocalDate inRange(LocalDate date) {
            if (date.getYear() < 1800 || date.getYear() > 2200) {
                throw problem(date + " lies outside the years 1800 to 2200. Correct it.");
            }
            return date;
        }
    }
}
