package org.indexwerk.cli.committee;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that change nothing. */
final class ReadingCommands {
    private ReadingCommands() {}

    private static String query(String name, @Nullable String value) {
        return value == null ? "" : "&" + name + "=" + PlatformClient.escape(value);
    }

    private static void printYaml(JsonNode holder, MemberCommand command) {
        holder.path("yaml").asText().lines().forEach(line -> command.out().println(Terminal.printable(line)));
    }

    @Command(name = "list", description = "Lists the proposals, the newest first.")
    static final class ListProposals extends MemberCommand {
        @Option(names = "--state", paramLabel = "STATE", description = "open, accepted, rejected or withdrawn.")
        private @Nullable String state;

        @Option(names = "--index", paramLabel = "ID", description = "Only those on this index.")
        private @Nullable String index;

        @Override
        void run() throws IOException {
            TextTable table =
                    new TextTable("number", "state", "votes", "index", "type", "effective", "proposer", "reason");
            for (JsonNode proposal : all("proposals?limit=200" + query("state", state) + query("index", index))) {
                table.add(List.of(
                        proposal.path("number").asText(),
                        proposal.path("state").asText(),
                        tally(proposal),
                        distinct(proposal, "index"),
                        (proposal.path("revokes").asBoolean() ? "revoke " : "") + distinct(proposal, "type"),
                        distinct(proposal, "effective"),
                        proposal.path("proposer").asText(),
                        proposal.path("reason").asText()));
            }
            table.print(out(), "");
        }

        private static String distinct(JsonNode proposal, String field) {
            return String.join(
                    ", ", new LinkedHashSet<>(proposal.path("decisions").findValuesAsText(field)));
        }
    }

    @Command(name = "show", description = "Shows a proposal in full, with its effect and its votes.")
    static final class Show extends MemberCommand {
        @Parameters(paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Override
        void run() throws IOException {
            JsonNode proposal = get("proposals/" + number);
            describe(proposal, out());
            out().println();
            printYaml(proposal, this);
        }
    }

    @Command(name = "preview", description = "Shows what an open proposal would do now, or why it can no longer pass.")
    static final class Preview extends MemberCommand {
        @Parameters(paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Override
        void run() throws IOException {
            describe(get("proposals/" + number + "/preview"), out());
        }
    }

    @Command(name = "decisions", description = "Prints the decisions that stand, as a book's decisions.yaml.")
    static final class Decisions extends MemberCommand {
        @Option(names = "--index", paramLabel = "ID", description = "Only those on this index.")
        private @Nullable String index;

        @Override
        void run() throws IOException {
            for (JsonNode decision : all("decisions?limit=1000" + query("index", index))) {
                out().println(Terminal.printable(
                        "# From " + decision.path("origin").path("source").asText()));
                out().print(decision.path("yaml").asText());
            }
            out().flush();
        }
    }

    @Command(name = "members", description = "Prints who votes on a new proposal.")
    static final class Members extends MemberCommand {
        @Override
        void run() throws IOException {
            get("committee").path("members").forEach(member -> out().println(Terminal.printable(member.asText())));
        }
    }

    @Command(name = "token", description = "Under 'demo' or 'up --one-person': prints a member's token.")
    static final class Token extends MemberCommand {
        @Parameters(paramLabel = "MEMBER", description = "One of 'committee members'.")
        private String name;

        @Override
        void run() throws IOException {
            out().println(options().connectAs(name).token(Role.COMMITTEE));
        }
    }
}
