package org.indexwerk.rebalance.reviews;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.steps.Reach;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.methodology.SharedWork;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.platform.steps.FactStep;
import org.jspecify.annotations.Nullable;

/** Runs the selections that one batch brings due or bears on, and stores the outcomes that are new or different. */
final class Reviewer {
    /** Bounds the reviews that are loaded at once. */
    private static final int INDICES_A_FLUSH = 50;

    private final FactBatch batch;
    private final FactStep.Snapshot snapshot;
    private final Set<String> redefined;
    private final List<Reviews.Outcome> changed = new ArrayList<>();
    private final Map<Inputs.Universe, Reach> reachByUniverse = new HashMap<>();
    private final Map<Question, Reviews.Outcome> answers = new HashMap<>();
    private final Map<Timing, Due> dueByTiming = new HashMap<>();
    private final Map<Candidate, Candidate> alike = new HashMap<>();

    /** All that decides which reviews are due. */
    private record Timing(
            Inputs.Universe universe,
            @Nullable ReviewRule review,
            CalendarChoice calendar,
            LocalDate firstDate,
            LocalDate startDate,
            List<Decision> decisions) {}

    private record Due(List<ReviewDates> reviews, Optional<LocalDate> nextSelectionDay) {}

    /** All that an outcome depends on, so that the return variants of one index select once. */
    private record Question(Object rules, String currency, ReviewDates dates, List<Decision> decisions) {}

    Reviewer(FactBatch batch, FactStep.Snapshot snapshot) {
        this.batch = batch;
        this.snapshot = snapshot;
        redefined = Reach.wholly(batch, snapshot.definitions());
    }

    Reviews review() {
        List<String> indices = concernedIndices();
        for (int from = 0; from < indices.size(); from += INDICES_A_FLUSH) {
            List<String> some = indices.subList(from, Math.min(indices.size(), from + INDICES_A_FLUSH));
            SharedWork shared = new SharedWork();
            Map<String, SelectionProgress> stored = new HashMap<>();
            SelectionProgress.<SelectionProgress>list("indexId in ?1", some)
                    .forEach(row -> stored.put(row.indexId, row));
            for (String id : some) {
                Selection selection = new Selection(
                        Objects.requireNonNull(snapshot.definitions().get(id)), snapshot, shared);
                SelectionProgress progress = stored.computeIfAbsent(id, SelectionProgress::start);
                progress.firstDayIn(reach(selection)).ifPresent(firstDay -> review(selection, firstDay, progress));
            }
            Panache.flush();
            Panache.getEntityManager().clear();
        }
        return new Reviews(snapshot.batch(), changed);
    }

    private List<String> concernedIndices() {
        Reach reach = Reach.of(batch, snapshot.facts(), instrument -> true);
        Set<String> indices =
                new TreeSet<>(SelectionProgress.indicesReachedBy(reach.earliestFact(), reach.newestClose()));
        indices.addAll(redefined);
        return indices.stream()
                .filter(id ->
                        Objects.requireNonNull(snapshot.definitions().get(id)).selects())
                .toList();
    }

    private Reach reach(Selection selection) {
        if (redefined.contains(selection.definition().id())) {
            return Reach.EVERYTHING;
        }
        if (!selection.decisions().isEmpty()) {
            // Its universe is its own.
            return Reach.of(
                    batch, snapshot.facts(), Set.copyOf(selection.selector().universe())::contains);
        }
        return reachByUniverse.computeIfAbsent(
                selection.universe(),
                universe -> Reach.of(
                        batch, snapshot.facts(), Set.copyOf(selection.selector().universe())::contains));
    }

    private void review(Selection selection, LocalDate firstDay, SelectionProgress progress) {
        String id = selection.definition().id();
        Map<ReviewDates, StoredReview> stored = new HashMap<>();
        StoredReview.selectedFrom(id, firstDay).forEach(row -> stored.put(row.dates(), row));
        Due due = due(selection);
        List<LocalDate> open = new ArrayList<>();
        for (ReviewDates dates : due.reviews()) {
            if (!dates.selectionDay().isBefore(firstDay)) {
                Reviews.Outcome outcome = outcome(selection, dates);
                StoredReview before = stored.remove(dates);
                if (before == null || !before.result().equals(outcome)) {
                    StoredReview row = before != null ? before : StoredReview.of(id, dates);
                    row.record(outcome, snapshot.batch());
                    row.persist();
                    changed.add(outcome);
                }
                if (!outcome.awaited().isEmpty()) {
                    open.add(dates.selectionDay());
                }
            }
        }
        // What is left has been moved to other days by a calendar, or is no longer due because a close was withdrawn.
        stored.values().forEach(StoredReview::delete);
        due.nextSelectionDay().ifPresent(open::add);
        progress.openSelectionDay = open.stream().min(Comparator.naturalOrder()).orElse(null);
        progress.lastSelectionDay = due.reviews().stream()
                .map(ReviewDates::selectionDay)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    private Due due(Selection selection) {
        IndexDefinition definition = selection.definition();
        Timing timing = new Timing(
                selection.universe(),
                definition.methodology().reviews().orElse(null),
                definition.calendar(),
                definition.firstDate(),
                definition.startDate(),
                selection.decisions());
        return dueByTiming.computeIfAbsent(timing, unused -> {
            List<ReviewDates> reviews = selection.selector().dueReviews();
            return new Due(reviews, selection.nextSelectionDay(Set.copyOf(reviews)));
        });
    }

    private Reviews.Outcome outcome(Selection selection, ReviewDates dates) {

        Reviews.Outcome answer = answers.computeIfAbsent(
                new Question(
                        selection.definition().methodology().selectionRules(selection.definition()),
                        selection.definition().main().currency(),
                        dates,
                        selection.decisions()),
                unused -> compact(selection.outcome(dates)));
        return relabelled(answer, selection.definition().id(), answer.review().candidates());
    }

    /** A whole history of reviews is held until it is sent, and most of their candidates are alike. */
    private Reviews.Outcome compact(Reviews.Outcome outcome) {
        Review review = outcome.review();
        return relabelled(
                outcome,
                review.index(),
                review.candidates().stream()
                        .map(candidate ->
                                candidate.measured() ? candidate : alike.computeIfAbsent(candidate, first -> first))
                        .toList());
    }

    private static Reviews.Outcome relabelled(Reviews.Outcome outcome, String index, List<Candidate> candidates) {
        Review review = outcome.review();
        return new Reviews.Outcome(new Review(index, review.dates(), candidates, review.problem()), outcome.awaited());
    }
}
