package org.indexwerk.marketdata.committee;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.indexwerk.contracts.committee.DecisionReply;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.committee.VoteReply;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.definition.Vote;
import org.indexwerk.formats.definitions.DecisionWriter;
import org.jspecify.annotations.Nullable;

/**
 * A motion before the committee, with the votes so far.
 *
 * @param voters all who were members when it was made
 * @param effect what it would have done to the published closes then
 */
record Proposal(
        long number,
        Instant proposedAt,
        String proposer,
        Vote rule,
        List<String> voters,
        Motion motion,
        List<String> effect,
        List<Ballot> ballots,
        @Nullable Outcome outcome) {

    enum State {
        OPEN,
        ACCEPTED,
        REJECTED,
        WITHDRAWN;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record Ballot(String member, boolean inFavour, @Nullable String comment, Instant at) {}

    record Outcome(
            State state,
            Instant at,
            @Nullable String remark,
            @Nullable Long batch) {}

    State state() {
        return outcome == null ? State.OPEN : outcome.state();
    }

    /** A majority is more than half of all voters, so a tie or an absence never carries a motion. */
    int needed() {
        return rule == Vote.UNANIMOUS ? voters.size() : voters.size() / 2 + 1;
    }

    Optional<Ballot> ballotOf(String member) {
        return ballots.stream().filter(ballot -> ballot.member().equals(member)).findFirst();
    }

    /** Where one more vote would leave it. */
    State after(boolean inFavour) {
        long ayes = ballots.stream().filter(Ballot::inFavour).count() + (inFavour ? 1 : 0);
        long outstanding = voters.size() - ballots.size() - 1L;
        return ayes >= needed() ? State.ACCEPTED : ayes + outstanding < needed() ? State.REJECTED : State.OPEN;
    }

    /** Whether enough of those who are {@code members} now have voted for it, or still can. */
    boolean canGetItsVotes(List<String> members) {
        return voters.stream()
                        .filter(voter -> ballotOf(voter).map(Ballot::inFavour).orElse(members.contains(voter)))
                        .count()
                >= needed();
    }

    /** With its effect as it was when it was made. */
    ProposalReply reply() {
        return reply(effect, List.of());
    }

    ProposalReply reply(List<String> shownEffect, List<String> obstacles) {
        return new ProposalReply(
                number,
                state().label(),
                proposer,
                proposedAt,
                rule.name().toLowerCase(Locale.ROOT),
                needed(),
                voters,
                ballots.stream()
                        .map(ballot -> new VoteReply(
                                ballot.member(), ballot.inFavour() ? "for" : "against", ballot.comment(), ballot.at()))
                        .toList(),
                motion.retroactive(),
                motion.revokes(),
                motion.reason(),
                motion.decisions().stream().map(DecisionReply::of).toList(),
                motion.decisions().stream().map(DecisionWriter::text).collect(Collectors.joining()),
                shownEffect,
                obstacles,
                Versions.of(number, state(), shownEffect, obstacles),
                outcome == null ? null : outcome.batch(),
                outcome == null ? null : outcome.at(),
                outcome == null ? null : outcome.remark());
    }
}
