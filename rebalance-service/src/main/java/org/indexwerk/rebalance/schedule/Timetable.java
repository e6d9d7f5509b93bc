package org.indexwerk.rebalance.schedule;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.review.ReviewSchedule;
import org.indexwerk.formats.results.ScheduledReview;
import org.indexwerk.platform.steps.FactStep;
import org.jspecify.annotations.Nullable;

/**
 * The reviews of some baskets that are under way at any time in a range of dates.
 *
 * @param problems by index: why its days cannot be told, or may be wrong
 */
record Timetable(List<ScheduledReview> reviews, SortedMap<String, String> problems) {

    static Timetable of(
            Collection<IndexDefinition> definitions, FactStep.Snapshot snapshot, LocalDate from, LocalDate to) {
        List<ScheduledReview> reviews = new ArrayList<>();
        SortedMap<String, String> problems = new TreeMap<>();
        for (IndexDefinition definition : definitions) {
            ReviewRule rule = ruleOf(definition);
            if (rule == null) {
                continue;
            }
            Timeline timeline = Timeline.of(definition, snapshot.facts());
            LocalDate end = timeline.termination().map(Decision::effective).orElse(LocalDate.MAX);
            try {
                CalculationDays days = CalculationDays.of(definition, snapshot.facts(), snapshot.definitions());
                List<ScheduledReview> own = reviews(definition, new ReviewSchedule(timeline, days), from, to).stream()
                        .filter(review -> review.adjustmentDay().isBefore(end))
                        .toList();
                reviews.addAll(own);
                unknownYear(own, days).ifPresent(warning -> problems.put(definition.id(), warning));
            } catch (CalculationException e) {
                problems.put(definition.id(), String.valueOf(e.getMessage()));
            }
        }
        reviews.sort(Comparator.comparing(ScheduledReview::adjustmentDay).thenComparing(ScheduledReview::index));
        return new Timetable(reviews, problems);
    }

    static @Nullable ReviewRule ruleOf(IndexDefinition definition) {
        return definition.methodology().reviews().orElse(null);
    }

    private static List<ScheduledReview> reviews(
            IndexDefinition definition, ReviewSchedule schedule, LocalDate from, LocalDate to) {
        boolean selects = definition.selects();
        List<ScheduledReview> reviews = new ArrayList<>();
        ReviewDates next =
                schedule.after(from.isAfter(definition.firstDate()) ? from.minusDays(1) : definition.firstDate());
        while (!(selects ? next.selectionDay() : next.adjustmentDay()).isAfter(to)) {
            reviews.add(new ScheduledReview(
                    definition.id(), definition.name(), selects ? next.selectionDay() : null, next.adjustmentDay()));
            next = schedule.after(next.adjustmentDay());
        }
        return reviews;
    }

    private static Optional<String> unknownYear(List<ScheduledReview> reviews, CalculationDays days) {
        return reviews.stream()
                .map(review -> review.adjustmentDay().getYear())
                .flatMap(year -> days.calendars().stream()
                        .filter(calendar -> !calendar.knows(year))
                        .map(calendar -> "The calendar " + calendar.name() + " does not know the holidays of " + year
                                + ", so days may move. Submit that year's dates."))
                .findFirst();
    }
}
