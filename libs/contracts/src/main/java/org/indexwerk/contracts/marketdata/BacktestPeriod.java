package org.indexwerk.contracts.marketdata;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.statistics.Attribution;

/**
 * What a backtest's closes cannot tell of a period, which runs from the close of {@code from} to that of {@code to}.
 *
 * @param turnover one way, over the whole period
 * @param costs likewise, each as a fraction of the close before
 * @param attribution each list sums to the period's return
 * @param names of those members that have one
 */
public record BacktestPeriod(
        LocalDate from,
        LocalDate to,
        double turnover,
        double costs,
        Map<Attribution.Grouping, List<Attribution.Part>> attribution,
        Map<String, String> names) {}
