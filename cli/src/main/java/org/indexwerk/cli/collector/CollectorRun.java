package org.indexwerk.cli.collector;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;

/** A look that a person asked for: the files that it dealt with, the oldest first, and how it left the collector. */
public record CollectorRun(CollectorView collector, List<CollectedFile> files) {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final int POLL_MILLIS = 200;
    private static final int MOST_FILES = 1000;

    /** Waits until the files that are being written have been taken too, or patience ends. */
    public static CollectorRun of(MarketDataClient marketData, String name) {
        long before = marketData.collectedFiles(name, 1).items().stream()
                .mapToLong(CollectedFile::id)
                .max()
                .orElse(0);
        long endNanos = System.nanoTime() + PATIENCE.toNanos();
        CollectorView collector = marketData.runCollector(name);
        while (collector.state().equals(CollectorView.RUNNING) && System.nanoTime() - endNanos < 0) {
            PlatformClient.pause(POLL_MILLIS);
            collector = marketData.collector(name);
        }
        return new CollectorRun(
                collector,
                marketData.collectedFiles(name, MOST_FILES).items().stream()
                        .filter(file -> file.id() > before)
                        .sorted(Comparator.comparingLong(CollectedFile::id))
                        .toList());
    }

    /** Throws a {@link CommandException} if the source failed, a file stays refused, or the run has not ended. */
    public void requireSuccess() {
        if (collector.failure() != null
                || collector.state().equals(CollectorView.RUNNING)
                || collector.matters().stream()
                        .anyMatch(matter -> matter.kind().equals(CollectorView.Matter.REFUSED))) {
            List<String> remarks = CollectorReport.remarks(collector);
            throw new CommandException(
                    remarks.isEmpty() ? collector.name() + " is still looking." : String.join("\n", remarks));
        }
    }
}
