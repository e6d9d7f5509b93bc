package org.indexwerk.engine.run;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.methodology.Selection;
import org.indexwerk.engine.methodology.SharedWork;
import org.indexwerk.engine.methods.Methodologies;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.review.ReviewSchedule;
import org.jspecify.annotations.Nullable;

/** The engine's second step, for an index that selects its members: rules + facts give target weights. */
public final class Selector {

    private final IndexDefinition definition;
    private final Timeline timeline;
    private volatile @Nullable LocalDate newestClose;
    private final Facts facts;
    private final Selection selection;
    private final Map<String, IndexDefinition> definitions;
    private final Map<ReviewDates, Review> made = new HashMap<>();

    /** {@code definition} must be the first version of one that {@linkplain IndexDefinition#selects selects}. */
    public Selector(IndexDefinition definition, Facts facts, Map<String, IndexDefinition> definitions) {
        this(definition, facts, definitions, new SharedWork());
    }

    /** One that shares its work with others on the same facts. */
    public Selector(
            IndexDefinition definition, Facts facts, Map<String, IndexDefinition> definitions, SharedWork shared) {
        if (!definition.selects()) {
            throw new IllegalArgumentException(definition.id() + " has no selection.");
        }
        this.definition = definition;
        this.facts = facts;
        this.definitions = definitions;
        timeline = Timeline.of(definition, facts);
        selection = Objects.requireNonNull(
                        Methodologies.of(definition.methodology()).selection())
                .create(timeline, facts, shared);
    }

    /** The instruments that it could ever choose, by id. */
    public List<String> universe() {
        return timeline.candidates(facts);
    }

    /** The start compositions and the reviews whose selection day the closes have reached, by adjustment day. */
    public List<ReviewDates> dueReviews() {
        LocalDate newest = newestClose();
        Set<ReviewDates> due = new LinkedHashSet<>();
        for (LocalDate start : List.of(definition.firstDate(), definition.startDate())) {
            due.add(new ReviewDates(start, start));
        }
        if (definition.methodology().reviews().isPresent()) {
            try {
                ReviewSchedule schedule =
                        new ReviewSchedule(timeline, CalculationDays.of(definition, facts, definitions));
                ReviewDates next = schedule.after(definition.firstDate());
                while (!next.selectionDay().isAfter(newest)) {
                    due.add(next);
                    next = schedule.after(next.adjustmentDay());
                }
            } catch (CalculationException brokenSchedule) {
                // The level step meets the same fault, and reports it for the index.
                return reached(due, newest);
            }
        }
        return reached(due, newest);
    }

    private static List<ReviewDates> reached(Set<ReviewDates> reviews, LocalDate newest) {
        return reviews.stream()
                .filter(dates -> !dates.selectionDay().isAfter(newest))
                .sorted(Comparator.comparing(ReviewDates::adjustmentDay))
                .toList();
    }

    /** The candidates that still owe their close of the selection day. None does once a later close has come. */
    public List<String> awaited(ReviewDates dates) {
        if (newestClose().isAfter(dates.selectionDay())
                || timeline.override(dates.adjustmentDay()).isPresent()) {
            return List.of();
        }
        try {
            return selection.owingTheirClose(dates).stream()
                    .filter(id -> timeline.exclusion(id, dates.adjustmentDay()).isEmpty())
                    .toList();
        } catch (CalculationException reportedBySelect) {
            return List.of();
        }
    }

    /** Never throws for the facts' sake: a review that cannot be made says why. */
    public Review select(ReviewDates dates) {
        if (dates.selectionDay().isAfter(dates.adjustmentDay())) {
            return new Review(
                    definition.id(),
                    dates,
                    List.of(),
                    "The selection day " + dates.selectionDay() + " is after its adjustment day "
                            + dates.adjustmentDay() + ". Correct basket.review.");
        }
        Review byTheRules = selection.byTheRules(dates, () -> chosenBefore(dates));
        Review review = timeline.override(dates.adjustmentDay())
                .map(byTheRules::overriddenBy)
                .orElse(byTheRules);
        made.put(dates, review);
        return review;
    }

    /** The index starts afresh on its start date, so no review from then on goes back to the backtest. */
    private Set<String> chosenBefore(ReviewDates dates) {
        LocalDate day = dates.adjustmentDay();
        boolean isStart = dates.equals(new ReviewDates(definition.startDate(), definition.startDate()));
        LocalDate start = day.isAfter(definition.startDate()) ? definition.startDate() : definition.firstDate();
        if (isStart || !day.isAfter(start)) {
            return Set.of();
        }
        List<ReviewDates> earlier = new ArrayList<>(List.of(new ReviewDates(start, start)));
        ReviewSchedule.of(definition, facts, definitions)
                .ifPresent(schedule -> earlier.addAll(schedule.between(start.plusDays(1), day.minusDays(1))));
        // The oldest first, so that each finds the one before it made.
        earlier.stream().filter(each -> !made.containsKey(each)).forEachOrdered(this::select);
        return Objects.requireNonNull(made.get(earlier.get(earlier.size() - 1)))
                .weights()
                .keySet();
    }

    private LocalDate newestClose() {
        if (newestClose == null) {
            newestClose = universe().stream()
                    .flatMap(id -> facts.closesOf(id).lastDate().stream())
                    .max(Comparator.naturalOrder())
                    .orElse(LocalDate.MIN);
        }
        return newestClose;
    }

    /** The least figure that passes each test of that review, by the verdict of those who fail it. */
    public Map<Candidate.Verdict, Double> minimums(ReviewDates dates) {
        return selection.minimums(dates);
    }
}
