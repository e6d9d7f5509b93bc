package org.indexwerk.cli.export;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.audit.AnchorFile;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Service;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a book that reproduces what was published, and checks that it does. */
@Command(name = "export", description = "Writes a book on which calc gives exactly the levels published at one moment.")
public final class ExportCommand implements Callable<Integer> {
    private static final String READ_ME = """
            # Export of %s

            This folder is a book: the definitions and facts that an Indexwerk platform had at that moment.
            `published/` has the levels that it had published, and `progress/` how far each index had closed.
            It was written by %s, whose built-in holiday calendars belong to the facts.

                sha256sum --check SHA256SUMS     # no file was changed
                indexwerk reproduce .            # the same, then calculates every level and compares it
                indexwerk calc . --out ../out    # writes the levels
                indexwerk explain . INDEX DATE   # shows how one came about
            """;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
    private Path folder;

    @Mixin
    private PlatformOptions options;

    @Option(
            names = {"--as-of", "--at"},
            paramLabel = "MOMENT",
            description = "A time such as 2026-03-16T17:30:00Z, or a date for its end in UTC. Default: now.")
    private @Nullable String at;

    @Option(names = "--all-versions", description = "Add the facts behind every close that had been restated by then.")
    private boolean allVersions;

    @Override
    public Integer call() throws IOException {
        requireRoom();
        PlatformClient platform = options.connect();
        Path target = Files.exists(folder)
                ? folder.toRealPath()
                : folder.toAbsolutePath().normalize();
        // It gets its name only when it is whole.
        Path draft = Files.createDirectories(Objects.requireNonNull(target.getParent())
                .resolve("." + target.getFileName() + "."
                        + ProcessHandle.current().pid() + ".part"));
        Verdict verdict;
        try {
            verdict = Exporter.write(platform, at, draft);
            if (allVersions) {
                Exporter.addEarlierVersions(platform, draft, verdict);
            }
            seal(platform, draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Folders.delete(draft);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println(Terminal.printable("Exported " + Published.in(target).at() + ", with the facts up to batch "
                + BookCut.of(target).batch() + ", to " + folder + "."));
        verdict.print(out);
        out.println("Fingerprint: " + Checksums.fingerprint(target));
        return verdict.holds() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENCE;
    }

    private void seal(PlatformClient platform, Path export) throws IOException {
        AnchorFile anchors = new AnchorFile(export.resolve("published/anchors.txt"));
        for (Service service : List.of(Service.MARKET_DATA, Service.PUBLICATION)) {
            anchors.add(service, platform.records(service).head());
        }
        Files.writeString(
                export.resolve("README.md"),
                READ_ME.formatted(
                        Published.in(export).at(), String.join(" ", spec.root().version())));
        Checksums.write(export);
    }

    private void requireRoom() throws IOException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.findAny().isEmpty()) {
                    return;
                }
            }
        }
        if (Files.exists(folder)) {
            throw new CommandException(
                    folder + " is in the way, and an export overwrites nothing. Name a new or empty folder.");
        }
    }
}
