package org.indexwerk.marketdata.committee;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.indexwerk.engine.definition.Vote;
import org.junit.jupiter.api.Test;

class ProposalTest {
    private static final List<String> VOTERS = List.of("a", "b", "c");

    @Test
    void aMemberWhoLeftWithoutVotingBlocksAUnanimousProposalOnly() {
        assertThat(proposal(Vote.UNANIMOUS).canGetItsVotes(VOTERS)).isTrue();
        assertThat(proposal(Vote.UNANIMOUS).canGetItsVotes(List.of("b", "c")))
                .as("a has voted")
                .isTrue();
        assertThat(proposal(Vote.UNANIMOUS).canGetItsVotes(List.of("a", "b", "new")))
                .isFalse();
        assertThat(proposal(Vote.MAJORITY).canGetItsVotes(List.of("a", "b"))).isTrue();
        assertThat(proposal(Vote.MAJORITY).canGetItsVotes(List.of("a"))).isFalse();
    }

    private static Proposal proposal(Vote rule) {
        List<Proposal.Ballot> ballots = List.of(new Proposal.Ballot("a", true, null, Instant.EPOCH));
        return new Proposal(
                1,
                Instant.EPOCH,
                "a",
                rule,
                VOTERS,
                new Motion(List.of(), false, false, "Why"),
                List.of(),
                ballots,
                null);
    }
}
