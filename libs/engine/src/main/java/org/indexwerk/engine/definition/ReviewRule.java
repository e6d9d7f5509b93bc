package org.indexwerk.engine.definition;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.Month;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** When a basket is reviewed. Without {@code selection} it is selected on the scheduled adjustment day. */
public record ReviewRule(
        Set<Month> months, DayRule adjustment, @Nullable DayRule selection, boolean skipHalfDays) {
    public ReviewRule {
        require(
                !months.isEmpty(),
                "basket.review.months",
                "No month is listed. Write 'all', or a list such as [1, 7].");
        months = Collections.unmodifiableSet(EnumSet.copyOf(months));
        require(
                !(adjustment instanceof DayRule.BusinessDaysBefore),
                "basket.review.adjustment",
                "Only the selection day can count back from another. Name a day of the month, such as 'third friday'.");
    }
}
