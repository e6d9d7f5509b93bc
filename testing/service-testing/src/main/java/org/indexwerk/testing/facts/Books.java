package org.indexwerk.testing.facts;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertFalse;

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
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.BookReader;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.function.Executable;

/** The project's scenario books, and ways to send them in pieces. */
public final class Books {
    public static final Path ROOT = Path.of(System.getProperty("indexwerk.root"));
    public static final Instant LONG_AFTER = Instant.parse("2030-01-01T12:00:00Z");
    private static final Set<String> REFUSED_AT_INTAKE = Set.of("error-cycle");

    private Books() {}

    public static Stream<Named<Book>> all() throws IOException {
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

    public static Stream<Named<Book>> withTicks() throws IOException {
        return all().filter(book -> !book.getPayload().facts().ticks().isEmpty());
    }

    public static void forEach(Stream<Named<Book>> books, Consumer<Book> test) {
        List<Executable> tests = books.<Executable>map(
                        book -> () -> assertAll(book.getName(), () -> test.accept(book.getPayload())))
                .toList();
        assertFalse(tests.isEmpty(), "There is no book.");
        assertAll(tests);
    }

    public static Book of(String... pathsAndTexts) {
        Map<String, byte[]> files = new HashMap<>();
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            files.put(pathsAndTexts[i], pathsAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
        }
        return BookReader.readPart(files);
    }

    public static FactSet whole(Book book) {
        return FactSet.of(book.facts(), book.texts(), book.calendarDates());
    }

    public static SortedSet<LocalDate> closeDates(Book book) {
        return book.facts().closes().values().stream()
                .flatMap(closes -> IntStream.range(0, closes.size()).mapToObj(closes::dateAt))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Which dated values to send. */
    public interface Choice {
        boolean takes(SeriesKind kind, String id, LocalDate date);
    }

    public static Map<SeriesKind, Map<String, Series>> series(Book book, Choice choice) {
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

    public static FactSet only(Book book, Choice choice) {
        return FactSet.EMPTY.with(series(book, choice), Map.of());
    }

    public static FactSet actions(FactSet rest, List<CorporateAction> actions) {
        return rest.withActions(actions, List.of());
    }

    /** As a live feed brings them, up to and including {@code end}. */
    public static TickColumns ticksAfter(Book book, Instant start, Instant end) {
        TickColumns.Builder ticks = TickColumns.builder();
        whole(book).ticksBetween(start.plusNanos(1), end.plusNanos(1)).forEach((id, series) -> IntStream.range(
                        0, series.size())
                .forEach(i -> ticks.add(id, series.epochNanosAt(i), series.priceAt(i))));
        return ticks.build();
    }

    /** The intraday levels of {@code calc}. */
    public static NavigableMap<Instant, Double> levelsOf(IndexResult result) {
        NavigableMap<Instant, Double> levels = new TreeMap<>();
        for (int i = 0; i < result.intraday().size(); i++) {
            levels.put(
                    TickSeries.instant(result.intraday().epochNanosAt(i)),
                    result.intraday().priceAt(i));
        }
        return levels;
    }
}
