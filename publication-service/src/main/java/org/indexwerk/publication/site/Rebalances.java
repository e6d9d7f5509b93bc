package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.jspecify.annotations.Nullable;

/** One page of the closes at which a basket traded, the newest first. */
public record Rebalances(
        List<Summary> rows,
        String count,
        @Nullable Long newer,
        @Nullable Long older) {
    private static final int ROWS = 50;
    private static final int MOST_NAMES = 3;

    /** {@code turnover} is none for a close without a breakdown, of which only {@code detail} is known. */
    public record Summary(
            String date,
            String link,
            String joined,
            String left,
            @Nullable String turnover,
            String detail) {}

    static String link(PublishedIndex index, LocalDate date) {
        return Factsheets.link(index) + "/rebalances/" + date;
    }

    /** The events of each rebalance, and of each removal of a member. One that is left out at the start was never in. */
    static NavigableMap<LocalDate, List<Event>> days(IndexView view, List<Event> events) {
        NavigableMap<LocalDate, List<Event>> days = new TreeMap<>();
        events.stream()
                .filter(event -> event.kind() == Event.Kind.REBALANCE || event.kind() == Event.Kind.DROPPED)
                .forEach(event -> days.computeIfAbsent(event.date(), unused -> new ArrayList<>())
                        .add(event));
        if (!days.isEmpty()) {
            view.definition().ifPresent(rules -> List.of(rules.firstDate(), rules.startDate())
                    .forEach(start -> days.computeIfPresent(start, (date, all) -> isRebalance(all) ? all : null)));
        }
        return days;
    }

    static boolean isRebalance(List<Event> events) {
        return events.stream().anyMatch(event -> event.kind() == Event.Kind.REBALANCE);
    }

    static Rebalances of(IndexView view, long wantedPage) {
        view.requireHoldings();
        NavigableMap<LocalDate, List<Event>> days = days(view, view.events(null, null));
        long pages = Math.max(1, (days.size() + ROWS - 1) / ROWS);
        long page = Math.max(1, Math.min(wantedPage, pages));
        return new Rebalances(
                summaries(view, days, (page - 1) * ROWS, ROWS),
                Words.count(days.size(), "change", "changes"),
                page > 1 ? page - 1 : null,
                page < pages ? page + 1 : null);
    }

    static @Nullable Summary last(IndexView view, List<Event> events) {
        return summaries(view, days(view, events), 0, 1).stream().findFirst().orElse(null);
    }

    private static List<Summary> summaries(
            IndexView view, NavigableMap<LocalDate, List<Event>> days, long skipped, int count) {
        List<Composition> held = new ArrayList<>();
        view.compositions(
                days.descendingKeySet().stream().skip(skipped).limit(count).toList(), held::add);
        Collections.reverse(held);
        Map<String, String> names = Factsheets.names(view.instrumentsById(held.stream()
                .flatMap(day -> day.brokenDown().stream())
                .flatMap(breakdown -> breakdown.reweightings().stream())
                .filter(line -> line.step() != Reweighting.Step.STAYS)
                .map(Reweighting::instrument)
                .toList()));
        List<Summary> rows = new ArrayList<>();
        for (Composition day : held) {
            Breakdown breakdown = day.brokenDown().orElse(null);
            List<Reweighting> lines = breakdown == null ? List.of() : breakdown.reweightings();
            rows.add(new Summary(
                    Words.date(day.date()),
                    link(view.index(), day.date()),
                    named(lines, Reweighting.Step.JOINS, names),
                    named(lines, Reweighting.Step.LEAVES, names),
                    breakdown == null ? null : Words.percent(breakdown.turnover(), 2),
                    String.join(
                            " ",
                            days.getOrDefault(day.date(), List.of()).stream()
                                    .map(Event::detail)
                                    .toList())));
        }
        return rows;
    }

    private static String named(List<Reweighting> lines, Reweighting.Step step, Map<String, String> names) {
        List<String> all = lines.stream()
                .filter(line -> line.step() == step)
                .map(line -> names.getOrDefault(line.instrument(), line.instrument()))
                .toList();
        if (all.size() > MOST_NAMES + 1) {
            return String.join(", ", all.subList(0, MOST_NAMES)) + " and " + (all.size() - MOST_NAMES) + " more";
        }
        return all.isEmpty() ? "–" : Words.list(all);
    }
}
