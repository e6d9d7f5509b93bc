package org.indexwerk.publication.site;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.levels.Reweighting.Step;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.views.IndexView;

/**
 * A close's breakdown, with the holdings on either side of it by instrument.
 *
 * @param published whether the engine gave the breakdown. A close that was stored without one has only what the holdings
 *     tell: the moves of members that stayed unadjusted, the weights of the close before, and no turnover.
 */
record CloseParts(Breakdown breakdown, boolean published, Map<String, Holding> before, Map<String, Holding> after) {
    /** Empty unless both closes have their holdings, for those of any other day would explain nothing. */
    static Optional<CloseParts> of(IndexView view, CloseVersion previous, LocalDate date) {
        List<Composition> days = new ArrayList<>();
        view.compositions(List.of(previous.date(), date), days::add);
        if (days.size() < 2) {
            return Optional.empty();
        }
        Map<String, Holding> before = byInstrument(days.get(0));
        Map<String, Holding> after = byInstrument(days.get(1));
        return Optional.of(days.get(1)
                .brokenDown()
                .map(breakdown -> new CloseParts(breakdown, true, before, after))
                .orElseGet(() -> {
                    List<Event> events = view.events(previous.date().plusDays(1), date);
                    List<Gain> moves = priceMoves(before, after, events, previous.level());
                    return new CloseParts(new Breakdown(moves, 0, changes(before, after)), false, before, after);
                }));
    }

    private static List<Gain> priceMoves(
            Map<String, Holding> before, Map<String, Holding> after, List<Event> events, BigDecimal level) {
        Set<String> adjusted = events.stream()
                .filter(event -> !event.kind().isWarning())
                .map(Event::instrument)
                .collect(Collectors.toSet());
        List<Gain> gains = new ArrayList<>();
        before.forEach((id, old) -> {
            Holding now = after.get(id);
            if (now != null && !adjusted.contains(id) && level.signum() > 0) {
                double points = old.units() * (now.price() * now.fx() - old.price() * old.fx());
                gains.add(new Gain(Gain.Source.MEMBER, id, points / level.doubleValue()));
            }
        });
        return gains;
    }

    private static List<Reweighting> changes(Map<String, Holding> before, Map<String, Holding> after) {
        List<Reweighting> lines = new ArrayList<>();
        before.forEach((id, old) -> lines.add(
                new Reweighting(id, after.containsKey(id) ? Step.STAYS : Step.LEAVES, old.price(), old.weight(), "")));
        after.values().stream()
                .filter(now -> !before.containsKey(now.instrument()))
                .forEach(now -> lines.add(new Reweighting(now.instrument(), Step.JOINS, now.price(), 0, "")));
        return lines;
    }

    private static Map<String, Holding> byInstrument(Composition day) {
        Map<String, Holding> holdings = new LinkedHashMap<>();
        day.holdings().forEach(holding -> holdings.put(holding.instrument(), holding));
        return holdings;
    }
}
