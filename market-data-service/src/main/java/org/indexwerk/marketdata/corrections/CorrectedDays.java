package org.indexwerk.marketdata.corrections;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.CorrectedTick;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.SecondSources;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;

/** The days on which a correction replaces or withdraws a value. A confirmation of such a day was about the old value. */
final class CorrectedDays {
    private final Map<String, Set<LocalDate>> bySubject = new HashMap<>();

    CorrectedDays(FactSet removed, List<CorrectedTick> liveTicks) {
        for (SeriesKind kind : EnumSet.complementOf(EnumSet.of(SeriesKind.VOLUMES, SeriesKind.TEXTS))) {
            removed.seriesOf(kind).forEach((id, values) -> {
                for (int i = 0; i < values.size(); i++) {
                    for (String name : SecondSources.namesOf(kind, id)) {
                        add(kind.isSecond() ? name + " second" : name, values.dateAt(i));
                    }
                }
            });
        }
        removed.actions().forEach(action -> add(action.instrument(), action.exDate()));
        removed.ticks().forEach((id, ticks) -> IntStream.range(0, ticks.size())
                .forEach(i -> addTick(id, ticks.epochNanosAt(i))));
        liveTicks.forEach(tick -> addTick(tick.instrument(), tick.epochNanos()));
    }

    /** A tick is confirmed under its date in the index's zone, which may be any. */
    private void addTick(String id, long nanos) {
        for (int hours : new int[] {-12, 14}) {
            add(id + " tick", LocalDate.ofInstant(TickSeries.instant(nanos), ZoneOffset.ofHours(hours)));
        }
    }

    private void add(String subject, LocalDate day) {
        bySubject.computeIfAbsent(subject, unused -> new HashSet<>()).add(day);
    }

    boolean touch(Confirmation confirmation) {
        return daysOf(confirmation).findAny().isPresent();
    }

    /** The parts of the confirmation before, between and after those days. */
    List<Confirmation> leftOf(Confirmation confirmation) {
        List<Confirmation> left = List.of(confirmation);
        for (LocalDate day : daysOf(confirmation).toList()) {
            left = left.stream().flatMap(part -> part.without(day).stream()).toList();
        }
        return left;
    }

    private Stream<LocalDate> daysOf(Confirmation confirmation) {
        boolean coversTicks = confirmation.settles(DoubtKind.TICK_STEP) || confirmation.settles(DoubtKind.INDEX_END);
        return Stream.of(
                        confirmation.subject(),
                        coversTicks ? confirmation.subject() + " tick" : "",
                        // Only a pick rests on the second source's value.
                        confirmation.pick() != null ? confirmation.subject() + " second" : "")
                .flatMap(subject -> bySubject.getOrDefault(subject, Set.of()).stream())
                .filter(confirmation::covers);
    }
}
