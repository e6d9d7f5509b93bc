package org.indexwerk.cli.demobook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleBookTest {
    private static final Path BOOK = Path.of(System.getProperty("indexwerk.root", ".."), "examples", "book");
    private static final Set<String> INSTRUMENTS = Set.of("XAG", "ALDR", "CEDR", "DGWD", "ERLE", "FRNE", "WLLW");

    @Test
    void itsDataIsWhatTheGeneratorWrites(@TempDir Path fresh) throws IOException {
        List<Asset> assets = Market.listedBy(LocalDate.of(2025, 1, 1)).stream()
                .filter(asset -> INSTRUMENTS.contains(asset.id()))
                .toList();
        FactFiles generator = new FactFiles(
                assets,
                Market.CURRENCY_PAIRS.subList(0, 1),
                LocalDate.of(2024, 12, 2),
                Instant.parse("2025-06-30T21:00:00Z"));
        if (Boolean.getBoolean("indexwerk.regenerate")) {
            generator.writeTo(BOOK);
        }
        generator.writeTo(fresh);

        try (Stream<Path> files = Files.walk(fresh)) {
            assertThat(files.filter(Files::isRegularFile)).isNotEmpty().allSatisfy(file -> assertThat(
                            BOOK.resolve(fresh.relativize(file)))
                    .hasSameTextualContentAs(file));
        }
    }

    @Test
    void theBookOfFuturesIsWhatTheGeneratorWritesAndGivesTheCommodityIndex(@TempDir Path fresh) throws IOException {
        Path futures = BOOK.resolveSibling("futures");
        LocalDate first = LocalDate.of(2025, 4, 1);
        List<Asset> contracts = Commodity.ALL.stream()
                .flatMap(commodity -> commodity.contractsListedBy(LocalDate.of(2025, 6, 30)))
                .filter(contract -> contract.last().isAfter(first))
                .toList();
        FactFiles generator = new FactFiles(contracts, List.of(), first, Instant.parse("2025-06-30T21:00:00Z"));
        if (Boolean.getBoolean("indexwerk.regenerate")) {
            generator.writeContractsTo(futures);
        }
        generator.writeContractsTo(fresh);
        Book book = BookReader.read(futures);
        BookRun run = new BookRun(book.definitions(), book.facts(), null);

        assertThat(List.of("instruments.csv", "prices/generated.csv"))
                .allSatisfy(file -> assertThat(futures.resolve(file)).hasSameTextualContentAs(fresh.resolve(file)));
        assertThat(run.result("ORYEM").closes()).last().extracting(Close::date).isEqualTo(LocalDate.of(2025, 6, 30));
        assertThat(run.result("NG-ORY").events()).extracting(Event::kind).containsOnly(Event.Kind.ROLL);
    }

    @Test
    void itCalculatesToItsLastDayWithoutAWarning() throws IOException {
        Book book = BookReader.read(BOOK);
        BookRun run = new BookRun(book.definitions(), book.facts(), null);

        assertThat(book.notes()).isEmpty();
        for (String id : List.of("PAY4", "PAY4VT", "SILVER4")) {
            IndexResult result = run.result(id);
            assertThat(result.failure()).isNull();
            assertThat(result.closes().get(result.closes().size() - 1).date()).isEqualTo("2025-06-30");
            assertThat(result.events())
                    .filteredOn(event -> event.kind().isWarning())
                    .isEmpty();
        }
        assertThat(run.result("SILVER4").events()).extracting(Event::kind).containsExactly(Event.Kind.RESET);
        assertThat(run.result("PAY4").events()).extracting(Event::instrument).contains("ALDR", "DGWD");
    }
}
