package org.indexwerk.indexcalc.inputs;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.steps.Adjustments;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.Selector;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/**
 * Reads the facts, adjustments and reviews of each batch into an {@link InputSnapshot}, once all three have
 * arrived.
 */
final class InputReader {
    private final Inbox inbox;
    private final KnownFacts facts = new KnownFacts();
    private volatile InputSnapshot snapshot = snapshotOf(facts, Map.of(), Map.of(), Map.of());
    private @Nullable FactBatch next;
    private @Nullable FactBatch last;

    InputReader(Inbox inbox) {
        this.inbox = inbox;
    }

    Lineage lineage() {
        return new Lineage(snapshot, snapshot.marketWithoutIndexLevels(), id -> facts.originOfDefinition(id)
                .orElseThrow()
                .batch());
    }

    InputSnapshot snapshot() {
        return snapshot;
    }

    /** Where an accepted value came from. */
    Optional<Provenance> origin(FactRef fact) {
        return facts.origin(fact);
    }

    Optional<FactBatch> lastBatch() {
        return Optional.ofNullable(last);
    }

    /** The next batch, once corporate-actions and rebalance have finished it. */
    Optional<FactBatch> peek() {
        long done = snapshot.batch();
        if (next == null
                && inbox.newest(StreamName.REVIEWS) > done
                && inbox.newest(StreamName.ADJUSTMENTS) > done
                && inbox.newest(StreamName.FACTS) > done) {
            next = FactBatch.decode(nextPayload(StreamName.FACTS));
        }
        return Optional.ofNullable(next);
    }

    /** Takes in the batch that {@link #peek} gave, and adds what it changed to {@code changes}. */
    void take(Changes changes) {
        FactBatch batch = Objects.requireNonNull(next);
        Adjustments adjustments = Messages.decode(nextPayload(StreamName.ADJUSTMENTS), Adjustments.class);
        Reviews reviews = Messages.decode(nextPayload(StreamName.REVIEWS), Reviews.class);
        facts.apply(snapshot.batch() + 1, batch);
        snapshot = fold(snapshot, facts, batch, adjustments, reviews, changes);
        last = new FactBatch(
                batch.receivedAt(),
                batch.source(),
                batch.submitter(),
                batch.afterTicks(),
                batch.replay(),
                FactSet.EMPTY);
        next = null;
    }

    /**
     * The snapshot that a trial batch would give, without keeping it. Empty unless {@code after} is the newest
     * batch that has been read. Any thread may call.
     */
    Optional<InputSnapshot> trying(FactBatch batch, long after, Changes changes) {
        InputSnapshot before = snapshot;
        KnownFacts tried = facts.after(batch);
        if (before.batch() != after || tried.lastBatch() != after + 1) {
            return Optional.empty();
        }
        return Optional.of(fold(
                before,
                tried,
                batch,
                TrialSteps.adjustments(batch, before, tried.facts()),
                TrialSteps.reviews(batch, before, tried.facts(), tried.definitions()),
                changes));
    }

    /** {@code facts} include the batch. */
    private static InputSnapshot fold(
            InputSnapshot before,
            KnownFacts facts,
            FactBatch batch,
            Adjustments adjustments,
            Reviews reviews,
            Changes changes) {
        changes.add(facts.lastBatch(), batch, facts.facts());
        adjustments.byInstrument().forEach((id, list) -> firstDifference(before.adjustmentsOf(id), list)
                .ifPresent(date -> changes.note(Changes.Subject.ADJUSTMENT, id, date)));
        Map<String, Map<ReviewDates, Reviews.Outcome>> made = with(before.reviews(), merged(before, reviews, changes));
        boolean shortens = batch.correction() != null
                && !batch.correction().shortened(facts.facts()).isEmpty();
        return snapshotOf(
                facts,
                with(before.adjustments(), adjustments.byInstrument()),
                with(before.successors(), successors(adjustments)),
                shortens ? stillDue(made, facts) : made);
    }

    /** rebalance drops a review when the close that brought it due is withdrawn, and does not say so. */
    private static Map<String, Map<ReviewDates, Reviews.Outcome>> stillDue(
            Map<String, Map<ReviewDates, Reviews.Outcome>> made, KnownFacts facts) {
        Map<String, Map<ReviewDates, Reviews.Outcome>> due = new HashMap<>(made);
        due.replaceAll((id, outcomes) -> {
            Selector selector = new Selector(
                    Objects.requireNonNull(facts.definitions().get(id)), facts.facts(), facts.definitions());
            Map<ReviewDates, Reviews.Outcome> kept = new HashMap<>(outcomes);
            kept.keySet().retainAll(Set.copyOf(selector.dueReviews()));
            return kept;
        });
        return due;
    }

    private static InputSnapshot snapshotOf(
            KnownFacts facts,
            Map<String, List<Adjustment>> adjustments,
            Map<String, List<String>> successors,
            Map<String, Map<ReviewDates, Reviews.Outcome>> reviews) {
        return new InputSnapshot(
                facts.lastBatch(),
                facts.facts(),
                facts.definitions(),
                facts.texts(),
                adjustments,
                successors,
                reviews,
                facts.tickCorrections());
    }

    private byte[] nextPayload(StreamName stream) {
        List<Entry> entries = inbox.read(stream, snapshot.batch(), 1);
        return entries.get(0).payload();
    }

    private static Map<String, Map<ReviewDates, Reviews.Outcome>> merged(
            InputSnapshot snapshot, Reviews reviews, Changes changes) {
        Map<String, Map<ReviewDates, Reviews.Outcome>> byIndex = new HashMap<>();
        for (Reviews.Outcome outcome : reviews.changed()) {
            Review review = outcome.review();
            Reviews.Outcome before = byIndex.computeIfAbsent(
                            review.index(), id -> new HashMap<>(snapshot.reviewsOf(id)))
                    .put(review.dates(), outcome);
            boolean same = before != null
                    && before.review().weights().equals(review.weights())
                    && Objects.equals(before.review().problem(), review.problem())
                    && DataGap.of(before.review()).equals(DataGap.of(review));
            changes.note(
                    same ? Changes.Subject.AWAITED : Changes.Subject.REVIEW,
                    review.index(),
                    review.dates().adjustmentDay());
        }
        return byIndex;
    }

    private static Map<String, List<String>> successors(Adjustments adjustments) {
        Map<String, List<String>> successors = new HashMap<>();
        adjustments.byInstrument().forEach((id, list) -> {
            List<String> others = list.stream()
                    .flatMap(adjustment -> Optional.ofNullable(adjustment.other()).stream())
                    .toList();
            if (!others.isEmpty()) {
                successors.put(id, others);
            }
        });
        return successors;
    }

    private static Optional<LocalDate> firstDifference(List<Adjustment> before, List<Adjustment> after) {
        int same = 0;
        while (same < before.size() && same < after.size() && before.get(same).equals(after.get(same))) {
            same++;
        }
        return Stream.concat(before.stream().skip(same), after.stream().skip(same))
                .map(Adjustment::exDate)
                .min(Comparator.naturalOrder());
    }

    private static <V> Map<String, V> with(Map<String, V> before, Map<String, V> changed) {
        if (changed.isEmpty()) {
            return before;
        }
        Map<String, V> all = new HashMap<>(before);
        all.putAll(changed);
        return all;
    }
}
