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

    private ConfirmationsFile() {}

    /** Returns the file that has the new rows. Each covers every kind of doubt. */
    public static Path append(Path book, List<Confirmation> rows) throws IOException {
        Path file = book.resolve("confirmations.csv");
        // A file that a person has saved in another layout is not rewritten. A table may also be a folder of files.
        for (int number = 1; !takesRows(file); number++) {
            file = book.resolve("confirmations/confirmed-" + number + ".csv");
        }
        String before = Files.exists(file) ? Files.readString(file) : HEADER + "\n";
        try (StagedFiles staged =
                new StagedFiles(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
            Writer out = staged.create(String.valueOf(file.getFileName()));
            out.write(before.endsWith("\n") ? before : before + "\n");
            CsvOutput csv = new CsvOutput(out);
            boolean hasKinds = before.startsWith(HEADER + ",");
            for (Confirmation row : rows) {
                Object[] cells = {
                    row.subject(), row.date(), row.until().equals(row.date()) ? "" : row.until(), row.reason(), ""
                };
                csv.row(hasKinds ? cells : Arrays.copyOf(cells, cells.length - 1));
            }
            csv.flush();
            staged.commit();
        }
        return file;
    }

    private static boolean takesRows(Path file) throws IOException {
        try {
            return !Files.exists(file) || Files.readString(file).matches("(?s)" + HEADER + "(,doubt)?(\r?\n.*)?");
        } catch (CharacterCodingException anotherEncoding) {
            return false;
        }
    }
}
