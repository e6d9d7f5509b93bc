package org.indexwerk.marketdata.committee;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** One member's vote on one proposal. */
@Entity
@Immutable
@IdClass(StoredBallot.Key.class)
@Table(name = "proposal_vote")
public class StoredBallot extends PanacheEntityBase {
    @Id
    long proposal;

    @Id
    @Column(name = "member")
    String voter;

    boolean inFavour;

    @Nullable
    String comment;

    Instant votedAt;

    /** A member votes once on a proposal. */
    public record Key(long proposal, String voter) {}

    static StoredBallot of(long proposal, Proposal.Ballot ballot) {
        StoredBallot row = new StoredBallot();
        row.proposal = proposal;
        row.voter = ballot.member();
        row.inFavour = ballot.inFavour();
        row.comment = ballot.comment();
        row.votedAt = ballot.at();
        return row;
    }

    Proposal.Ballot toBallot() {
        return new Proposal.Ballot(voter, inFavour, comment, votedAt);
    }
}
