package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.BookReader;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.function.Executable;

/** The project's scenario books, and ways to send them in pieces. */
final class Books {
    static final Path ROOT = Path.of(System.getProperty("indexwerk.root"));
    static final Instant LONG_AFTER = Instant.parse("2030-01-01T12:00:00Z");
    private static final Set<String> REFUSED_AT_INTAKE = Set.of("error-cycle");

    private Books() {}

    static Stream<Named<Book>> all() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT.resolve("testing/scenarios/books"))) {
            return folders
                    .filter(folder -> Files.isDirectory(folder)
                            && !REFUSED_AT_INTAKE.contains(folder.getFileName().toString()))
                    .sorted()
                    .flatMap(folder ->
                            readable(folder)
                                    .map(book -> Named.of(folder.getFileName().toString(), book))
                                    .stream())
                    .toList()
                    .stream();
        }
    }

    /** Some books are there to be refused by the reader, and so never reach this service. */
    private static Optional<Book> readable(Path folder) {
        try {
            return Optional.of(BookReader.read(folder));
        } catch (BookException e) {
            if (Files.exists(folder.resolve("expected/error.txt"))) {
                return Optional.empty();
            }
            throw e;
        }
    }

    static Stream<Named<Book>> withTicks() throws IOException {
        return all().filter(book -> !book.getPayload().facts().ticks().isEmpty());
    }

    static void forEach(Stream<Named<Book>> books, Consumer<Book> test) {
        List<Executable> tests = books.<Executable>map(
                        book -> () -> assertAll(book.getName(), () -> test.accept(book.getPayload())))
                .toList();
        assertThat(tests).isNotEmpty();
        assertAll(tests);
    }

    static Book of(String... pathsAndTexts) {
        Map<String, byte[]> files = new HashMap<>();
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            files.put(pathsAndTexts[i], pathsAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
        }
        return BookReader.readPart(files);
    }

    static FactSet whole(Book book) {
        return FactSet.of(book.facts(), book.texts(), book.calendarDates());
    }

    static SortedSet<LocalDate> closeDates(Book book) {
        return book.facts().closes().values().stream()
                .flatMap(closes -> IntStream.range(0, closes.size()).mapToObj(closes::dateAt))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Which dated values to send. */
    interface Choice {
        boolean takes(SeriesKind kind, String id, LocalDate date);
    }

    static Map<SeriesKind, Map<String, Series>> series(Book book, Choice choice) {
        Map<SeriesKind, Map<String, Series>> chosen = new EnumMap<>(SeriesKind.class);
        whole(book)
                .series()
                .forEach((kind, byId) ->
                        byId.forEach((id, all) -> chosen.computeIfAbsent(kind, unused -> new HashMap<>())
                                .put(
                                        id,
                                        Series.of(IntStream.range(0, all.size())
                                                .boxed()
                                                .filter(i -> choice.takes(kind, id, all.dateAt(i)))
                                                .collect(Collectors.toMap(all::dateAt, all::valueAt))))));
        return chosen;
    }

    static FactSet only(Book book, Choice choice) {
        return FactSet.EMPTY.with(series(book, choice), Map.of());
    }

    static FactSet actions(FactSet rest, List<CorporateAction> actions) {
        return rest.withActions(actions, List.of());
    }
}
