package org.indexwerk.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.indexwerk.engine.facts.Confirmation;

/** Adds rows to a book's confirmations, and leaves those that it has as they are. */
public final class ConfirmationsFile {
    private static final String HEADER = "instrument,date,until,reason";
    private static final List<String> HEADERS = List.of(HEADER, HEADER + ",doubt", HEADER + ",doubt,pick");

    private ConfirmationsFile() {}

    /** Returns the file that has the new rows. Each that picks no source covers every other kind of doubt. */
    public static Path append(Path book, List<Confirmation> rows) throws IOException {
        List<String> headers = rows.stream().anyMatch(row -> row.pick() != null) ? HEADERS.subList(2, 3) : HEADERS;
        Path file = book.resolve("confirmations.csv");
        // A file that a person has saved in another layout is not rewritten. A table may also be a folder of files.
        for (int number = 1; !takesRows(file, headers); number++) {
            file = book.resolve("confirmations/confirmed-" + number + ".csv");
        }
        String before = Files.exists(file) ? Files.readString(file) : headers.get(0) + "\n";
        try (StagedFiles staged =
                new StagedFiles(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
            Writer out = staged.create(String.valueOf(file.getFileName()));
            out.write(before.endsWith("\n") ? before : before + "\n");
            CsvOutput csv = new CsvOutput(out);
            int columns = headerOf(before).split(",", -1).length;
            for (Confirmation row : rows) {
                Confirmation.Pick pick = row.pick();
                Object[] cells = {
                    row.subject(),
                    row.date(),
                    row.until().equals(row.date()) ? "" : row.until(),
                    row.reason(),
                    "",
                    pick == null ? "" : pick.label()
                };
                csv.row(Arrays.copyOf(cells, columns));
            }
            csv.flush();
            staged.commit();
        }
        return file;
    }

    private static boolean takesRows(Path file, List<String> headers) throws IOException {
        try {
            return !Files.exists(file) || headers.contains(headerOf(Files.readString(file)));
        } catch (CharacterCodingException anotherEncoding) {
            return false;
        }
    }

    private static String headerOf(String text) {
        return text.split("\r?\n", 2)[0];
    }
}
