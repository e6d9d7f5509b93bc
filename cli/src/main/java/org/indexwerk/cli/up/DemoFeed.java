package org.indexwerk.cli.up;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.indexwerk.cli.demobook.DemoBook;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.feed.TickMessage;

/** Keeps the demo's platform supplied: the generated book at each fixing, and ticks each second. */
final class DemoFeed {
    private final PlatformClient client;
    private final DemoSupply supply;
    // Sequence numbers must not repeat within a source, so each run is one.
    private final String source = "demo-" + Instant.now().getEpochSecond();
    private Instant written = Instant.EPOCH;
    private long sequence = 1;

    DemoFeed(DataFolder folder, PrintWriter err) throws IOException {
        client = PlatformOptions.connect(folder);
        supply = new DemoSupply(folder, client, err);
    }

    Path book() {
        return supply.book();
    }

    void loadBook() throws IOException {
        Instant now = Instant.now();
        supply.begin(now);
        written = now;
    }

    /** Sends the ticks of the next whole second, when it has come. */
    void feedOneSecond() throws IOException {
        PlatformClient.pause(1000 - System.currentTimeMillis() % 1000);
        Instant now = Instant.now();
        List<TickMessage.Tick> ticks = DemoBook.ticksAt(now.truncatedTo(ChronoUnit.SECONDS), written).stream()
                .map(tick -> new TickMessage.Tick(tick.instrument(), tick.price()))
                .toList();
        long first = sequence;
        sequence += ticks.size();
        client.marketData(Role.FEED).sendTicks(new TickMessage(source, first, ticks));
        if (now.isAfter(DemoBook.nextFixingAfter(written))) {
            supply.advance(written, now);
            written = now;
        }
    }
}
