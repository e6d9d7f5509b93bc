package org.indexwerk.contracts.facts;

import java.util.EnumSet;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.SeriesKind;

/**
 * What a batch is about, without its values. It travels among the ticks, so index-calc can tell at once which indices
 * need not wait for the batch, however large that is and however long the other services take over it.
 *
 * @param names of instruments, currency pairs, rates, tables, calendars, futures roots and indices
 */
public record BatchOutline(NavigableSet<String> names, Set<Trait> traits) {

    /** What can reach an index that reads none of the names. These are part of the stored format. */
    public enum Trait {
        /** A step of a replay moves every index's clock, and a withdrawn confirmation or a rule for a second source can raise any doubt. */
        EVERYTHING,
        /** Facts that a selection reads of the stocks that it could choose. */
        CANDIDATES,
        FX,
        WITHHOLDING,
        CALENDARS
    }

    public static BatchOutline of(FactBatch batch) {
        BatchOutline outline = new BatchOutline(new TreeSet<>(), EnumSet.noneOf(Trait.class));
        batch.changed().forEach(outline::add);
        if (batch.correction() != null) {
            batch.correction().liveTicks().forEach(tick -> outline.names.add(tick.instrument()));
        }
        if (batch.replay() != null || !batch.removed().confirmations().isEmpty()) {
            outline.traits.add(Trait.EVERYTHING);
        }
        return outline;
    }

    private void add(FactSet facts) {
        for (FactSet.Touch touch : facts.touches()) {
            boolean inTable = touch.kind() == FactRef.Kind.FIELD || touch.kind() == FactRef.Kind.WEIGHT;
            names.add(inTable ? SeriesKind.tableOf(touch.id()) : touch.id());
            traits.addAll(
                    switch (touch.kind()) {
                        case CLOSE, SHARES, FREE_FLOAT, ACTION, INSTRUMENT -> Set.of(Trait.CANDIDATES);
                        case FX, FORWARD -> Set.of(Trait.FX);
                        case CHECK -> Set.of(Trait.EVERYTHING);
                        case WITHHOLDING -> Set.of(Trait.WITHHOLDING);
                        case DISRUPTION -> Set.of(Trait.CALENDARS);
                        case RATE,
                                FIELD,
                                WEIGHT,
                                TEXT,
                                TICK,
                                DECISION,
                                CONFIRMATION,
                                SECOND_CLOSE,
                                SECOND_RATE,
                                SECOND_FX -> Set.<Trait>of();
                    });
        }
        names.addAll(facts.definitions().keySet());
        names.addAll(facts.calendars().keySet());
        facts.notifications().forEach(message -> names.add(message.instrument()));
        facts.decisions().forEach(decision -> names.add(decision.index()));
        facts.instruments().forEach(row -> Optional.ofNullable(row.root()).ifPresent(names::add));
        if (!facts.calendars().isEmpty()) {
            traits.add(Trait.CALENDARS);
        }
    }

    public boolean hasNameStartingWith(String start) {
        String next = names.ceiling(start);
        return next != null && next.startsWith(start);
    }

    void write(WireWriter out) {
        out.each(names, WireWriter::text).each(traits, (to, trait) -> to.text(trait.name()));
    }

    static BatchOutline read(WireReader in) {
        return new BatchOutline(
                new TreeSet<>(in.list(WireReader::text)), Set.copyOf(in.list(from -> Trait.valueOf(from.text()))));
    }
}
