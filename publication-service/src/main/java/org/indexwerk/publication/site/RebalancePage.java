package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.levels.Reweighting.Step;
import org.indexwerk.formats.factsheet.Dated;
import org.indexwerk.formats.factsheet.Figure;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Listing;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;
import org.jspecify.annotations.Nullable;

/**
 * What changed at one rebalance or removal: who joined and who left and why, and the weights before and after.
 *
 * @param lines all members: those that joined, those that left, and then the others from the largest down
 * @param turnover none for a close without a breakdown, whose old weights are those of the close before
 */
public record RebalancePage(
        PublishedIndex index,
        String link,
        LocalDate day,
        String title,
        List<Line> lines,
        int members,
        @Nullable String turnover,
        List<Dated> events,
        @Nullable String previous,
        @Nullable String next) {
    private static final int MOST_STAYING = 500;

    /** One instrument. */
    public record Line(Reweighting old, String name, double weight) {
        public String before() {
            return old.step() == Step.JOINS ? "–" : Words.percent(old.weightBefore(), 2);
        }

        public String after() {
            return old.step() == Step.LEAVES ? "–" : Words.percent(weight, 2);
        }

        public Figure change() {
            return Figure.change(weight - old.weightBefore());
        }
    }

    static RebalancePage of(IndexView view, LocalDate date) {
        view.requireHoldings();
        PublishedIndex index = view.index();
        NavigableMap<LocalDate, List<Event>> days = Rebalances.days(view, view.events(null, null));
        List<Event> events = days.get(date);
        List<CloseVersion> earlier = view.closes(null, date.minusDays(1));
        CloseParts parts = events == null || earlier.isEmpty()
                ? null
                : CloseParts.of(view, earlier.get(earlier.size() - 1), date).orElse(null);
        if (events == null || parts == null) {
            throw new Refusal(
                    404,
                    index.name() + " has no rebalance on " + Words.date(date) + ". Its page lists those that it has.");
        }
        List<Reweighting> changes = parts.breakdown().reweightings();
        Map<String, String> names = Factsheets.names(view.instrumentsById(
                changes.stream().map(Reweighting::instrument).toList()));
        LocalDate previous = days.lowerKey(date);
        LocalDate next = days.higherKey(date);
        return new RebalancePage(
                index,
                Factsheets.link(index),
                date,
                (Rebalances.isRebalance(events) ? "Rebalance of " : "Removal on ") + Words.date(date),
                changes.stream()
                        .map(old -> line(old, names, parts.after().get(old.instrument())))
                        .sorted(Comparator.comparing((Line line) -> line.old().step())
                                .thenComparingDouble(line -> -line.weight())
                                .thenComparingDouble(line -> -line.old().weightBefore()))
                        .toList(),
                parts.after().size(),
                parts.published() ? Words.percent(parts.breakdown().turnover(), 2) : null,
                events.stream().map(Dated::of).toList(),
                previous == null ? null : Rebalances.link(index, previous),
                next == null ? null : Rebalances.link(index, next));
    }

    private static Line line(Reweighting old, Map<String, String> names, @Nullable Holding now) {
        return new Line(
                old,
                Objects.requireNonNullElse(names.get(old.instrument()), old.instrument()),
                now == null ? 0 : now.weight());
    }

    public List<Line> joined() {
        return with(Step.JOINS);
    }

    public List<Line> left() {
        return with(Step.LEAVES);
    }

    public List<Line> stayed() {
        return with(Step.STAYS).stream().limit(MOST_STAYING).toList();
    }

    public int hidden() {
        return Math.max(0, with(Step.STAYS).size() - MOST_STAYING);
    }

    private List<Line> with(Step step) {
        return lines.stream().filter(line -> line.old().step() == step).toList();
    }

    Listing<Line> listing() {
        return new Listing<>(lines, "date,instrument,name,change,weight_before,weight,reason", line -> new Object[] {
            day,
            line.old().instrument(),
            line.name(),
            line.old().step().name().toLowerCase(Locale.ROOT),
            line.old().weightBefore(),
            line.weight(),
            line.old().reason()
        });
    }
}
