package org.indexwerk.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Service;
import org.indexwerk.contracts.records.Verification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "verify", description = "Hashes every record again, and reports any that was changed or removed.")
final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions options;

    @Option(
            names = "--anchors",
            paramLabel = "FILE",
            description =
                    "Check the heads that this file keeps, and add today's. Default: anchors.txt in the data folder.")
    private @Nullable Path kept;

    @Option(
            names = "--against",
            paramLabel = "FILE",
            description = "Also check the heads in this file, such as an export's published/anchors.txt.")
    private List<Path> others = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        for (Path other : others) {
            if (!Files.isRegularFile(other)) {
                throw new CommandException(other + " is no file. Check the path.");
            }
        }
        PlatformClient platform = options.connect();
        Optional<AnchorFile> anchors = Optional.ofNullable(kept)
                .or(() -> platform.dataFolder().map(folder -> folder.resolve("anchors.txt")))
                .map(AnchorFile::new);
        List<AnchorFile> files = new ArrayList<>(anchors.stream().toList());
        others.forEach(other -> files.add(new AnchorFile(other)));

        TextTable table = new TextTable("service", "records", "links", "state");
        List<String> problems = new ArrayList<>();
        for (Service service : Service.values()) {
            Verification outcome = platform.records(service).verify(newestAnchors(files, service));
            outcome.problems().forEach(problem -> problems.add(service.id() + ": " + problem));
            table.add(
                    service.id(),
                    Long.toString(outcome.rows()),
                    Long.toString(outcome.head().number()),
                    outcome.intact() ? "intact" : "DAMAGED");
            if (outcome.intact() && anchors.isPresent()) {
                anchors.get().add(service, outcome.head());
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        table.print(out, "");
        problems.forEach(problem -> out.println(Terminal.printable(problem)));
        if (files.isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "Note: a chain that was rewritten as a whole shows only against an earlier head. Keep them with --anchors FILE.");
        }
        return problems.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.DIFFERENCE;
    }

    /** A file's newest anchor vouches for those before it. */
    private static List<String> newestAnchors(List<AnchorFile> files, Service service) throws IOException {
        List<String> newest = new ArrayList<>();
        for (AnchorFile file : files) {
            List<String> anchors = file.of(service);
            if (!anchors.isEmpty()) {
                newest.add(anchors.get(anchors.size() - 1));
            }
        }
        return newest;
    }
}
