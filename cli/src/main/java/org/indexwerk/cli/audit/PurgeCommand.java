package org.indexwerk.cli.audit;

import java.io.IOException;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Wording;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "purge", description = "Removes old acts and refused input. Facts and published levels always stay.")
final class PurgeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions options;

    @Option(names = "--before", paramLabel = "DATE", required = true, description = "At least five years back.")
    private LocalDate before;

    @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why. It goes into the records.")
    private String reason;

    @Override
    public Integer call() throws IOException {
        PlatformClient platform = options.connect();
        for (Service service : Service.values()) {
            long rows = platform.records(service).purge(before, reason).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            spec.commandLine().getOut().println(service.id() + ": " + Wording.count(rows, "row") + " purged.");
        }
        return ExitStatus.SUCCESS;
    }
}
