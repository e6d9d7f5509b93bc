package org.indexwerk.engine.review;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.SeriesKind;

/** The scheduled days of a basket's reviews. */
public final class ReviewSchedule {
    private final NavigableMap<LocalDate, ReviewRule> rules = new TreeMap<>();
    private final CalculationDays days;
    /** The adjustment days of an index whose weights come from a file, which then has no rule. */
    private final NavigableSet<LocalDate> listed = new TreeSet<>();

    /** Each review follows the version that holds on its adjustment day. The index must have reviews. */
    public ReviewSchedule(Timeline timeline, CalculationDays days) {
        for (Timeline.Version version : timeline.versions()) {
            rules.put(
                    version.number() == 1 ? LocalDate.MIN : version.from(),
                    version.definition().methodology().reviews().orElseThrow());
        }
        this.days = days;
    }

    private ReviewSchedule(String weightsTable, Facts facts, CalculationDays days) {
        this.days = days;
        facts.series(SeriesKind.WEIGHTS).forEach((id, weights) -> {
            for (int i = SeriesKind.tableOf(id).equals(weightsTable) ? weights.size() - 1 : -1; i >= 0; i--) {
                listed.add(weights.dateAt(i));
            }
        });
    }

    /** Nothing for an index that is never adjusted. */
    public static Optional<ReviewSchedule> of(
            IndexDefinition index, Facts facts, Map<String, IndexDefinition> definitions) {
        boolean isAdjusted = index.methodology().reviews().isPresent()
                || index.methodology().inputs().weightsTable() != null;
        return isAdjusted
                ? of(Timeline.of(index, facts), facts, CalculationDays.of(index, facts, definitions))
                : Optional.empty();
    }

    public static Optional<ReviewSchedule> of(Timeline timeline, Facts facts, CalculationDays days) {
        Methodology rules = timeline.first().methodology();
        String table = rules.inputs().weightsTable();
        return table != null
                ? Optional.of(new ReviewSchedule(table, facts, days))
                : rules.reviews().map(rule -> new ReviewSchedule(timeline, days));
    }

    /** The reviews whose scheduled adjustment day is from {@code from} to {@code to}, both included. */
    public List<ReviewDates> between(LocalDate from, LocalDate to) {
        List<ReviewDates> reviews = new ArrayList<>();
        for (ReviewDates next = after(from.minusDays(1));
                !next.adjustmentDay().isAfter(to) && next.adjustmentDay().isBefore(Timeline.NEVER);
                next = after(next.adjustmentDay())) {
            reviews.add(next);
        }
        return reviews;
    }

    /** The first review whose scheduled adjustment day is after {@code date}. After a file's last, that day is {@link Timeline#NEVER}. */
    public ReviewDates after(LocalDate date) {
        if (rules.isEmpty()) {
            LocalDate day = Objects.requireNonNullElse(listed.higher(date), Timeline.NEVER);
            return new ReviewDates(day, day);
        }
        Map.Entry<LocalDate, ReviewRule> rule = Objects.requireNonNull(rules.floorEntry(date.plusDays(1)));
        ReviewDates next = after(date, rule.getValue());
        LocalDate change = rules.higherKey(rule.getKey());
        return change == null || next.adjustmentDay().isBefore(change) ? next : after(change.minusDays(1));
    }

    private ReviewDates after(LocalDate date, ReviewRule rule) {
        for (YearMonth month = YearMonth.from(date); ; month = month.plusMonths(1)) {
            if (rule.months().contains(month.getMonth())) {
                LocalDate adjustment = dayOf(month, rule.adjustment());
                if (adjustment.isAfter(date)) {
                    return new ReviewDates(selectionDay(rule, month, adjustment), adjustment);
                }
            }
        }
    }

    private LocalDate selectionDay(ReviewRule rule, YearMonth month, LocalDate adjustment) {
        DayRule selection = rule.selection();
        if (selection instanceof DayRule.BusinessDaysBefore before) {
            return CalculationDays.countBack(adjustment, before.days(), days::isBusinessDay);
        }
        return selection == null ? adjustment : dayOf(month, selection);
    }

    private LocalDate dayOf(YearMonth month, DayRule day) {
        if (day instanceof DayRule.NthWeekday nth) {
            return month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(nth.ordinal(), nth.weekday()));
        }
        int ordinal = ((DayRule.NthBusinessDay) day).ordinal();
        int left = Math.abs(ordinal);
        for (int i = 1; i <= month.lengthOfMonth(); i++) {
            LocalDate date = month.atDay(ordinal > 0 ? i : month.lengthOfMonth() + 1 - i);
            if (days.isBusinessDay(date) && --left == 0) {
                return date;
            }
        }
        throw new CalculationException(month + " has fewer than " + Math.abs(ordinal)
                + " business days. Name a day in basket.review that every listed month has.");
    }
}
