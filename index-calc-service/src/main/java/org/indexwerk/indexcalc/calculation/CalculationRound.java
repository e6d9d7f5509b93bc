package org.indexwerk.indexcalc.calculation;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.indexcalc.inputs.Lineage;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.indexcalc.ticks.TickCursor;

/** Brings all indices of a lane up to its time, and commits what they gave. */
final class CalculationRound {

    /** Ticks stay in memory this long for an index whose close is late. After that it reads them from the archive. */
    private static final long HOLD_TICKS_NANOS = TimeUnit.MINUTES.toNanos(30);

    private final Roster roster;
    private final TickCursor ticks;
    private final CalculationParts parts;
    private final Unsent unsent;

    CalculationRound(Roster roster, TickCursor ticks, CalculationParts parts, Unsent unsent) {
        this.roster = roster;
        this.ticks = ticks;
        this.parts = parts;
        this.unsent = unsent;
    }

    /** Of all lanes of all replicas, only one {@code savesCheckpoints} of the ticks. */
    void calculate(AsOf asOf, boolean savesCheckpoints) {
        Lineage lineage = asOf.inputs().lineage();
        AsOf asked = asOf;
        do {
            if (lineage.hasCycles()) {
                roster.all().forEach(index -> lineage.cycleOf(index.definition.id())
                        .filter(cycle -> index.impact() != null)
                        .ifPresent(index::fail));
            }
            new CalculationPass(asked, ticks.window(), parts.archive, ticks.lastEntry(), parts.records, unsent)
                    .calculate(roster);
            asked = asOf.withoutReplay();
        } while (roster.chains().stream().flatMap(List::stream).anyMatch(index -> index.impact() != null));
        lookForSilentMembers(asked);
        ticks.cutCheckpoint().ifPresent(checkpoint -> {
            if (savesCheckpoints) {
                parts.archive.save(checkpoint);
            }
            saveLiveStates();
        });
        unsent.finish();
        freeTicks(asked);
    }

    private void lookForSilentMembers(AsOf asOf) {
        Silences silences =
                new Silences(asOf.market().facts(), ticks.lastTicks()::nanosOf, TickSeries.instant(asOf.nowNanos()));
        for (List<OwnedIndex> layer : roster.layers()) {
            for (OwnedIndex index : layer) {
                if (index.isLive) {
                    index.silence.look(asOf, ticks.isLive(), silences, parts.silenceLimit);
                }
            }
        }
    }

    private void saveLiveStates() {
        for (OwnedIndex index : roster.all()) {
            if (ticks.isLive() && index.readsTicks() && roster.savesLiveState(index)) {
                index.stateIfValid()
                        .ifPresent(state -> index.results.addLive(StateRow.of(index.definition.id(), state)));
            }
        }
    }

    private void freeTicks(AsOf asOf) {
        long neededAfter = asOf.nowNanos();
        for (OwnedIndex index : roster.all()) {
            long through = index.levels.throughNanos();
            if (through < neededAfter && through > asOf.nowNanos() - HOLD_TICKS_NANOS && index.readsTicks()) {
                neededAfter = through;
            }
            // Worked out now, so that the next batch does not find the live levels' thread with it to do.
            index.exposure(asOf.inputs(), asOf.market());
        }
        ticks.window().forget(asOf.nowNanos(), neededAfter);
    }
}
