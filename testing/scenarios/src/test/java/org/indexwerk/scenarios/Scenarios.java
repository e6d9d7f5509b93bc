package org.indexwerk.scenarios;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The books that test the rules. */
final class Scenarios {
    static final Path ROOT = Path.of(System.getProperty("indexwerk.root"));
    static final Path BOOKS = ROOT.resolve("testing/scenarios/books");

    private Scenarios() {}

    /** Those whose names hold the text that {@code testing/scenarios/run} was given. */
    static List<String> names() throws IOException {
        try (Stream<Path> entries = Files.list(BOOKS)) {
            return entries.filter(Files::isDirectory)
                    .map(folder -> folder.getFileName().toString())
                    .filter(name -> name.contains(System.getProperty("indexwerk.scenario", "")))
                    .sorted()
                    .toList();
        }
    }

    /** Those that calculate without an error. */
    static List<String> sound() throws IOException {
        return names().stream()
                .filter(name -> !Files.exists(BOOKS.resolve(name).resolve("expected/error.txt")))
                .toList();
    }
}
