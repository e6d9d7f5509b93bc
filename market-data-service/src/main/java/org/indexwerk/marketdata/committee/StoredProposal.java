package org.indexwerk.marketdata.committee;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.hibernate.annotations.Immutable;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.definition.Vote;
import org.jspecify.annotations.Nullable;

/** A proposal as it was made. Its votes and its outcome are rows of their own, because a record is never changed. */
@Entity
@Immutable
@Table(name = "proposal")
public class StoredProposal extends PanacheEntityBase {
    @Id
    long number;

    Instant proposedAt;
    String proposer;

    @Enumerated(EnumType.STRING)
    Vote rule;

    String[] voters;
    String[] indices;
    byte[] decisions;
    boolean revokes;
    boolean retroactive;
    String reason;
    String[] effect;

    Proposal toProposal(List<Proposal.Ballot> ballots, @Nullable StoredOutcome outcome) {
        return new Proposal(
                number,
                proposedAt,
                proposer,
                rule,
                List.of(voters),
                new Motion(FactSet.decode(decisions).decisions(), revokes, retroactive, reason),
                List.of(effect),
                ballots,
                outcome == null ? null : outcome.toOutcome());
    }
}
