package org.indexwerk.cli.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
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
    private static final String ROUTE = "/api/v1/replays";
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
        JsonNode state = shown.send(book, platform, ROUTE, "", "/accepted");
        outcome.add(state.path("accepted"));
        if (state.hasNonNull("nextTick")) {
            err.println("Replaying the ticks from " + state.path("nextTick").asText() + " to "
                    + state.path("lastTick").asText() + ".");
        } else {
            err.println("Note: the book has no past ticks, so there are no intraday levels to publish.");
        }
        if (speed != null) {
            state = play(platform, state, new Pace(speed), outcome);
        }
        if (!state.path("finished").asBoolean()) {
            outcome.add(step(platform, state, "").path("accepted"));
        }
        return outcome.awaitAndReport(shown);
    }

    private static JsonNode play(PlatformClient platform, JsonNode start, Pace pace, Outcome outcome)
            throws IOException {
        JsonNode state = start;
        long lastNanos = System.nanoTime();
        while (state.hasNonNull("nextTick")) {
            PlatformClient.pause(pace.stepMillis());
            long nowNanos = System.nanoTime();
            Instant mark = pace.next(
                    Instant.parse(state.path("mark").asText()),
                    Instant.parse(state.path("nextTick").asText()),
                    Duration.ofNanos(nowNanos - lastNanos));
            lastNanos = nowNanos;
            state = step(platform, state, "?mark=" + PlatformClient.escape(mark.toString()));
            outcome.add(state.path("accepted"));
        }
        return state;
    }

    private static JsonNode step(PlatformClient platform, JsonNode state, String query) throws IOException {
        String path = ROUTE + "/" + PlatformClient.escape(state.path("id").asText()) + "/steps" + query;
        HttpRequest.Builder request =
                platform.request(Service.MARKET_DATA, Role.OPERATOR, path).POST(HttpRequest.BodyPublishers.noBody());
        return platform.send(Service.MARKET_DATA, request, true).orThrow().json();
    }
}
