package org.indexwerk.cli.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Performance;
import org.indexwerk.engine.statistics.Statistic;
import org.indexwerk.formats.factsheet.Fact;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;

/**
 * One index's figures in words, for the terminal and the report.
 *
 * @param terms the period, and what the index is held against
 */
public record FigureCard(String terms, List<Fact> statistics, List<Breakdown> breakdowns, List<String> notes) {

    /** Of many members, so many of the best and as many of the worst are named. */
    private static final int NAMED = 5;

    /** An attribution in one grouping. */
    public record Breakdown(String title, List<Line> lines, Figure total) {}

    /** What one part gave. */
    public record Line(String name, Figure figure) {}

    public static FigureCard of(IndexFigures index, FigureSet set) {
        Performance own = index.figures().performance();
        FigureOptions options = set.options();
        List<Breakdown> breakdowns = new ArrayList<>();
        index.parts().forEach((grouping, parts) -> {
            boolean hasMembers = parts.get(0).source() == Gain.Source.MEMBER;
            if (grouping == Attribution.Grouping.MEMBER
                    || parts.stream().filter(FigureCard::isMember).count() > 1) {
                breakdowns.add(new Breakdown(
                        hasMembers ? Words.title(grouping.label()) : "Source",
                        lines(parts),
                        Figure.change(own.totalReturn())));
            }
        });
        return new FigureCard(
                Words.date(own.from()) + " – " + Words.date(own.to()) + (own.isPartOfYear() ? ", part of a year" : "")
                        + ". Ratios are over " + (options.riskFree() == null ? "0%" : options.riskFree())
                        + (options.against() == null ? "." : ". The benchmark is " + options.against() + "."),
                statistics(index, set),
                breakdowns,
                index.notes(options));
    }

    /** What cannot be given a year for part of one is given for the period. */
    private static List<Fact> statistics(IndexFigures index, FigureSet set) {
        boolean isPart = index.figures().performance().isPartOfYear();
        List<Fact> facts = new ArrayList<>();
        for (Statistic statistic : set.statistics()) {
            if (isPart && statistic == Statistic.TURNOVER) {
                facts.add(new Fact("Turnover in the period", Words.percent(index.totalTurnover(), 2)));
            } else if (isPart && statistic == Statistic.COSTS) {
                facts.add(new Fact("Costs in the period", Words.percent(index.totalCosts(), 2)));
            } else {
                facts.add(new Fact(statistic.title(), text(statistic, statistic.of(index.figures()))));
            }
        }
        return facts;
    }

    static String text(Statistic statistic, OptionalDouble value) {
        if (value.isEmpty()) {
            return Figure.NONE.text();
        }
        return statistic.isRatio()
                ? Words.ratio(value.getAsDouble())
                : Words.percent(value.getAsDouble(), 2).replace('-', '−');
    }

    private static boolean isMember(Attribution.Part part) {
        return part.source() == Gain.Source.MEMBER;
    }

    private static List<Line> lines(List<Attribution.Part> parts) {
        int members = (int) parts.stream().filter(FigureCard::isMember).count();
        List<Line> lines = new ArrayList<>();
        for (Attribution.Part part : parts) {
            String name = !isMember(part)
                    ? Words.title(part.source().label())
                    : part.name().isEmpty() ? "Not known" : part.name();
            lines.add(new Line(name, Figure.change(part.fraction())));
        }
        if (members > 2 * NAMED + 1) {
            double others = parts.subList(NAMED, members - NAMED).stream()
                    .mapToDouble(Attribution.Part::fraction)
                    .sum();
            lines.subList(NAMED, members - NAMED).clear();
            lines.add(NAMED, new Line(Words.count(members - 2L * NAMED, "other", "others"), Figure.change(others)));
        }
        return lines;
    }
}
