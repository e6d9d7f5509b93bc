package org.indexwerk.marketdata.uploads;

import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.marketdata.Backtest;
import org.indexwerk.contracts.marketdata.BacktestPeriod;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.marketdata.journal.NewFacts;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Calculates a new definition on the accepted facts. */
final class Backtests {

    private final Facts facts;
    private final BookRun run;
    private final String id;
    private final IndexResult result;

    private Backtests(String id, BookRun run, Facts facts) {
        this.id = id;
        this.run = run;
        this.facts = facts;
        result = run.result(id);
    }

    /** Of the first definition in the offer. */
    static Backtests of(Offer offer, KnownFacts known) {
        String id = offer.facts().definitions().keySet().iterator().next();
        if (known.definitions().containsKey(id)) {
            throw new Refusal(409, "There is an index " + id + " already. Give the new one an id of its own.");
        }
        NewFacts.of(offer, known);
        return new Backtests(id, new BookRun(offer.indicesWith(known), known.facts(), null), known.facts());
    }

    String version() {
        return Versions.of(id, result.closes(), stop());
    }

    /** The dates are those of its period, and limit no close. */
    Backtest over(LocalDate from, LocalDate to) {
        Series levels = Levels.between(Levels.of(result.comparableCloses()), from, to);
        BacktestPeriod period = levels.size() < 2 ? null : period(levels.dateAt(0), levels.dateAt(levels.size() - 1));
        return new Backtest(id, result.closes(), result.events(), stop(), version(), period);
    }

    private @Nullable String stop() {
        IndexResult.Failure failure = result.failure();
        return failure == null ? null : id + " stops on " + failure.date() + ". " + failure.message();
    }

    private @Nullable BacktestPeriod period(LocalDate from, LocalDate to) {
        Attribution attribution = run.attribution(id, from, to).orElse(null);
        if (attribution == null) {
            return null;
        }
        Map<String, String> names = new TreeMap<>();
        for (String member : attribution.members()) {
            names.compute(member, (same, none) -> facts.instrument(member, to).name());
        }
        return new BacktestPeriod(
                from,
                to,
                result.trading().turnoverBetween(from, to),
                result.trading().costsBetween(from, to),
                attribution.byEach(member -> facts.instrument(member, to)),
                names);
    }
}
