package org.indexwerk.cli.feed;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.corrections.CorrectionOptions;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.corrections.CorrectionQuery;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends a book to the platform as one batch. */
@Command(name = "load", description = "Sends a book to the running platform, and waits until its closes are published.")
public final class LoadCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "BOOK", description = "A folder of definitions and market data, or of some more of them.")
    private Path folder;

    @Mixin
    private PlatformOptions options;

    @Option(names = "--to", paramLabel = "DATE", description = "Leave out the prices, rates and ticks after that date.")
    private @Nullable LocalDate to;

    @Option(
            names = "--correct",
            paramLabel = "REASON",
            description =
                    "Replace the accepted facts that differ, and restate what depends on them. A book with definitions also withdraws the facts that it covers and no longer has.")
    private @Nullable String reason;

    @Option(names = "--keep-missing", description = "With --correct: withdraw nothing.")
    private boolean keepMissing;

    @Mixin
    private CorrectionOptions correction;

    @Mixin
    private PublicOptions shown;

    @Override
    public Integer call() throws IOException {
        BookUpload book = new BookUpload(folder);
        if (reason != null) {
            if (shown.isAnyGiven()) {
                throw new CommandException(
                        "A correction does not change who sees an index. Use 'indexwerk visibility ID --public'.");
            }
            return correct(book, reason);
        }
        if (keepMissing || correction.isAnyGiven()) {
            throw new CommandException(
                    "--preview, --notice, --four-eyes, --full and --keep-missing go with --correct REASON.");
        }
        shown.check(book);
        return load(
                book,
                to,
                shown,
                options.connect(),
                spec.commandLine().getOut(),
                spec.commandLine().getErr());
    }

    /**
     * What the command does, for another that has a platform at hand. Returns the exit status.
     *
     * @param showAll whether the book's indices become public, with their holdings
     */
    public static int load(Path folder, boolean showAll, PlatformClient platform, PrintWriter out, PrintWriter err)
            throws IOException {
        return load(new BookUpload(folder), null, PublicOptions.of(showAll), platform, out, err);
    }

    private static int load(
            BookUpload book,
            @Nullable LocalDate to,
            PublicOptions shown,
            PlatformClient platform,
            PrintWriter out,
            PrintWriter err)
            throws IOException {
        Outcome outcome = new Outcome(platform, out, err);
        MarketDataClient marketData = platform.marketData(Role.OPERATOR);
        outcome.add(shown.send(
                book, platform, () -> marketData.submitBook(book.source(), to, null, book.zip()), Function.identity()));
        return outcome.awaitAndReport(shown);
    }

    private int correct(BookUpload book, String why) throws IOException {
        boolean whole = !keepMissing && Files.isDirectory(folder.resolve("indices"));
        CorrectionQuery query = correction.query(book.source(), why).forBook(whole, to);
        PlatformClient platform = options.connect();
        MarketDataClient marketData = platform.marketData(Role.OPERATOR);
        CorrectionView reply = correction.onlyPreviews()
                ? marketData.previewCorrection(query, book.zip())
                : marketData.correct(query, null, book.zip());
        return correction.report(reply, platform, spec.commandLine());
    }
}
