package org.indexwerk.contracts.steps;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.SeriesKind;
import org.jspecify.annotations.Nullable;

/**
 * The dates that some new facts reach. A selection reads nothing dated after its day, so those before
 * {@code earliestFact} stand; and one falls due, or stops waiting, only through a close of its day or later.
 */
public record Reach(LocalDate earliestFact, LocalDate newestClose) {
    /** Ends of time that PostgreSQL can hold. */
    static final LocalDate DAWN = LocalDate.of(1, 1, 1);

    static final LocalDate DUSK = LocalDate.of(9999, 12, 31);
    public static final Reach EVERYTHING = new Reach(DAWN, DUSK);
    public static final Reach NOTHING = new Reach(DUSK, DAWN);

    /** Of all that a batch adds or removes. {@code after} includes it. */
    public static Reach of(FactBatch batch, Facts after, Predicate<String> universe) {
        Reach reach = batch.changed().stream().map(facts -> of(facts, universe)).reduce(NOTHING, Reach::and);
        if (!reach.earliestFact.equals(DUSK) && after.checks().stream().anyMatch(CheckRule::fallsBack)) {
            // The second source's closes may then count, whenever they came.
            reach = new Reach(reach.earliestFact, DUSK);
        }
        // A series' newest close may be all that had brought an earlier selection due.
        Set<String> shortened =
                batch.correction() == null ? Set.of() : batch.correction().shortened(after);
        return shortened.stream()
                .filter(universe)
                .map(id -> new Reach(after.closesOf(id).lastDate().orElse(DAWN), DAWN))
                .reduce(reach, Reach::and);
    }

    /** The indices of which every selection is reached, because the batch has their definition or a decision on them or on their main index. */
    public static Set<String> wholly(FactBatch batch, Map<String, IndexDefinition> definitions) {
        Set<String> indices = new HashSet<>(batch.facts().definitions().keySet());
        batch.changed().forEach(facts -> facts.decisions().forEach(decision -> indices.add(decision.index())));
        if (!indices.isEmpty()) {
            definitions.values().stream()
                    .filter(index -> indices.contains(index.main().id()))
                    .map(IndexDefinition::id)
                    .toList()
                    .forEach(indices::add);
        }
        return indices;
    }

    /** Of the facts in {@code added} that a selection among {@code universe} reads. */
    public static Reach of(FactSet added, Predicate<String> universe) {
        // A calendar can move the schedule itself.
        if (!added.calendars().isEmpty()) {
            return EVERYTHING;
        }
        LocalDate earliest = DUSK;
        for (FactSet.Touch touch : added.touches()) {
            boolean read =
                    switch (touch.kind()) {
                        // Every instrument is listed as a candidate, if only to say why it is out.
                        case FX, INSTRUMENT, CHECK -> true;
                        case CLOSE, SHARES, FREE_FLOAT, ACTION -> universe.test(touch.id());
                        case FIELD -> universe.test(SeriesKind.instrumentOf(touch.id()));
                        case RATE,
                                FORWARD,
                                WEIGHT,
                                TEXT,
                                TICK,
                                WITHHOLDING,
                                DISRUPTION,
                                DECISION,
                                CONFIRMATION,
                                SECOND_CLOSE,
                                SECOND_RATE,
                                SECOND_FX -> false;
                    };
            if (read) {
                earliest = earlier(earliest, Objects.requireNonNullElse(touch.earliest(), DAWN));
            }
        }
        // An instrument that joins the universe brings the closes that it already has.
        LocalDate newest = !added.instruments().isEmpty()
                ? DUSK
                : added.seriesOf(SeriesKind.CLOSES).entrySet().stream()
                        .filter(closes -> universe.test(closes.getKey()))
                        .flatMap(closes -> closes.getValue().lastDate().stream())
                        .max(Comparator.naturalOrder())
                        .orElse(DAWN);
        return new Reach(earliest, newest);
    }

    /** The first selection day to look at again, given the newest that is made and the first that is open. */
    public Optional<LocalDate> firstDay(@Nullable LocalDate last, @Nullable LocalDate open) {
        boolean concerned = equals(EVERYTHING)
                || (last != null && !earliestFact.isAfter(last))
                || (open != null && !newestClose.isBefore(open));
        return concerned ? Optional.of(open == null ? earliestFact : earlier(open, earliestFact)) : Optional.empty();
    }

    private Reach and(Reach other) {
        return new Reach(
                earlier(earliestFact, other.earliestFact), Collections.max(List.of(newestClose, other.newestClose)));
    }

    private static LocalDate earlier(LocalDate one, LocalDate other) {
        return one.isBefore(other) ? one : other;
    }
}
