package org.indexwerk.marketdata.committee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.definition.Vote;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.marketdata.committee.Proposal.Ballot;
import org.indexwerk.marketdata.committee.Proposal.Outcome;
import org.indexwerk.marketdata.committee.Proposal.State;
import org.indexwerk.platform.records.Audit;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class ProposalsTest {
    private static final Instant NOW = Instant.parse("2024-03-01T10:00:00.123Z");
    private static final List<String> VOTERS = List.of("bo", "al \"the chair\", Zürich");

    @Inject
    Proposals proposals;

    @Inject
    Audit audit;

    @Test
    void aProposalIsReadBackWithItsVotesAndOutcomeAndJoinsTheAuditChain() {
        Motion motion = suspend("VOTED");
        long number = add(motion);
        Ballot first = new Ballot("bo", true, null, NOW);
        Ballot second = new Ballot(VOTERS.get(1), false, "Too early.", NOW.plusSeconds(1));
        Outcome outcome = new Outcome(State.REJECTED, NOW.plusSeconds(1), "Lost.", 7L);

        Proposal inTheTransaction = QuarkusTransaction.requiringNew().call(() -> {
            assertThat(proposals.numbered(number).state()).isEqualTo(State.OPEN);
            proposals.add(number, second);
            proposals.add(number, first);
            proposals.close(number, outcome);
            return proposals.numbered(number);
        });

        assertThat(inTheTransaction)
                .isEqualTo(proposals.numbered(number))
                .isEqualTo(new Proposal(
                        number, NOW, "bo", Vote.MAJORITY, VOTERS, motion, List.of(), List.of(first, second), outcome));
        assertThat(audit.verify(List.of()).problems()).isEmpty();
    }

    @Test
    void proposalsAreFoundByMotionIndexAndState() {
        Motion motion = suspend("LISTED");
        long withdrawn = add(motion);
        proposals.close(withdrawn, new Outcome(State.WITHDRAWN, NOW, null, null));
        assertThat(proposals.openOn(motion)).isEmpty();
        long open = add(motion);
        long other = add(suspend("LISTED2"));

        assertThat(proposals.openOn(motion)).map(Proposal::number).contains(open);
        assertThat(proposals.before(Long.MAX_VALUE, null, "LISTED", 9))
                .map(Proposal::number)
                .containsExactly(open, withdrawn);
        assertThat(proposals.before(Long.MAX_VALUE, State.OPEN, "LISTED", 9))
                .map(Proposal::number)
                .containsExactly(open);
        assertThat(proposals.before(Long.MAX_VALUE, State.WITHDRAWN, "LISTED", 9))
                .map(Proposal::number)
                .containsExactly(withdrawn);
        assertThat(proposals.before(other, null, null, 1)).map(Proposal::number).containsExactly(open);
        assertThat(proposals.before(Long.MAX_VALUE, null, "NO\0SUCH", 9)).isEmpty();
    }

    @Test
    void aRollbackLeavesNoGapInTheNumbers() {
        long before = add(suspend("GAP"));

        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(() -> {
                    add(suspend("GAP"));
                    throw new IllegalStateException("Undone.");
                }))
                .hasMessage("Undone.");

        assertThat(add(suspend("GAP"))).isEqualTo(before + 1);
    }

    private long add(Motion motion) {
        return proposals.add(NOW, "bo", Vote.MAJORITY, VOTERS, motion, List.of());
    }

    private static Motion suspend(String index) {
        Decision decision = new Decision(index, LocalDate.of(2024, 4, 2), new Decision.Suspension(), "No prices.");
        return new Motion(List.of(decision), false, true, "No prices.");
    }
}
