package org.indexwerk.cli.committee;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.committee.ProposalReply;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that calls market-data with the role committee. */
abstract class MemberCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions options;

    @Option(
            names = "--as",
            paramLabel = "MEMBER",
            description =
                    "Under 'demo' or 'up --one-person': act as this member, such as chair. Elsewhere your token says who you are.")
    private @Nullable String member;

    private @Nullable PlatformClient client;

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        run();
        return ExitStatus.SUCCESS;
    }

    final PlatformClient platform() throws IOException {
        if (client == null) {
            client = member == null ? options.connect() : options.connectAs(member);
        }
        return client;
    }

    final PlatformOptions options() {
        return options;
    }

    final MarketDataClient marketData() throws IOException {
        return platform().marketData(Role.COMMITTEE);
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Standard output gets the number alone, for a script to take. */
    final void printMade(ProposalReply proposal) {
        describe(proposal, err());
        out().println(proposal.number());
    }

    static void describe(ProposalReply proposal, PrintWriter to) {
        List<String> lines = new ArrayList<>();
        lines.add("Proposal " + proposal.number() + ", by "
                + proposal.proposer()
                + (proposal.retroactive() ? ", retroactive" : ""));
        if (proposal.revokes()) {
            lines.add("It revokes this, because: " + proposal.reason());
        }
        proposal.decisions().forEach(decision -> lines.add("  " + decision.index() + ": " + decision.text()));
        proposal.effect().forEach(effect -> lines.add("  " + effect));
        proposal.votes()
                .forEach(vote -> lines.add("  " + vote.member() + " is "
                        + vote.vote()
                        + (vote.comment() != null ? ": " + vote.comment() : "")));
        lines.add(standing(proposal));
        if (!proposal.obstacles().isEmpty()) {
            lines.add("It can no longer pass. End it with: indexwerk committee close " + proposal.number());
            proposal.obstacles().forEach(obstacle -> lines.add("  " + obstacle));
        }
        lines.forEach(line -> to.println(Terminal.printable(line)));
    }

    static String standing(ProposalReply proposal) {
        return "It is " + proposal.state()
                + switch (proposal.state()) {
                    case "open" ->
                        ", with " + tally(proposal) + " votes needed (" + proposal.rule() + "). Still to vote: "
                                + String.join(", ", proposal.silent()) + ".";
                    case "accepted" -> ", in batch " + proposal.batch() + ".";
                    case "withdrawn" -> ": " + proposal.remark();
                    default -> proposal.remark() != null ? ". " + proposal.remark() : ".";
                };
    }

    static String tally(ProposalReply proposal) {
        return proposal.votesInFavour() + " of " + proposal.needed();
    }
}
