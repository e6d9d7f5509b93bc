package org.indexwerk.cli.committee;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.cli.Terminal;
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
            describe(post("proposals/" + number + "/votes", Map.of("vote", vote, "comment", comment)), out());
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
                    standing(post("proposals/" + number + "/withdrawal", Map.of("reason", reason)))));
        }
    }

    @Command(name = "close", description = "Rejects a proposal that can no longer pass. Anyone may.")
    static final class Close extends MemberCommand {
        @Parameters(paramLabel = "NUMBER", description = "The proposal.")
        private long number;

        @Override
        void run() throws IOException {
            out().println(Terminal.printable(standing(post("proposals/" + number + "/closure", Map.of()))));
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
        private String effective;

        @Option(names = "--instrument", paramLabel = "ID", description = "Its instrument, if it has one.")
        private @Nullable String instrument;

        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why, for the records.")
        private String reason;

        @Option(names = "--retroactive", description = "Lets it change closes that are published.")
        private boolean retroactive;

        @Override
        void run() throws IOException {
            Map<String, String> body =
                    new HashMap<>(Map.of("type", type, "index", index, "effective", effective, "reason", reason));
            Optional.ofNullable(instrument).ifPresent(id -> body.put("instrument", id));
            printMade(post("proposals/revocations?retroactive=" + retroactive, body));
        }
    }
}
