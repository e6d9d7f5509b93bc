package org.indexwerk.cli.up;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.collector.CollectorRun;
import org.indexwerk.cli.demobook.DemoBook;
import org.indexwerk.cli.feed.LoadCommand;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Visibilities;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.contracts.publication.IndexVisibility;
import org.indexwerk.formats.results.StagedFiles;

/** Brings the demo's book up to date as an evening would: its closes through a collector, and the rest by a load. */
final class DemoSupply {
    private static final String COLLECTOR = "demo-closes";
    private static final Set<String> NOT_DAILY = Set.of("prices", "indices", "ticks");

    /** The closes' file is a rolling window, as many publishers serve. */
    private static final Duration WINDOW = Duration.ofDays(7);

    private final DataFolder folder;
    private final PlatformClient client;
    private final PrintWriter err;

    DemoSupply(DataFolder folder, PlatformClient client, PrintWriter err) {
        this.folder = folder;
        this.client = client;
        this.err = err;
    }

    Path book() {
        return folder.path().resolve("book");
    }

    /** Loads the history up to the day before, and leaves what has been fixed since to the collector. */
    void begin(Instant now) throws IOException {
        Instant yesterday = now.minus(Duration.ofDays(1));
        DemoBook.write(book(), yesterday);
        // Only at first, so that an index stays private once someone has made it so.
        load(book(), new Visibilities(client).all().values().stream().noneMatch(IndexVisibility::loaded));
        MarketDataClient marketData = client.marketData(Role.OPERATOR);
        if (marketData.collectors().stream()
                .noneMatch(collector -> collector.name().equals(COLLECTOR))) {
            marketData.addCollector(new NewCollector(
                    COLLECTOR,
                    "prices",
                    null,
                    // The file gets its name only when it is whole, so it needs no time to settle.
                    new NewCollector.Source(Files.createDirectories(incoming()).toString(), null, null, null, null, 0L),
                    null,
                    new NewCollector.Timing(5L, null, null, null, null, null),
                    null,
                    null));
        }
        advance(yesterday, now);
        CollectorRun.of(marketData, COLLECTOR).requireSuccess();
    }

    /** The closes come last, so that no day is closed without its FX rates. */
    void advance(Instant since, Instant now) throws IOException {
        DemoBook.write(book(), now);
        Path rest = folder.run().resolve("demo-facts");
        try (Stream<Path> files = Files.walk(book())) {
            for (Path file :
                    files.filter(Files::isRegularFile).map(book()::relativize).toList()) {
                if (!NOT_DAILY.contains(file.getName(0).toString())) {
                    Files.createDirectories(rest.resolve(file).getParent());
                    Files.copy(book().resolve(file), rest.resolve(file), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
        load(rest, false);
        String first = LocalDate.ofInstant(since.minus(WINDOW), ZoneOffset.UTC).toString();
        try (StagedFiles files = new StagedFiles(incoming());
                Stream<String> rows = Files.lines(book().resolve("prices/generated.csv"))) {
            // The heading, "date", sorts after every date.
            files.create("generated-closes.csv")
                    .write(rows.filter(row -> row.compareTo(first) >= 0).collect(Collectors.joining("\n", "", "\n")));
            files.commit();
        }
    }

    private Path incoming() {
        return folder.path().resolve("incoming");
    }

    private void load(Path part, boolean showAll) throws IOException {
        if (LoadCommand.load(part, showAll, client, new PrintWriter(Writer.nullWriter()), err) != ExitStatus.SUCCESS) {
            throw new CommandException(
                    "The demo's book was not loaded. To start afresh, delete " + folder.path() + ".");
        }
    }
}
