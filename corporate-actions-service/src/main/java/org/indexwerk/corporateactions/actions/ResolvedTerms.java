package org.indexwerk.corporateactions.actions;

import java.time.LocalDate;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.CorporateAction;
import org.jspecify.annotations.Nullable;

/**
 * An adjustment as the API shows it. Amounts are a share, in the trading currency unless {@code currency} is set. A
 * term that the type does not have, or that is not known yet, is absent.
 *
 * @param key the action's
 * @param problem why the terms are not complete, and what to send
 * @param batch the batch of facts that last changed them
 */
record ResolvedTerms(
        String key,
        String instrument,
        String type,
        LocalDate exDate,
        @Nullable Double gross,
        @Nullable Double net,
        @Nullable Double priceReturn,
        @Nullable Double newShares,
        @Nullable Double oldShares,
        @Nullable Double price,
        @Nullable Double disadvantage,
        @Nullable String other,
        @Nullable String currency,
        String workings,
        @Nullable String warning,
        @Nullable String problem,
        long batch) {

    static ResolvedTerms of(String key, Adjustment terms, long batch) {
        Adjustment.Cash cash = terms.cash();
        boolean converted = terms.problem() == null;
        boolean pays = converted && !cash.equals(Adjustment.Cash.NONE);
        boolean hasRatio = terms.oldShares() > 0;
        return new ResolvedTerms(
                key,
                terms.instrument(),
                terms.type().label(),
                terms.exDate(),
                pays ? cash.gross() : null,
                pays && cash.netProblem() == null ? cash.net() : null,
                pays ? cash.priceReturn() : null,
                hasRatio ? terms.newShares() : null,
                hasRatio ? terms.oldShares() : null,
                converted ? terms.price() : null,
                converted && terms.type() == CorporateAction.Type.RIGHTS ? terms.disadvantage() : null,
                terms.other(),
                terms.currency(),
                terms.workings().text(),
                terms.workings().staleRate(),
                converted ? cash.netProblem() : terms.problem(),
                batch);
    }
}
