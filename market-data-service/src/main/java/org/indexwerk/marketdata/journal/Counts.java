package org.indexwerk.marketdata.journal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;

/** How many facts of each kind a set has, under the names that the API uses. */
public final class Counts {
    static final String DEFINITIONS = "definitions";
    static final String DECISIONS = "decisions";
    static final String CONFIRMATIONS = "confirmations";
    static final String CHECKS = "checks";

    private Counts() {}

    /** Kinds without any are left out. */
    public static Map<String, Long> of(FactSet facts) {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put(DEFINITIONS, (long) facts.definitions().size());
        counts.put("instruments", (long) facts.instruments().size());
        counts.put("calendars", (long) facts.calendars().size());
        facts.series()
                .forEach((kind, byId) -> counts.put(
                        kind.name().toLowerCase(Locale.ROOT),
                        byId.values().stream().mapToLong(Series::size).sum()));
        counts.put(
                "ticks",
                facts.ticks().values().stream().mapToLong(TickSeries::size).sum());
        counts.put("actions", (long) facts.actions().size());
        counts.put("notifications", (long) facts.notifications().size());
        counts.put("withholding", (long) facts.withholding().size());
        counts.put("disruptions", (long) facts.disruptions().size());
        counts.put(DECISIONS, (long) facts.decisions().size());
        counts.put(CONFIRMATIONS, (long) facts.confirmations().size());
        counts.put(CHECKS, (long) facts.checks().size());
        counts.remove(SeriesKind.TEXTS.label());
        counts.values().removeIf(count -> count == 0);
        return counts;
    }
}
