package org.indexwerk.cli.committee;

import java.io.IOException;
import java.time.LocalDate;
import org.indexwerk.cli.Terminal;
import org.indexwerk.contracts.committee.RevocationRequest;
import org.indexwerk.contracts.committee.VoteRequest;
import org.indexwerk.contracts.committee.WithdrawalRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that move a proposal on. */
final class VotingCommands {
    private VotingCommands() {}

    @Command(name = "vote", description = "Votes on a proposal. The vote that carries it puts it into effect.")
    static final class Vote extends MemberCommand {
        @Parameters(index = "0", paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Parameters(index = "1", paramLabel = "VOTE", description = "for or against. A vote is final.")
        private String vote;

        @Option(names = "--comment", paramLabel = "TEXT", description = "For the records. It is not published.")
        private String comment = "";

        @Override
        void run() throws IOException {
            describe(marketData().vote(number, null, new VoteRequest(vote, comment)), out());
        }
    }

    @Command(name = "withdraw", description = "Withdraws your own open proposal.")
    static final class Withdraw extends MemberCommand {
        @Parameters(paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why, for the records.")
        private String reason;

        @Override
        void run() throws IOException {
            out().println(Terminal.printable(
                    standing(marketData().withdrawProposal(number, null, new WithdrawalRequest(reason)))));
        }
    }

    @Command(name = "close", description = "Rejects a proposal that can no longer pass. Anyone may.")
    static final class Close extends MemberCommand {
        @Parameters(paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Override
        void run() throws IOException {
            out().println(Terminal.printable(standing(marketData().closeProposal(number, null))));
        }
    }

    @Command(
            name = "revoke",
            description = "Proposes to revoke an accepted decision, and prints the proposal's number.")
    static final class Revoke extends MemberCommand {
        @Parameters(index = "0", paramLabel = "TYPE", description = "The decision's type.")
        private String type;

        @Parameters(index = "1", paramLabel = "INDEX", description = "Its index.")
        private String index;

        @Option(names = "--effective", required = true, paramLabel = "DATE", description = "Its effective date.")
        private LocalDate effective;

        @Option(names = "--instrument", paramLabel = "ID", description = "Its instrument, if it has one.")
        private @Nullable String instrument;

        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why, for the records.")
        private String reason;

        @Option(names = "--retroactive", description = "Lets it change closes that are published.")
        private boolean retroactive;

        @Override
        void run() throws IOException {
            printMade(marketData()
                    .proposeRevocation(retroactive, new RevocationRequest(index, type, effective, instrument, reason)));
        }
    }
}
