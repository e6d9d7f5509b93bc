package org.indexwerk.cli.committee;

import picocli.CommandLine.Command;

/** The commands with which the committee decides. */
@Command(
        name = "committee",
        description = "Proposes decisions on indices, and votes on them.",
        subcommands = {
            ProposeCommand.class,
            VotingCommands.Vote.class,
            VotingCommands.Withdraw.class,
            VotingCommands.Close.class,
            VotingCommands.Revoke.class,
            ReadingCommands.ListProposals.class,
            ReadingCommands.Show.class,
            ReadingCommands.Preview.class,
            ReadingCommands.Decisions.class,
            ReadingCommands.Members.class,
            ReadingCommands.Token.class
        })
public final class CommitteeCommand {}
