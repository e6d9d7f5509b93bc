package org.indexwerk.cli.feed;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.marketdata.ReplayState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plays a book through the platform. market-data holds the book, and this command moves its clock. */
@Command(
        name = "replay",
        description = "Plays a book's ticks and closes through the running platform, with intraday levels.")
public final class ReplayCommand implements Callable<Integer> {

    private static final double SLOWEST = 0.01;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "BOOK", description = "A folder of definitions and market data.")
    private Path folder;

    @Mixin
    private PlatformOptions options;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description =
                    "N seconds of the book a second, without its pauses of over an hour. Default: as fast as possible.")
    private @Nullable Double speed;

    @Mixin
    private PublicOptions shown;

    @Override
    public Integer call() throws IOException {
        if (speed != null && !(speed >= SLOWEST && Double.isFinite(speed))) {
            throw new CommandException(
                    "--speed must be " + SLOWEST + " or more: 1 is real time. Leave it out to go as fast as possible.");
        }
        PrintWriter err = spec.commandLine().getErr();
        BookUpload book = new BookUpload(folder);
        shown.check(book);
        PlatformClient platform = options.connect();
        Outcome outcome = new Outcome(platform, spec.commandLine().getOut(), err);
        MarketDataClient marketData = platform.marketData(Role.OPERATOR);
        ReplayState state = shown.send(
                book, platform, () -> marketData.startReplay(book.source(), book.zip()), ReplayState::accepted);
        outcome.add(state.accepted());
        if (state.nextTick() != null) {
            err.println("Replaying the ticks from " + state.nextTick() + " to " + state.lastTick() + ".");
        } else {
            err.println("Note: the book has no past ticks, so there are no intraday levels to publish.");
        }
        if (speed != null) {
            state = play(marketData, state, new Pace(speed), outcome);
        }
        if (!state.finished()) {
            outcome.add(marketData.stepReplay(state.id(), null).accepted());
        }
        return outcome.awaitAndReport(shown);
    }

    private static ReplayState play(MarketDataClient marketData, ReplayState start, Pace pace, Outcome outcome) {
        ReplayState state = start;
        long lastNanos = System.nanoTime();
        while (state.nextTick() != null) {
            PlatformClient.pause(pace.stepMillis());
            long nowNanos = System.nanoTime();
            Instant mark = pace.next(state.mark(), state.nextTick(), Duration.ofNanos(nowNanos - lastNanos));
            lastNanos = nowNanos;
            state = marketData.stepReplay(state.id(), mark);
            outcome.add(state.accepted());
        }
        return state;
    }
}
