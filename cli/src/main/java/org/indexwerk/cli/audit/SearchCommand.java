package org.indexwerk.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Service;
import org.indexwerk.contracts.records.FoundRecords;
import org.indexwerk.contracts.records.RecordEntry;
import org.indexwerk.contracts.records.RecordQuery;
import org.indexwerk.formats.results.CsvOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "search", description = "Lists who did what, and why, in all services; newest first.")
final class SearchCommand implements Callable<Integer> {
    private static final List<String> COLUMNS = List.of("at", "who", "action", "subject", "detail", "reason");
    private static final int LARGEST_PAGE = 1000;
    private static final int WIDEST_CELL = 100;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TEXT", arity = "0..1", description = "A part of the subject, the reason or the detail.")
    private @Nullable String text;

    @Mixin
    private PlatformOptions options;

    @Option(names = "--who", paramLabel = "NAME", description = "Only what this caller did.")
    private @Nullable String who;

    @Option(
            names = "--action",
            paramLabel = "ACTION",
            description = "Such as close.force, or vendor for all about vendors.")
    private @Nullable String action;

    @Option(names = "--subject", paramLabel = "ID", description = "An index, instrument, vendor or source.")
    private @Nullable String subject;

    @Option(
            names = "--from",
            paramLabel = "MOMENT",
            description = "A date in UTC, or a time such as 2026-03-16T17:30:00Z.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "MOMENT", description = "Likewise, and included.")
    private @Nullable String to;

    @Option(names = "--limit", paramLabel = "N", description = "The most to list (default: 100).")
    private int limit = 100;

    @Option(names = "--csv", description = "Print CSV, with every text in full.")
    private boolean csv;

    @Override
    public Integer call() throws IOException {
        if (limit < 1) {
            throw new CommandException("--limit must be 1 or more.");
        }
        PlatformClient platform = options.connect();
        List<RecordEntry> found = new ArrayList<>();
        for (Service service : Service.values()) {
            found.addAll(search(platform, service));
        }
        found.sort(Comparator.comparing(RecordEntry::at).reversed());
        print(found.stream()
                .limit(limit)
                .map(entry -> List.of(
                        entry.at().toString(),
                        entry.who(),
                        entry.action(),
                        Objects.requireNonNullElse(entry.subject(), ""),
                        Objects.requireNonNullElse(entry.detail(), ""),
                        Objects.requireNonNullElse(entry.reason(), "")))
                .toList());
        if (found.isEmpty() || found.size() > limit) {
            spec.commandLine()
                    .getErr()
                    .println(found.isEmpty() ? "No record matches." : "There are more. Raise --limit, or give --to.");
        }
        return ExitStatus.SUCCESS;
    }

    /** One more than the limit, where there are as many, to tell that the list is cut. */
    private List<RecordEntry> search(PlatformClient platform, Service service) {
        RecordQuery query = new RecordQuery(text, who, action, subject, from, to);
        List<RecordEntry> found = new ArrayList<>();
        String after = null;
        do {
            FoundRecords page =
                    platform.records(service).search(query, after, (int) Math.min(LARGEST_PAGE, limit + 1L));
            found.addAll(page.items());
            after = page.next();
        } while (after != null && found.size() <= limit);
        return found;
    }

    private void print(List<List<String>> rows) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (csv) {
            CsvOutput table = new CsvOutput(out, COLUMNS.toArray(String[]::new));
            rows.forEach(row -> table.row(row.toArray()));
            table.flush();
        } else if (!rows.isEmpty()) {
            TextTable table = new TextTable(COLUMNS);
            rows.forEach(row -> table.add(row.stream()
                    .map(cell -> cell.length() > WIDEST_CELL ? cell.substring(0, WIDEST_CELL - 3) + "..." : cell)
                    .toList()));
            table.print(out, "");
        }
    }
}
