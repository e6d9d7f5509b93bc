package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.statistics.Attribution;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.formats.factsheet.Returns;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Listing;
import org.indexwerk.publication.storage.Scope;
import org.indexwerk.publication.views.IndexView;
import org.jspecify.annotations.Nullable;

/**
 * An index's figures and attribution over a chosen period, and the months and drawdowns of its whole history.
 *
 * @param span none for an index without a close
 * @param scores none for a period without two closes
 * @param lacking says how many closes of the period have no breakdown, if any
 */
public record PerformancePage(
        Sections sections,
        @Nullable Span span,
        @Nullable Scores scores,
        List<Contributions> contributions,
        @Nullable String lacking,
        Returns returns,
        @Nullable String backtestUntil) {

    static PerformancePage of(Sections sections, IndexView view, Scope asked) {
        List<Close> closes = Factsheets.closes(view);
        if (closes.isEmpty()) {
            return new PerformancePage(sections, null, null, List.of(), null, Returns.of(closes), null);
        }
        Series history = Levels.of(closes);
        Span span = spanOf(history, asked);
        Series levels = Levels.between(history, span.from(), span.to());
        PublishedPeriod period =
                view.grant().holdings() ? PublishedPeriod.of(view, levels).orElse(null) : null;
        int lacking = period == null ? 0 : period.lacking();
        return new PerformancePage(
                sections,
                span,
                Scores.of(levels, period == null || lacking > 0 ? null : period.trading(), Series.EMPTY),
                period == null || lacking == levels.size() - 1
                        ? List.of()
                        : Contributions.of(
                                period.parts(),
                                Factsheets.names(period.instruments()),
                                lacking > 0 ? "Not broken down" : "Rounding"),
                lacking == 0 ? null : Words.count(lacking, "close", "closes"),
                Returns.of(closes),
                Factsheets.backtestUntil(closes));
    }

    /** Every line of each grouping. */
    static Listing<Object[]> attribution(IndexView view, Scope asked) {
        Series history = Levels.of(Factsheets.closes(view));
        Span span = history.isEmpty() ? null : spanOf(history, asked);
        Series levels = span == null ? history : Levels.between(history, span.from(), span.to());
        PublishedPeriod period = PublishedPeriod.of(view, levels)
                .orElseThrow(() -> new Refusal(404, "The period has no two closes. Choose a longer one."));
        Map<String, String> names = Factsheets.names(period.instruments());
        List<Object[]> rows = new ArrayList<>();
        period.parts()
                .forEach((grouping, parts) -> parts.forEach(part -> rows.add(new Object[] {
                    levels.dateAt(0),
                    levels.dateAt(levels.size() - 1),
                    grouping.label(),
                    part.source() == Gain.Source.ROUNDING && period.lacking() > 0
                            ? "other"
                            : part.source().label(),
                    part.name(),
                    grouping == Attribution.Grouping.MEMBER ? names.getOrDefault(part.name(), "") : "",
                    part.fraction()
                })));
        return new Listing<>(rows, "from,to,by,source,part,name,contribution", row -> row);
    }

    /** Without a start, it is the year up to the end. */
    private static Span spanOf(Series history, Scope asked) {
        LocalDate last = history.dateAt(history.size() - 1);
        LocalDate yearAgo = asked.within(null, last).to().minusYears(1);
        return Span.of(
                asked.from().equals(Scope.ALL.from()) ? asked.within(yearAgo, null) : asked, history.dateAt(0), last);
    }
}
