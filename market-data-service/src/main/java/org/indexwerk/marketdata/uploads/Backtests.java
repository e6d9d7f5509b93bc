package org.indexwerk.marketdata.uploads;

import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.marketdata.Backtest;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.marketdata.journal.NewFacts;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.platform.problems.Refusal;

/** Calculates a new definition on the accepted facts. */
final class Backtests {

    private Backtests() {}

    /** Of the first definition in the offer. */
    static Backtest of(Offer offer, KnownFacts known) {
        String id = offer.facts().definitions().keySet().iterator().next();
        if (known.definitions().containsKey(id)) {
            throw new Refusal(409, "There is an index " + id + " already. Give the new one an id of its own.");
        }
        NewFacts.of(offer, known);
        IndexResult result = new BookRun(offer.indicesWith(known), known.facts(), null).result(id);
        IndexResult.Failure failure = result.failure();
        String stop = failure == null ? null : id + " stops on " + failure.date() + ". " + failure.message();
        return new Backtest(id, result.closes(), result.events(), stop, Versions.of(id, result.closes(), stop));
    }
}
