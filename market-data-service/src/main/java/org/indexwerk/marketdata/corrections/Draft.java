package org.indexwerk.marketdata.corrections;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.CorrectedTick;
import org.indexwerk.contracts.facts.Correction;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.BookException;
import org.indexwerk.marketdata.journal.ConflictException;
import org.indexwerk.marketdata.journal.NewFacts;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** A correction before it is a batch: the old versions to take out, and the facts to add. */
record Draft(FactSet removed, List<CorrectedTick> liveTicks, FactSet added) {
    static Draft of(FactBatch batch) {
        Correction correction = Objects.requireNonNull(batch.correction());
        return new Draft(correction.removed(), correction.liveTicks(), batch.facts());
    }

    /** Takes the old versions out, and adds what is then new in the offer. So it passes the checks of any submission. */
    static Draft of(FactSet removed, List<CorrectedTick> liveTicks, Offer offer, KnownFacts known) {
        KnownFacts rest = known.after(new Draft(removed, List.of(), FactSet.EMPTY).untitled(Instant.EPOCH, 0));
        FactSet added = NewFacts.of(offer, rest);
        return new Draft(
                removed,
                liveTicks,
                added.withActions(added.actions(), offer.facts().notifications()));
    }

    boolean isEmpty() {
        return removed.isEmpty() && liveTicks.isEmpty() && added.isEmpty();
    }

    Correction correction(long number, String notice, @Nullable String approver) {
        return new Correction(number, notice, approver, removed, liveTicks);
    }

    /** As a batch to try or to store, which no reader of the journal meets. */
    FactBatch untitled(Instant time, long afterTicks) {
        return new FactBatch(time, "", "", afterTicks, null, added, correction(0, "", null));
    }

    /** This draft on the facts of now. It is refused if one that it replaces or adds has changed since. */
    Draft heldAgainst(KnownFacts known) {
        FactTable accepted = FactTable.of(known);
        Stream<String> rows = new FactTable(removed)
                .all()
                .filter(old -> !accepted.find(old.getKey()).equals(Optional.of(old.getValue())))
                .map(old -> old.getKey().toString());
        Stream<String> loaded = removed.ticks().entrySet().stream().flatMap(old -> TickEdits.stamps(old.getValue())
                .filter(stamp -> !TickEdits.at(old.getValue(), stamp)
                        .equals(TickEdits.at(
                                known.facts().ticks().getOrDefault(old.getKey(), TickSeries.EMPTY), stamp)))
                .mapToObj(stamp -> "tick " + old.getKey() + " " + TickSeries.instant(stamp)));
        Stream<String> live = liveTicks.stream()
                .filter(tick -> known.tickCorrections()
                        .of(tick.entry(), tick.position())
                        .filter(newest -> !Objects.equals(newest.tick().after(), tick.before()))
                        .isPresent())
                .map(tick -> "tick " + tick.instrument() + " " + TickSeries.instant(tick.epochNanos()));
        Optional<String> changed =
                Stream.of(rows, loaded, live).flatMap(some -> some).findFirst();
        if (changed.isPresent()) {
            throw outdated("The " + changed.get() + " has been changed since.");
        }
        try {
            return of(removed, liveTicks, Offer.of(added), known);
        } catch (ConflictException | BookException e) {
            throw outdated("What it adds no longer fits the accepted facts: " + e.getMessage());
        }
    }

    private static Refusal outdated(String cause) {
        return new Refusal(
                409,
                "The correction is outdated, and nothing was changed. " + cause
                        + " Make a new one from the present facts.");
    }
}
