package org.indexwerk.cli.figures;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Attribution.Grouping;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.engine.statistics.Performance;
import org.indexwerk.engine.statistics.Tracking;
import org.indexwerk.engine.statistics.Trading;

/**
 * One index over the period that was asked for.
 *
 * @param levels those of that period
 * @param parts its attribution in each grouping that says something, or none if nobody will see it
 */
public record IndexFigures(
        String id, Series levels, Figures figures, Trading trading, Map<Grouping, List<Attribution.Part>> parts) {

    /** Empty if the period has no level to start from. An attribution calculates the index again. */
    static Optional<IndexFigures> of(IndexResult result, BookRun run, Figures.Terms terms, boolean attributed) {
        String id = result.definition().id();
        Series levels = Levels.between(Levels.of(result.comparableCloses()), terms.from(), terms.to());
        return Figures.of(levels, result.trading(), terms).map(figures -> {
            Map<Grouping, List<Attribution.Part>> parts = new EnumMap<>(Grouping.class);
            if (attributed) {
                Attribution attribution =
                        run.attribution(id, terms.from(), terms.to()).orElseThrow();
                LocalDate last = figures.performance().to();
                for (Grouping grouping :
                        attribution.hasMembers() ? Grouping.values() : new Grouping[] {Grouping.MEMBER}) {
                    parts.put(grouping, attribution.by(grouping, member -> describe(member, result, run, last)));
                }
            }
            return new IndexFigures(id, levels, figures, result.trading(), parts);
        });
    }

    /** With the currency that it counts in, also if it is an index or has none of its own. */
    private static Instrument describe(String member, IndexResult holder, BookRun run, LocalDate date) {
        Instrument row = run.facts().instrument(member, date);
        IndexDefinition inner = run.market().definitions().get(member);
        String currency = inner != null
                ? inner.currency()
                : Objects.requireNonNullElse(row.currency(), holder.definition().currency());
        return new Instrument(member, null, currency, null, row.country(), null, row.sector(), null, null, null, null);
    }

    double totalTurnover() {
        return trading.turnoverBetween(
                figures.performance().from(), figures.performance().to());
    }

    double totalCosts() {
        return trading.costsBetween(
                figures.performance().from(), figures.performance().to());
    }

    /** Why some of its figures are missing, or are of another period. */
    List<String> notes(FigureOptions options) {
        List<String> notes = new ArrayList<>();
        Performance own = figures.performance();
        Tracking tracking = figures.tracking();
        if (own.lacksRate()) {
            notes.add("The rate " + options.riskFree() + " does not cover all of " + own.from() + " to " + own.to()
                    + ", so " + id
                    + " has no Sharpe or Sortino ratio. Add the rates, or choose a period with --from and --to.");
        }
        if (options.against() != null && tracking == null) {
            notes.add(id + " has fewer than three dates in common with " + options.against()
                    + ", so it is not held against it.");
        } else if (tracking != null
                && !(tracking.from().equals(own.from()) && tracking.to().equals(own.to()))) {
            notes.add(id + " is held against " + options.against() + " only from " + tracking.from() + " to "
                    + tracking.to() + ", where both have levels.");
        }
        return notes;
    }
}
