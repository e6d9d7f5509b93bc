package org.indexwerk.cli.corrections;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.corrections.CorrectionQuery;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.corrections.FactVersion;
import org.indexwerk.contracts.corrections.Withdrawals;
import org.indexwerk.contracts.paging.Page;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands for corrections, but for {@code load --correct}. */
@Command(
        name = "correction",
        description =
                "Withdraws facts, and lists, previews, approves or rejects corrections. 'load --correct' replaces facts.",
        subcommands = {
            CorrectionCommand.Withdraw.class,
            CorrectionCommand.ListAll.class,
            CorrectionCommand.Show.class,
            CorrectionCommand.PreviewAgain.class,
            CorrectionCommand.Approve.class,
            CorrectionCommand.Reject.class,
            CorrectionCommand.Versions.class
        })
public final class CorrectionCommand {

    private static final String KINDS =
            "close, volume, rate, fx, shares, tick, instrument, action, withholding, calendar or disruption.";

    abstract static class Remote implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        private PlatformOptions options;

        abstract int run(PlatformClient platform) throws IOException;

        @Override
        public final Integer call() throws IOException {
            return run(options.connect());
        }
    }

    abstract static class OfOne extends Remote {
        @Parameters(paramLabel = "NUMBER", description = "The correction.")
        long number;

        @Option(names = "--full", description = "List each fact and each day.")
        boolean full;

        final int print(CorrectionView correction) {
            new CorrectionReport(correction, spec.commandLine().getOut(), full).print();
            return ExitStatus.SUCCESS;
        }
    }

    @Command(name = "withdraw", description = "Withdraws one accepted fact.")
    static final class Withdraw extends Remote {
        @Parameters(index = "0", paramLabel = "KIND", description = KINDS)
        private String kind;

        @Parameters(
                index = "1",
                paramLabel = "ID",
                description = "The instrument, rate, pair, country, calendar or exchange.")
        private String id;

        @Parameters(
                index = "2",
                arity = "0..1",
                paramLabel = "DATE",
                description = "Its date, ex-date or valid_from, or a tick's time.")
        private String date = "";

        @Parameters(
                index = "3",
                arity = "0..1",
                paramLabel = "DETAIL",
                description = "Which one, if that date has several.")
        private @Nullable String detail;

        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why, for the records.")
        private String reason;

        @Mixin
        private CorrectionOptions how;

        @Override
        int run(PlatformClient platform) throws IOException {
            CorrectionQuery query = how.query("command", reason);
            Withdrawals fact = Withdrawals.of(kind, id, date, detail);
            MarketDataClient marketData = platform.marketData(Role.OPERATOR);
            CorrectionView reply = how.onlyPreviews()
                    ? marketData.previewWithdrawal(query, fact)
                    : marketData.withdrawFacts(query, null, fact);
            return how.report(reply, platform, spec.commandLine());
        }
    }

    @Command(name = "list", description = "Lists the corrections, the newest first.")
    static final class ListAll extends Remote {
        @Option(names = "--pending", description = "Only those that wait for a second person.")
        private boolean pending;

        @Override
        int run(PlatformClient platform) throws IOException {
            TextTable table = new TextTable("number", "state", "proposed", "author", "decided by", "facts", "reason");
            MarketDataClient marketData = platform.marketData(Role.OPERATOR);
            String state = pending ? CorrectionView.PENDING : null;
            for (CorrectionView item : Page.all(after -> marketData.corrections(state, after, 1000))) {
                table.add(
                        String.valueOf(item.number()),
                        item.state(),
                        item.proposedAt().toString(),
                        item.author(),
                        Objects.requireNonNullElse(item.decidedBy(), ""),
                        CorrectionReport.counts(item),
                        item.reason());
            }
            table.print(spec.commandLine().getOut(), "");
            return ExitStatus.SUCCESS;
        }
    }

    @Command(name = "show", description = "Shows a correction's facts, and its preview on record.")
    static final class Show extends OfOne {
        @Override
        int run(PlatformClient platform) throws IOException {
            return print(platform.marketData(Role.OPERATOR).correction(number));
        }
    }

    @Command(name = "preview", description = "Shows what a pending correction would change now.")
    static final class PreviewAgain extends OfOne {
        @Override
        int run(PlatformClient platform) throws IOException {
            return print(platform.marketData(Role.OPERATOR).previewAgain(number));
        }
    }

    @Command(
            name = "approve",
            description =
                    "Applies another person's correction, and waits until it is published. It takes your own token, in INDEXWERK_TOKEN.")
    static final class Approve extends OfOne {
        @Override
        int run(PlatformClient platform) throws IOException {
            CorrectionView reply = platform.marketData(Role.COMMITTEE).approve(number, null);
            return CorrectionOptions.report(reply, full, platform, Role.COMMITTEE, spec.commandLine());
        }
    }

    @Command(name = "reject", description = "Rejects a pending correction. It stays on record.")
    static final class Reject extends OfOne {
        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why.")
        private String reason;

        @Override
        int run(PlatformClient platform) throws IOException {
            return print(platform.marketData(Role.OPERATOR).reject(number, reason, null));
        }
    }

    @Command(name = "versions", description = "Lists the old versions of an id's facts, with who changed them and why.")
    static final class Versions extends Remote {
        @Parameters(index = "0", paramLabel = "KIND", description = KINDS)
        private String kind;

        @Parameters(
                index = "1",
                paramLabel = "ID",
                description = "The instrument, rate, pair, country, calendar or exchange.")
        private String id;

        @Override
        int run(PlatformClient platform) throws IOException {
            TextTable table = new TextTable("date", "before", "after", "correction", "applied", "by", "reason");
            MarketDataClient marketData = platform.marketData(Role.OPERATOR);
            for (FactVersion item : Page.all(after -> marketData.versions(kind, id, after, Page.LARGEST_SIZE))) {
                FactChange fact = item.fact();
                table.add(
                        CorrectionReport.date(fact),
                        Objects.requireNonNullElse(fact.before(), "-"),
                        Objects.requireNonNullElse(fact.after(), "withdrawn"),
                        Long.toString(item.correction()),
                        item.appliedAt().toString(),
                        item.appliedBy(),
                        item.reason());
            }
            table.print(spec.commandLine().getOut(), "");
            return ExitStatus.SUCCESS;
        }
    }
}
