package org.indexwerk.cli.figures;

import static org.indexwerk.formats.results.ResultTable.Type.DATE;
import static org.indexwerk.formats.results.ResultTable.Type.NUMBER;
import static org.indexwerk.formats.results.ResultTable.Type.TEXT;
import static org.indexwerk.formats.results.ResultTable.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Drawdown;
import org.indexwerk.engine.statistics.Performance;
import org.indexwerk.engine.statistics.PeriodReturn;
import org.indexwerk.engine.statistics.Statistic;
import org.indexwerk.engine.statistics.Tracking;
import org.indexwerk.formats.results.ResultTable;
import org.jspecify.annotations.Nullable;

/** The files that {@code calc --figures} adds. */
public final class FigureTables {

    private static final String FIGURES = "figures";
    private static final String PERIODS = "period-returns";
    private static final String DRAWDOWNS = "drawdowns";
    private static final String ATTRIBUTION = "attribution";

    public static final List<String> NAMES = List.of(FIGURES, PERIODS, DRAWDOWNS, ATTRIBUTION);

    private static final int MOST_DRAWDOWNS = 10;

    private FigureTables() {}

    public static List<ResultTable> of(FigureSet set) {
        return List.of(figures(set), periods(set), drawdowns(set), attribution(set));
    }

    private static ResultTable figures(FigureSet set) {
        List<Statistic> statistics = set.statistics();
        boolean hasBenchmark = set.options().against() != null;
        return new ResultTable(
                FIGURES,
                columns(
                        TEXT.named("index"),
                        DATE.named("from", "to"),
                        NUMBER.named("closes_a_year"),
                        NUMBER.named(statistics.stream().map(Statistic::column).toArray(String[]::new)),
                        NUMBER.named("total_turnover", "total_costs"),
                        hasBenchmark ? DATE.named("against_from", "against_to") : List.of()),
                sink -> set.indices().forEach(index -> {
                    Performance own = index.figures().performance();
                    List<@Nullable Object> cells =
                            new ArrayList<>(List.of(index.id(), own.from(), own.to(), own.closesAYear()));
                    for (Statistic statistic : statistics) {
                        OptionalDouble value = statistic.of(index.figures());
                        cells.add(value.isPresent() ? value.getAsDouble() : null);
                    }
                    cells.addAll(List.of(index.totalTurnover(), index.totalCosts()));
                    if (hasBenchmark) {
                        Tracking tracking = index.figures().tracking();
                        cells.add(tracking == null ? null : tracking.from());
                        cells.add(tracking == null ? null : tracking.to());
                    }
                    sink.row(cells.toArray());
                }));
    }

    private static ResultTable periods(FigureSet set) {
        return new ResultTable(
                PERIODS,
                columns(TEXT.named("index", "period"), DATE.named("from", "to"), NUMBER.named("return")),
                sink -> set.indices().forEach(index -> {
                    writePeriods(index.id(), "year", PeriodReturn.years(index.levels()), sink);
                    writePeriods(index.id(), "month", PeriodReturn.months(index.levels()), sink);
                }));
    }

    private static void writePeriods(String index, String length, List<PeriodReturn> periods, ResultTable.Sink sink) {
        for (PeriodReturn period : periods) {
            sink.row(
                    index,
                    period.partial() ? "part of a " + length : length,
                    period.from(),
                    period.to(),
                    period.fraction());
        }
    }

    private static ResultTable drawdowns(FigureSet set) {
        return new ResultTable(
                DRAWDOWNS,
                columns(TEXT.named("index"), NUMBER.named("drawdown"), DATE.named("peak", "trough", "recovery")),
                sink -> set.indices().forEach(index -> {
                    for (Drawdown fall : Drawdown.deepest(index.levels(), MOST_DRAWDOWNS)) {
                        sink.row(index.id(), -fall.depth(), fall.peak(), fall.trough(), fall.recovery());
                    }
                }));
    }

    private static ResultTable attribution(FigureSet set) {
        return new ResultTable(
                ATTRIBUTION,
                columns(
                        TEXT.named("index"),
                        DATE.named("from", "to"),
                        TEXT.named("by", "source", "name"),
                        NUMBER.named("contribution")),
                sink -> set.indices().forEach(index -> index.parts().forEach((grouping, parts) -> {
                    Performance own = index.figures().performance();
                    for (Attribution.Part part : parts) {
                        sink.row(
                                index.id(),
                                own.from(),
                                own.to(),
                                grouping.label(),
                                part.source().label(),
                                part.name(),
                                part.fraction());
                    }
                })));
    }
}
