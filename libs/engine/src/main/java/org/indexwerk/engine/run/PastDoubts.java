package org.indexwerk.engine.run;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.methodology.Market;

/** The first release knew no doubts. What it has published stands, so the facts behind that count as confirmed. */
public final class PastDoubts {
    public static final String REASON = "Published before facts were checked for doubts.";

    private PastDoubts() {}

    /** As below, for a platform that has published each day which had its closes and whose close time had passed by then. */
    public static List<Confirmation> confirmed(List<IndexDefinition> definitions, Facts facts, Instant time) {
        Market market = new BookRun(definitions, facts, null).market();
        Map<String, Optional<LocalDate>> newest = new HashMap<>();
        return confirmed(
                definitions, facts, index -> newestClose(index, market, newest).map(day -> {
                    LocalDate today = LocalDate.ofInstant(time, index.hours().zone());
                    LocalDate due = index.hours().closeTime(today).isAfter(time) ? today.minusDays(1) : today;
                    return day.isBefore(due) ? day : due;
                }));
    }

    /** That of any instrument below it. Asking the market would calculate the inner indices, and stop at their doubts. */
    private static Optional<LocalDate> newestClose(
            IndexDefinition index, Market market, Map<String, Optional<LocalDate>> known) {
        Optional<LocalDate> newest = known.putIfAbsent(index.id(), Optional.empty());
        if (newest == null) {
            newest = market.inputsOf(index).stream()
                    .flatMap(id -> {
                        IndexDefinition inner = market.definitions().get(id);
                        return (inner == null
                                        ? market.facts().closesOf(id).lastDate()
                                        : newestClose(inner, market, known))
                                .stream();
                    })
                    .max(Comparator.naturalOrder());
            known.put(index.id(), newest);
        }
        return newest;
    }

    /**
     * One confirmation for each doubt that the indices meet up to their last published day.
     *
     * @param publishedThrough each index's last published day, if it has one
     */
    public static List<Confirmation> confirmed(
            List<IndexDefinition> definitions,
            Facts facts,
            Function<IndexDefinition, Optional<LocalDate>> publishedThrough) {
        Map<String, Standing.Reached> reached = new HashMap<>();
        definitions.forEach(index -> reached.put(
                index.id(), new Standing.Reached(publishedThrough.apply(index).orElse(null), null)));
        Standing standing = new Standing(reached, List.of());
        Map<FactRef, Confirmation> found = new LinkedHashMap<>();
        BookRun run = null;
        for (int i = 0; i < definitions.size(); i++) {
            // A run keeps all of its closes, and those of a whole catalogue may not fit into memory.
            run = run == null || i % 100 == 0 ? new BookRun(definitions, facts, null, standing) : run;
            for (Doubt doubt : run.survey(definitions.get(i).id())) {
                Confirmation confirmation = doubt.confirmedFor(REASON);
                found.put(confirmation.ref(), confirmation);
            }
        }
        return List.copyOf(found.values());
    }
}
