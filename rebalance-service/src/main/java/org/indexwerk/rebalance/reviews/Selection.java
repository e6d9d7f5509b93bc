package org.indexwerk.rebalance.reviews;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.methodology.SharedWork;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.review.ReviewSchedule;
import org.indexwerk.engine.run.Selector;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.steps.FactStep;

/** An index that selects its members, with the facts to select from. */
record Selection(IndexDefinition definition, FactStep.Snapshot snapshot, Selector selector) {
    Selection(IndexDefinition definition, FactStep.Snapshot snapshot) {
        this(definition, snapshot, new SharedWork());
    }

    Selection(IndexDefinition definition, FactStep.Snapshot snapshot, SharedWork shared) {
        this(definition, snapshot, new Selector(definition, snapshot.facts(), snapshot.definitions(), shared));
    }

    Inputs.Universe universe() {
        return Objects.requireNonNull(definition.methodology().inputs().candidates());
    }

    List<Decision> decisions() {
        return Timeline.of(definition, snapshot.facts()).decisions();
    }

    /** Of any instrument in its sectors. */
    Optional<LocalDate> newestClose() {
        return selector().universe().stream()
                .flatMap(id -> snapshot.facts().closesOf(id).lastDate().stream())
                .max(Comparator.naturalOrder());
    }

    Reviews.Outcome outcome(ReviewDates dates) {

        return new Reviews.Outcome(selector.select(dates), selector.awaited(dates));
    }

    /** The first scheduled adjustment on or after that day, or the day itself for an index without reviews. */
    LocalDate adjustmentFrom(LocalDate day) {
        try {
            return ReviewSchedule.of(definition, snapshot.facts(), snapshot.definitions())
                    .map(schedule -> schedule.after(day.minusDays(1)).adjustmentDay())
                    .orElse(day);
        } catch (CalculationException brokenSchedule) {
            throw new Refusal(409, brokenSchedule.getMessage() + " Mend that, or give the trial an adjustmentDay.");
        }
    }

    /** The decisions that bear on selections, but not yet on the one for that adjustment. */
    List<Decision> decisionsAfter(LocalDate adjustmentDay) {
        Set<Decision.Type> bearing = EnumSet.of(Decision.Type.AMEND, Decision.Type.EXCLUDE, Decision.Type.OVERRIDE);
        return decisions().stream()
                .filter(decision -> bearing.contains(decision.type())
                        && decision.effective().isAfter(adjustmentDay))
                .toList();
    }

    /** The first selection day that the closes have not reached, given the reviews that they have. */
    Optional<LocalDate> nextSelectionDay(Set<ReviewDates> due) {
        Stream<ReviewDates> starts =
                Stream.of(definition.firstDate(), definition.startDate()).map(day -> new ReviewDates(day, day));
        return Stream.concat(starts.filter(start -> !due.contains(start)), nextScheduled(due).stream())
                .map(ReviewDates::selectionDay)
                .min(Comparator.naturalOrder());
    }

    private Optional<ReviewDates> nextScheduled(Set<ReviewDates> due) {
        if (definition.methodology().reviews().isEmpty()) {
            return Optional.empty();
        }
        try {
            ReviewSchedule schedule = ReviewSchedule.of(definition, snapshot.facts(), snapshot.definitions())
                    .orElseThrow();
            ReviewDates next = schedule.after(definition.firstDate());
            while (due.contains(next)) {
                next = schedule.after(next.adjustmentDay());
            }
            return Optional.of(next);
        } catch (CalculationException brokenSchedule) {
            // Only a calendar can mend it, and that reaches every index. The schedule's route shows the fault.
            return Optional.empty();
        }
    }
}
