package org.indexwerk.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Where the tests find their books. */
public final class Books {
    public static final Path ROOT = Path.of(System.getProperty("indexwerk.root", ".."));
    public static final Path SCENARIOS = ROOT.resolve("testing/scenarios/books");

    private Books() {}

    /** The book of real market data. Without it the calling test is skipped. */
    public static Path real() {
        Path book = ROOT.resolve("../shared/books/real");
        Assumptions.assumeTrue(Files.isDirectory(book), "Real market data is not part of the project: no " + book);
        return book;
    }

    /** Writes a book from pairs of a file's name and its text. */
    public static Path write(Path folder, String... namesAndTexts) throws IOException {
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            Path file = folder.resolve(namesAndTexts[i]);
            Files.createDirectories(file.getParent());
            Files.writeString(file, namesAndTexts[i + 1]);
        }
        return folder;
    }

    /** The definition of a basket that holds only {@code member}, from 100 on Monday, 2024-03-04. */
    public static String tracker(String id, String member) {
        return """
                id: "%s"
                name: Tracker
                currency: USD
                start: {date: 2024-03-04, level: 100}
                basket: {returns: gross, weights: {"%s": 100%%}}
                """.formatted(id, member);
    }
}
