package org.indexwerk.cli.committee;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.committee.DecisionReply;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.committee.StandingDecision;
import org.indexwerk.contracts.paging.Page;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that change nothing. */
final class ReadingCommands {
    private ReadingCommands() {}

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
            MarketDataClient marketData = marketData();
            for (ProposalReply proposal : Page.all(after -> marketData.proposals(state, index, after, 200))) {
                table.add(List.of(
                        Long.toString(proposal.number()),
                        proposal.state(),
                        tally(proposal),
                        distinct(proposal, DecisionReply::index),
                        (proposal.revokes() ? "revoke " : "") + distinct(proposal, DecisionReply::type),
                        distinct(proposal, decision -> decision.effective().toString()),
                        proposal.proposer(),
                        proposal.reason()));
            }
            table.print(out(), "");
        }

        private static String distinct(ProposalReply proposal, Function<DecisionReply, String> part) {
            return proposal.decisions().stream().map(part).distinct().collect(Collectors.joining(", "));
        }
    }

    @Command(name = "show", description = "Shows a proposal in full, with its effect and its votes.")
    static final class Show extends MemberCommand {
        @Parameters(paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Override
        void run() throws IOException {
            ProposalReply proposal = marketData().proposal(number);
            describe(proposal, out());
            out().println();
            proposal.yaml().lines().forEach(line -> out().println(Terminal.printable(line)));
        }
    }

    @Command(name = "preview", description = "Shows what an open proposal would do now, or why it can no longer pass.")
    static final class Preview extends MemberCommand {
        @Parameters(paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Override
        void run() throws IOException {
            describe(marketData().previewProposal(number), out());
        }
    }

    @Command(name = "decisions", description = "Prints the decisions that stand, as a book's decisions.yaml.")
    static final class Decisions extends MemberCommand {
        @Option(names = "--index", paramLabel = "ID", description = "Only those on this index.")
        private @Nullable String index;

        @Override
        void run() throws IOException {
            MarketDataClient marketData = marketData();
            for (StandingDecision decision : Page.all(after -> marketData.decisions(index, after, 1000))) {
                out().println(Terminal.printable("# From "
                        + (decision.origin() == null ? "" : decision.origin().source())));
                out().print(decision.yaml());
            }
            out().flush();
        }
    }

    @Command(name = "members", description = "Prints who votes on a new proposal.")
    static final class Members extends MemberCommand {
        @Override
        void run() throws IOException {
            marketData().committee().members().forEach(member -> out().println(Terminal.printable(member)));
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
