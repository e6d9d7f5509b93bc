package org.indexwerk.cli.collector;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.collectors.CollectorView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands that manage collectors. */
@Command(
        name = "collector",
        description = "Manages the collectors, which fetch files from folders, SFTP servers and URLs.",
        subcommands = {
            AddCommand.class,
            CollectorCommand.ListAll.class,
            CollectorCommand.Run.class,
            CollectorCommand.ListFiles.class,
            CollectorCommand.Dismiss.class,
            CollectorCommand.Pause.class,
            CollectorCommand.Resume.class,
            CollectorCommand.Remove.class
        })
public final class CollectorCommand {
    abstract static class Remote implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        private PlatformOptions platform;

        abstract void run(MarketDataClient marketData);

        @Override
        public Integer call() throws IOException {
            run(platform.connect().marketData(Role.OPERATOR));
            return ExitStatus.SUCCESS;
        }

        final PrintWriter out() {
            return spec.commandLine().getOut();
        }

        final void tell(String message) {
            spec.commandLine().getErr().println(Terminal.printable(message));
        }
    }

    abstract static class OfOne extends Remote {
        @Parameters(paramLabel = "NAME", description = "The collector.")
        String name;
    }

    @Command(name = "list", description = "Lists the collectors, and what of them needs a person.")
    static final class ListAll extends Remote {
        @Override
        void run(MarketDataClient marketData) {
            List<CollectorView> collectors = marketData.collectors();
            if (collectors.isEmpty()) {
                tell("There are no collectors. 'indexwerk collector add' adds one.");
                return;
            }
            CollectorReport.printCollectors(collectors, out());
        }
    }

    @Command(
            name = "run",
            description = "Has a collector look now and try its refused files again, and waits for that.")
    static final class Run extends OfOne {
        @Override
        void run(MarketDataClient marketData) {
            CollectorRun run = CollectorRun.of(marketData, name);
            if (run.files().isEmpty()) {
                tell("No new file was taken.");
            } else {
                CollectorReport.printFiles(run.files(), out());
            }
            run.requireSuccess();
            CollectorReport.remarks(run.collector()).forEach(this::tell);
        }
    }

    @Command(name = "files", description = "Lists the collected files and what became of them, the newest first.")
    static final class ListFiles extends Remote {
        @Parameters(arity = "0..1", paramLabel = "NAME", description = "Only this collector's.")
        private @Nullable String name;

        @Option(names = "--limit", paramLabel = "N", description = "How many (default: ${DEFAULT-VALUE}).")
        private int limit = 20;

        @Override
        void run(MarketDataClient marketData) {
            CollectorReport.printFiles(marketData.collectedFiles(name, limit).items(), out());
        }
    }

    @Command(name = "dismiss", description = "Does without a collector's refused files and missing days.")
    static final class Dismiss extends OfOne {
        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why, for the records.")
        private String reason;

        @Override
        void run(MarketDataClient marketData) {
            marketData.dismissMatters(name, reason);
            tell(name + " does without its refused files and missing days.");
        }
    }

    @Command(name = "pause", description = "Stops a collector's looks. Meanwhile nothing is due from it.")
    static final class Pause extends OfOne {
        @Override
        void run(MarketDataClient marketData) {
            marketData.pauseCollector(name);
            tell(name + " is paused until 'indexwerk collector resume " + name + "'.");
        }
    }

    @Command(name = "resume", description = "Lets a paused collector look again.")
    static final class Resume extends OfOne {
        @Override
        void run(MarketDataClient marketData) {
            tell(name + " looks " + marketData.resumeCollector(name).schedule() + ".");
        }
    }

    @Command(name = "remove", description = "Removes a collector with its secret. Its files stay on record.")
    static final class Remove extends OfOne {
        @Override
        void run(MarketDataClient marketData) {
            marketData.removeCollector(name);
            tell(name + " is removed.");
        }
    }
}
