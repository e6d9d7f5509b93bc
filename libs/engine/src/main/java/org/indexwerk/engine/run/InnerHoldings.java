package org.indexwerk.engine.run;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/** Finds what an inner index holds, by calculating it once more. Asked for later and later dates, it goes on from the last. */
final class InnerHoldings implements BiFunction<String, LocalDate, List<Holding>> {
    private final Market market;
    private @Nullable IndexRun run;
    private String index = "";
    private LocalDate reached = LocalDate.MAX;

    InnerHoldings(Market market) {
        this.market = market;
    }

    @Override
    public List<Holding> apply(String id, LocalDate date) {
        IndexDefinition inner = Objects.requireNonNull(market.definitions().get(id));
        if (date.isBefore(inner.startDate())) {
            NavigableMap<LocalDate, List<Holding>> days = new TreeMap<>(Map.of(LocalDate.MIN, List.of()));
            new Backtest(inner, market).holdings(days::put);
            return Objects.requireNonNull(days.floorEntry(date)).getValue();
        }
        if (run == null || !index.equals(id) || date.isBefore(reached)) {
            run = new IndexRun(inner, IndexState.NOT_STARTED, market, TickBoard.empty(), RunListener.NONE);
            index = id;
        }
        while (!run.isTerminated() && !run.nextDay().isAfter(date)) {
            run.close();
        }
        reached = date;
        return run.holdings();
    }
}
