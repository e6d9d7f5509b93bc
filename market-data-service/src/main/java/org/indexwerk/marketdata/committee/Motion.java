package org.indexwerk.marketdata.committee;

import java.time.Instant;
import java.util.List;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.Decision;

/**
 * What the committee is asked to do: to take these decisions, or to revoke them, all or none.
 *
 * @param retroactive whether it may change closes that are published
 */
record Motion(List<Decision> decisions, boolean revokes, boolean retroactive, String reason) {

    List<Decision> taken() {
        return revokes ? List.of() : decisions;
    }

    List<Decision> revoked() {
        return revokes ? decisions : List.of();
    }

    List<String> indices() {
        return decisions.stream().map(Decision::index).distinct().sorted().toList();
    }

    /** The batch that it would become, to try it with. */
    FactBatch asBatch(Instant now) {
        return FactBatch.of(now, "proposal", "committee", FactSet.EMPTY.withDecisions(taken()))
                .revoking(revoked());
    }
}
