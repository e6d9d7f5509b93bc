package org.indexwerk.marketdata.committee;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** How a proposal ended. An open proposal has no such row. */
@Entity
@Immutable
@Table(name = "proposal_outcome")
public class StoredOutcome extends PanacheEntityBase {
    @Id
    long proposal;

    @Enumerated(EnumType.STRING)
    Proposal.State state;

    Instant closedAt;

    @Nullable
    String remark;

    @Nullable
    Long batch;

    static StoredOutcome of(long proposal, Proposal.Outcome outcome) {
        StoredOutcome row = new StoredOutcome();
        row.proposal = proposal;
        row.state = outcome.state();
        row.closedAt = outcome.at();
        row.remark = outcome.remark();
        row.batch = outcome.batch();
        return row;
    }

    Proposal.Outcome toOutcome() {
        return new Proposal.Outcome(state, closedAt, remark, batch);
    }
}
