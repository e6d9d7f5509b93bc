package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Performance;
import org.indexwerk.engine.statistics.Statistic;
import org.indexwerk.engine.statistics.Trading;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;
import org.jspecify.annotations.Nullable;

/** An index's figures over one period, as a page shows them. */
public record Scores(String period, List<Fact> figures) {
    /**
     * None without two closes, of which the first is above zero.
     *
     * @param levels those of the period
     * @param trading none if it is not known, or not to be shown
     */
    public static @Nullable Scores of(Series levels, @Nullable Trading trading, Series benchmark) {
        Figures figures = Figures.of(
                        levels, trading == null ? Trading.NONE : trading, Figures.Terms.PLAIN.against(benchmark))
                .orElse(null);
        if (figures == null || levels.size() < 2) {
            return null;
        }
        LocalDate from = figures.performance().from();
        LocalDate to = figures.performance().to();
        List<Fact> facts = new ArrayList<>();
        for (Statistic statistic : Statistic.values()) {
            if (statistic.of(figures).isPresent() && (trading != null || !isOfTrading(statistic))) {
                facts.add(new Fact(statistic.title(), shown(statistic, figures).text()));
            }
        }
        if (trading != null && figures.performance().isPartOfYear()) {
            facts.add(new Fact("Turnover in the period", Words.percent(trading.turnoverBetween(from, to), 2)));
            facts.add(new Fact("Costs in the period", Words.percent(trading.costsBetween(from, to), 2)));
        }
        return new Scores(periodOf(figures.performance()), facts);
    }

    static String periodOf(Performance done) {
        return "from the close of " + Words.date(done.from()) + " to that of " + Words.date(done.to())
                + (done.isPartOfYear() ? ", which is part of a year" : "");
    }

    static boolean isOfTrading(Statistic statistic) {
        return statistic == Statistic.TURNOVER || statistic == Statistic.COSTS;
    }

    static Figure shown(Statistic statistic, Figures figures) {
        OptionalDouble value = statistic.of(figures);
        if (value.isEmpty()) {
            return Figure.NONE;
        }
        return switch (statistic) {
            case TOTAL_RETURN, YEARLY_RETURN, EXCESS_RETURN, MAX_DRAWDOWN -> Figure.change(value);
            default ->
                new Figure(
                        statistic.isRatio() ? Words.ratio(value.getAsDouble()) : Words.percent(value.getAsDouble(), 2),
                        "flat");
        };
    }
}
