package org.indexwerk.cli.collector;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;

/** Prints collectors and their files. */
final class CollectorReport {
    private CollectorReport() {}

    static void printCollectors(List<CollectorView> collectors, PrintWriter out) {
        TextTable table = new TextTable("collector", "state", "as", "source", "looks", "last look");
        collectors.forEach(collector -> table.add(
                collector.name(),
                collector.state(),
                collector.as(),
                collector.source(),
                collector.schedule(),
                collector.lookedAt() == null ? "-" : time(collector.lookedAt())));
        table.print(out, "");
        List<String> remarks = collectors.stream()
                .flatMap(collector -> remarks(collector).stream())
                .toList();
        if (!remarks.isEmpty()) {
            out.println();
            remarks.forEach(remark -> out.println(Terminal.printable(remark)));
        }
    }

    static void printFiles(List<CollectedFile> files, PrintWriter out) {
        TextTable table = new TextTable("id", "received", "collector", "file", "outcome", "batch", "detail");
        files.forEach(file -> table.add(
                Long.toString(file.id()),
                time(file.receivedAt()),
                file.collector(),
                file.name(),
                file.outcome(),
                Objects.toString(file.batch(), "-"),
                file.detail()));
        table.print(out, "");
    }

    /** What a person should know beyond its state. */
    static List<String> remarks(CollectorView collector) {
        List<String> remarks = new ArrayList<>();
        collector.matters().stream()
                .filter(matter -> !matter.kind().equals(CollectorView.Matter.FAILING))
                .forEach(matter -> remarks.add(matter.title() + ": " + matter.detail()));
        if (collector.failure() != null) {
            remarks.add(collector.name() + " cannot read its source: " + collector.failure());
        }
        if (!collector.incomplete().isEmpty()) {
            remarks.add(
                    collector.name() + " waits for these to be complete: " + String.join(", ", collector.incomplete()));
        }
        return remarks;
    }

    private static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
