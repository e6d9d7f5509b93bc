package org.indexwerk.cli.published;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints what the levels route gives. */
@Command(
        name = "levels",
        description = "Prints an index's published closes, as they are known now or were at a past moment.")
public final class LevelsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "ID", description = "The index's id, ISIN or RIC.")
    private String id;

    @Mixin
    private PlatformOptions options;

    @Option(names = "--from", paramLabel = "DATE", description = "The first day.")
    private @Nullable LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day.")
    private @Nullable LocalDate to;

    @Option(
            names = "--known-at",
            paramLabel = "MOMENT",
            description = "A time such as 2026-03-16T17:30:00Z, or a date for its end in UTC.")
    private @Nullable String knownAt;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        out.print(options.connect().publication(Role.OPERATOR).levelsAsCsv(id, from, to, knownAt));
        out.flush();
        return ExitStatus.SUCCESS;
    }
}
