package org.indexwerk.cli.corrections;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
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
    private static final String ROUTE = "/api/v1/corrections";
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

        /** The items of all pages. {@code route} has a query. */
        static List<JsonNode> items(PlatformClient platform, String route) throws IOException {
            List<JsonNode> items = new ArrayList<>();
            for (String after = ""; after != null; ) {
                JsonNode page = platform.get(Service.MARKET_DATA, Role.OPERATOR, route + after);
                page.path("items").forEach(items::add);
                after = page.hasNonNull("next")
                        ? "&after=" + PlatformClient.escape(page.path("next").asText())
                        : null;
            }
            return items;
        }
    }

    abstract static class OfOne extends Remote {
        @Parameters(paramLabel = "NUMBER", description = "The correction.")
        private long number;

        @Option(names = "--full", description = "List each fact and each day.")
        boolean full;

        final String route(String rest) {
            return ROUTE + "/" + number + rest;
        }

        final int print(JsonNode correction) {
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
            Map<String, String> fact = new HashMap<>(Map.of("kind", kind, "id", id, "date", date));
            if (detail != null) {
                fact.put("detail", detail);
            }
            JsonNode reply = platform.sendJson(
                    Service.MARKET_DATA,
                    Role.OPERATOR,
                    "POST",
                    how.route() + "?source=command" + how.query(reason),
                    Map.of("withdraw", List.of(fact)));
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
            for (JsonNode item : items(platform, ROUTE + "?limit=1000" + (pending ? "&state=pending" : ""))) {
                table.add(
                        item.path("number").asText(),
                        item.path("state").asText(),
                        item.path("proposedAt").asText(),
                        item.path("author").asText(),
                        item.path("decidedBy").asText(),
                        CorrectionReport.counts(item),
                        item.path("reason").asText());
            }
            table.print(spec.commandLine().getOut(), "");
            return ExitStatus.SUCCESS;
        }
    }

    @Command(name = "show", description = "Shows a correction's facts, and its preview on record.")
    static final class Show extends OfOne {
        @Override
        int run(PlatformClient platform) throws IOException {
            return print(platform.get(Service.MARKET_DATA, Role.OPERATOR, route("")));
        }
    }

    @Command(name = "preview", description = "Shows what a pending correction would change now.")
    static final class PreviewAgain extends OfOne {
        @Override
        int run(PlatformClient platform) throws IOException {
            return print(platform.get(Service.MARKET_DATA, Role.OPERATOR, route("/preview")));
        }
    }

    @Command(
            name = "approve",
            description =
                    "Applies another person's correction, and waits until it is published. It takes your own token, in INDEXWERK_TOKEN.")
    static final class Approve extends OfOne {
        @Override
        int run(PlatformClient platform) throws IOException {
            JsonNode reply = platform.sendJson(Service.MARKET_DATA, Role.COMMITTEE, "POST", route("/approval"), null);
            return CorrectionOptions.report(reply, full, platform, Role.COMMITTEE, spec.commandLine());
        }
    }

    @Command(name = "reject", description = "Rejects a pending correction. It stays on record.")
    static final class Reject extends OfOne {
        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why.")
        private String reason;

        @Override
        int run(PlatformClient platform) throws IOException {
            return print(platform.sendJson(
                    Service.MARKET_DATA,
                    Role.OPERATOR,
                    "POST",
                    route("/rejection?reason=" + PlatformClient.escape(reason)),
                    null));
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
            String route = "/api/v1/versions/" + PlatformClient.escape(kind) + "/" + PlatformClient.escape(id)
                    + "?limit=10000";
            for (JsonNode item : items(platform, route)) {
                JsonNode fact = item.path("fact");
                table.add(
                        CorrectionReport.date(fact),
                        fact.path("before").asText("-"),
                        fact.path("after").asText("withdrawn"),
                        item.path("correction").asText(),
                        item.path("appliedAt").asText(),
                        item.path("appliedBy").asText(),
                        item.path("reason").asText());
            }
            table.print(spec.commandLine().getOut(), "");
            return ExitStatus.SUCCESS;
        }
    }
}
