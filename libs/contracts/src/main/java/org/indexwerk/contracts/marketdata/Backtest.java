package org.indexwerk.contracts.marketdata;

import java.util.List;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.jspecify.annotations.Nullable;

/**
 * A new definition, calculated on the accepted facts.
 *
 * @param failure why the closes end early
 * @param version what POST /facts/definitions takes as If-Match
 * @param period none without two closes in it
 */
public record Backtest(
        String index,
        List<Close> closes,
        List<Event> events,
        @Nullable String failure,
        String version,
        @Nullable BacktestPeriod period) {}
