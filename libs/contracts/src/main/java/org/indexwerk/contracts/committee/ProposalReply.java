package org.indexwerk.contracts.committee;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A proposal as the API gives it.
 *
 * @param yaml its decisions as a book writes them
 * @param obstacles why it can no longer pass; only a preview looks for them
 * @param version stands for its state, effect and obstacles. Other members' votes do not change it.
 */
public record ProposalReply(
        long number,
        String state,
        String proposer,
        Instant proposedAt,
        String rule,
        int needed,
        List<String> voters,
        List<VoteReply> votes,
        boolean retroactive,
        boolean revokes,
        String reason,
        List<DecisionReply> decisions,
        String yaml,
        List<String> effect,
        List<String> obstacles,
        String version,
        @Nullable Long batch,
        @Nullable Instant closedAt,
        @Nullable String remark) {
    public boolean open() {
        return state.equals("open");
    }

    public long votesInFavour() {
        return votes.stream().filter(vote -> vote.vote().equals("for")).count();
    }

    /** The voters who have not voted. */
    public List<String> silent() {
        return voters.stream()
                .filter(voter -> votes.stream().noneMatch(vote -> vote.member().equals(voter)))
                .toList();
    }

    public boolean awaits(String member) {
        return open() && silent().contains(member);
    }
}
