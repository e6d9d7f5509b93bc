package org.indexwerk.cli.demobook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoBookTest {
    /** A Monday evening, after the last close of the guideline indices. */
    private static final Instant NOW = Instant.parse("2026-06-15T21:00:00Z");

    @TempDir
    static Path book;

    @BeforeAll
    static void write() throws IOException {
        DemoBook.write(book, NOW);
    }

    @Test
    void aLaterBookHoldsEveryLineOfAnEarlierOne(@TempDir Path later) throws IOException {
        DemoBook.write(later, NOW.plus(Duration.ofDays(250)));

        try (Stream<Path> files = Files.walk(book)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Set<String> lost = new HashSet<>(Files.readAllLines(file));
                Files.readAllLines(later.resolve(book.relativize(file))).forEach(lost::remove);
                assertThat(lost).as(file.toString()).isEmpty();
            }
        }
    }

    @Test
    void aCloseIsTheTickOfItsFixingTimeAndIsNotWrittenBeforeIt() throws IOException {
        List<String> closes = Files.readAllLines(book.resolve("prices/generated.csv"));
        DemoBook.Tick silver =
                DemoBook.ticksAt(Instant.parse("2026-06-15T11:10:00Z"), NOW).get(0);

        assertThat(closes).contains("2026-06-15,XAG," + silver.price() + ",");
        assertThat(closes).anyMatch(line -> line.startsWith("2026-06-14,AMBER,"));
        assertThat(closes).noneMatch(line -> line.startsWith("2026-06-15,AMBER,"));
        assertThat(DemoBook.nextFixingAfter(NOW)).isEqualTo("2026-06-15T23:59:59Z");
    }

    @Test
    void onASundayNightOnlyTheTokensTick() {
        assertThat(DemoBook.ticksAt(Instant.parse("2026-06-14T02:00:00Z"), NOW))
                .extracting(DemoBook.Tick::instrument)
                .containsExactly("AMBER", "CORAL", "JADE", "ONYX");
    }

    @Test
    void everyIndexAndInstrumentIsLabelledAsGenerated() throws IOException {
        try (Stream<Path> definitions = Files.list(book.resolve("indices"))) {
            assertThat(definitions)
                    .hasSize(21)
                    .allSatisfy(file -> assertThat(file).content().startsWith("# Generated"));
        }
        assertThat(Files.readAllLines(book.resolve("instruments.csv")).stream().skip(1))
                .allMatch(line -> line.contains("(generated)"));
    }

    @Test
    void everyIndexCalculatesUpToTodayWithoutAWarningThroughEachKindOfEvent() throws IOException {
        Book read = BookReader.read(book);
        BookRun run = new BookRun(read.definitions(), read.facts(), null);
        List<String> events = new ArrayList<>();

        assertThat(read.notes()).isEmpty();
        assertThat(read.definitions()).hasSize(26).allSatisfy(definition -> {
            IndexResult result = run.result(definition.id());
            assertThat(result.failure()).isNull();
            assertThat(result.closes().get(result.closes().size() - 1).date())
                    .isEqualTo(LocalDate.of(2026, 6, definition.id().equals(DemoBook.ALWAYS_LIVE) ? 14 : 15));
            assertThat(result.events())
                    .filteredOn(event -> event.kind().isWarning())
                    .isEmpty();
            for (Event event : result.events()) {
                events.add(String.join(
                                " ",
                                definition.id(),
                                event.date().toString(),
                                event.kind().label(),
                                event.instrument())
                        .strip());
            }
        });
        assertThat(events)
                .filteredOn(event -> event.contains(" reset"))
                .containsExactly("SILLONG4 2025-03-12 reset XAG");
        assertThat(events)
                .contains(
                        "SOLMOPAY 2025-06-02 corporate_action ALDR",
                        "SOLMOPAY 2025-04-15 corporate_action DGWD",
                        "SOLORYEM 2025-03-26 rebalance")
                .anyMatch(event -> event.startsWith("SOLORYEM 2025-03-25 postponed"))
                .anyMatch(event -> event.startsWith("BUNDLONG5 2026-06-02 roll"));
    }
}
