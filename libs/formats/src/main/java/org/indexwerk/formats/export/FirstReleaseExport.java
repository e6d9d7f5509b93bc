package org.indexwerk.formats.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.run.PastDoubts;
import org.indexwerk.formats.Book;

/** An export from before there were doubts. It has no confirmations, and its published closes stand all the same. */
public final class FirstReleaseExport {
    private static final String CONFIRMATIONS = "confirmations.csv";

    private FirstReleaseExport() {}

    /** Every later export has a {@value #CONFIRMATIONS}, and lists it among its checksums if it has those. */
    public static boolean isIn(Path folder) {
        if (!PublishedFiles.INDICES.isIn(folder) && !ProgressFiles.JOURNAL.isIn(folder)) {
            return false;
        }
        Path checksums = folder.resolve("SHA256SUMS");
        try {
            return Files.exists(checksums)
                    ? !Files.readString(checksums, StandardCharsets.ISO_8859_1).contains(" " + CONFIRMATIONS)
                    : !Files.exists(folder.resolve(CONFIRMATIONS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The book that was read from that folder, with a confirmation for each doubt behind a published close. */
    public static Book confirmed(Path folder, Book book) {
        Map<String, LocalDate> published = new HashMap<>();
        (ProgressFiles.INDICES.isIn(folder) ? ProgressFiles.INDICES : PublishedFiles.INDICES)
                .read(folder, row -> Optional.ofNullable(row.optionalDate("closed_through"))
                        .ifPresent(day -> published.put(row.text("index"), day)));
        List<Confirmation> all = new ArrayList<>(book.facts().allConfirmations());
        all.addAll(PastDoubts.confirmed(
                book.definitions(), book.facts(), index -> Optional.ofNullable(published.get(index.id()))));
        return new Book(
                book.definitions(),
                book.texts(),
                book.facts().withConfirmations(all),
                book.calendarDates(),
                book.origins(),
                book.notes(),
                book.spelling());
    }
}
