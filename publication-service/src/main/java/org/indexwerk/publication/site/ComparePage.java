package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.statistics.Figures;
import org.indexwerk.engine.statistics.Levels;
import org.indexwerk.engine.statistics.PeriodReturn;
import org.indexwerk.engine.statistics.Statistic;
import org.indexwerk.engine.statistics.Trading;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.storage.Scope;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;
import org.jspecify.annotations.Nullable;

/**
 * Several indices side by side, over a period that all of them cover. The first is the benchmark of the others.
 *
 * @param self its path, without a period
 * @param span none if their histories have no day in common
 * @param offers what the search found, to be added
 */
public record ComparePage(
        String self,
        List<Entry> indices,
        String search,
        List<Offer> offers,
        boolean full,
        @Nullable Span span,
        @Nullable Tables tables,
        boolean generated,
        boolean mixesCurrencies) {
    static final int MOST_INDICES = 8;
    private static final int MOST_OFFERS = 10;

    /** {@code asBenchmark} and {@code without} are paths of this page. */
    public record Entry(
            PublishedIndex index,
            String link,
            String asBenchmark,
            String without,
            @Nullable String backtestUntil) {}

    /** {@code with} is the path of this page with that index. */
    public record Offer(PublishedIndex index, String with) {}

    /** A figure for each index. */
    public record Row(String title, List<Figure> figures) {}

    /** {@code relative} are the figures against the benchmark. */
    public record Tables(String period, List<Row> own, List<Row> relative, List<Row> years) {}

    static String link(List<String> ids) {
        return ids.stream().map(id -> "index=" + Words.encoded(id)).collect(Collectors.joining("&", "/compare?", ""));
    }

    static ComparePage of(Views views, List<String> codes, String search, Scope asked) {
        if (codes.size() > MOST_INDICES) {
            throw new Refusal(400, "At most " + MOST_INDICES + " indices can be compared. Leave some out.");
        }
        Map<String, IndexView> chosen = new LinkedHashMap<>();
        codes.stream()
                .map(views::of)
                .forEach(view -> chosen.putIfAbsent(view.index().id(), view));
        List<String> ids = List.copyOf(chosen.keySet());
        List<List<Close>> closes =
                chosen.values().stream().map(Factsheets::closes).toList();
        List<Series> histories = closes.stream().map(Levels::of).toList();
        Span span = shared(histories, asked);
        String period = span == null || asked.equals(Scope.ALL) ? "" : "&" + span.query();
        List<Entry> entries = new ArrayList<>();
        chosen.forEach((id, view) -> {
            List<String> others =
                    ids.stream().filter(other -> !other.equals(id)).toList();
            entries.add(new Entry(
                    view.index(),
                    Factsheets.link(view.index()),
                    link(Stream.concat(Stream.of(id), others.stream()).toList()) + period,
                    link(others) + period,
                    Factsheets.backtestUntil(closes.get(entries.size()))));
        });
        boolean full = ids.size() == MOST_INDICES;
        return new ComparePage(
                link(ids),
                entries,
                search,
                full || (search.isBlank() && ids.size() > 1) ? List.of() : offers(views.search(search), ids, period),
                full,
                span,
                span == null ? null : tables(histories, span),
                entries.stream().anyMatch(entry -> entry.index().generated()),
                entries.stream()
                                .map(entry -> entry.index().currency())
                                .distinct()
                                .count()
                        > 1);
    }

    private static List<Offer> offers(List<IndexView> found, List<String> ids, String period) {
        return found.stream()
                .map(IndexView::index)
                .filter(index -> !ids.contains(index.id()))
                .limit(MOST_OFFERS)
                .map(index -> new Offer(
                        index,
                        link(Stream.concat(ids.stream(), Stream.of(index.id())).toList()) + period))
                .toList();
    }

    private static @Nullable Span shared(List<Series> histories, Scope asked) {
        if (histories.isEmpty() || histories.stream().anyMatch(Series::isEmpty)) {
            return null;
        }
        LocalDate first = Collections.max(
                histories.stream().map(levels -> levels.dateAt(0)).toList());
        LocalDate last = Collections.min(histories.stream()
                .map(levels -> levels.dateAt(levels.size() - 1))
                .toList());
        return first.isBefore(last) ? Span.of(asked, first, last) : null;
    }

    /** None unless each has two closes in the period. */
    private static @Nullable Tables tables(List<Series> histories, Span span) {
        List<Series> periods = histories.stream()
                .map(levels -> Levels.between(levels, span.from(), span.to()))
                .toList();
        List<Figures> figures = new ArrayList<>();
        for (Series levels : periods) {
            Series benchmark = figures.isEmpty() ? Series.EMPTY : periods.get(0);
            Figures found = Figures.of(levels, Trading.NONE, Figures.Terms.PLAIN.against(benchmark))
                    .orElse(null);
            if (found == null || levels.size() < 2) {
                return null;
            }
            figures.add(found);
        }
        return new Tables(
                Scores.periodOf(figures.get(0).performance()),
                rows(figures, false),
                rows(figures, true),
                years(periods));
    }

    private static List<Row> rows(List<Figures> figures, boolean relative) {
        return Stream.of(Statistic.values())
                .filter(statistic -> !Scores.isOfTrading(statistic) && statistic.needsBenchmark() == relative)
                .filter(statistic ->
                        figures.stream().anyMatch(each -> statistic.of(each).isPresent()))
                .map(statistic -> new Row(
                        statistic.title(),
                        figures.stream()
                                .map(each -> Scores.shown(statistic, each))
                                .toList()))
                .toList();
    }

    private static List<Row> years(List<Series> periods) {
        Map<Integer, Map<Integer, PeriodReturn>> byYear = new TreeMap<>(Comparator.reverseOrder());
        for (int place = 0; place < periods.size(); place++) {
            for (PeriodReturn year : PeriodReturn.years(periods.get(place))) {
                byYear.computeIfAbsent(year.to().getYear(), unused -> new TreeMap<>())
                        .put(place, year);
            }
        }
        List<Row> rows = new ArrayList<>();
        byYear.forEach((year, returns) -> {
            List<Figure> figures = new ArrayList<>(Collections.nCopies(periods.size(), Figure.NONE));
            returns.forEach((place, done) -> figures.set(place, Figure.change(done.fraction())));
            rows.add(new Row(
                    year + (returns.values().stream().anyMatch(PeriodReturn::partial) ? " (part)" : ""), figures));
        });
        return rows;
    }
}
