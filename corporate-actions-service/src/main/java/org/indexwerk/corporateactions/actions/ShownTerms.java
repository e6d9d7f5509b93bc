package org.indexwerk.corporateactions.actions;

import org.indexwerk.contracts.actions.ResolvedTerms;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.CorporateAction;

/** Gives an adjustment the form in which the API shows it. */
final class ShownTerms {

    private ShownTerms() {}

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
