package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/** Tells an index's users, after the last close before an ex-date, how its units are about to change. */
final class ActionNotices {
    private ActionNotices() {}

    /** {@code outlook} is the one after {@code close}. */
    static Optional<Notice> of(IndexState close, IndexDefinition index, Market market, Outlook outlook) {
        LocalDate lastClose = Objects.requireNonNull(close.lastClose());
        LocalDate day = outlook.nextDay();
        String key = "actions/" + day;
        String title = "Corporate actions in " + index.id() + " on " + day;
        if (outlook.adjustments().isEmpty()) {
            return wasExpected(outlook, lastClose, market.facts())
                    ? Optional.of(new Notice(
                            key,
                            Notice.WITHDRAWN,
                            lastClose,
                            Notice.Kind.CORPORATE_ACTION,
                            title,
                            "The adjustment that was announced for " + day
                                    + " does not take place. The units stay as they are."))
                    : Optional.empty();
        }
        List<String> lines = new ArrayList<>();
        for (Event step : outlook.adjustments()) {
            lines.add(step.instrument() + ", ex-date " + step.date() + ": " + step.detail() + ".");
        }
        Map<String, Double> before =
                units(new IndexRun(index, close, market, TickBoard.empty(), new RunListener() {}).holdings());
        Map<String, Double> after = units(outlook.opening());
        TreeSet<String> instruments = new TreeSet<>(before.keySet());
        instruments.addAll(after.keySet());
        for (String id : instruments) {
            double old = before.getOrDefault(id, 0.0);
            double next = after.getOrDefault(id, 0.0);
            if (old != next) {
                lines.add(
                        "The units of " + id + " change from " + Numbers.text(old) + " to " + Numbers.text(next) + ".");
            } else if (outlook.adjustments().stream()
                    .anyMatch(step -> step.instrument().equals(id))) {
                lines.add("The units of " + id + " stay at " + Numbers.text(old) + ".");
            }
        }
        String text = String.join("\n", lines);
        return Optional.of(new Notice(key, text, lastClose, Notice.Kind.CORPORATE_ACTION, title, text));
    }

    /** Whether an action of that day has been cancelled, held or moved, perhaps after its notice. */
    private static boolean wasExpected(Outlook outlook, LocalDate lastClose, Facts facts) {
        Predicate<@Nullable LocalDate> isDue =
                date -> date != null && date.isAfter(lastClose) && !date.isAfter(outlook.nextDay());
        return outlook.opening().stream()
                .map(Holding::instrument)
                .anyMatch(id -> facts.allActionsOf(id).stream()
                                .anyMatch(action -> !action.isConfirmed() && isDue.test(action.exDate()))
                        || facts.notificationsOf(id).stream().anyMatch(each -> isDue.test(each.exDate())));
    }

    private static Map<String, Double> units(List<Holding> holdings) {
        return holdings.stream()
                .collect(Collectors.toMap(Holding::instrument, Holding::units, Double::sum, TreeMap::new));
    }
}
