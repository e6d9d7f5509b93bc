package org.indexwerk.engine.definition;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.DayOfWeek;

/** A day of a review month. An ordinal counts from the month's start, or from its end if negative: -1 is the last. */
public sealed interface DayRule {
    /** "Second friday" is (2, FRIDAY), whether or not that is a holiday. */
    record NthWeekday(int ordinal, DayOfWeek weekday) implements DayRule {
        public NthWeekday {
            require(
                    ordinal != 0 && ordinal >= -4 && ordinal <= 4,
                    "basket.review",
                    "Not every month has that weekday. Count from first to fourth, or write 'last'.");
        }
    }

    /** "5th last business day" is -5. */
    record NthBusinessDay(int ordinal) implements DayRule {
        public NthBusinessDay {
            require(
                    ordinal != 0 && ordinal >= -23 && ordinal <= 23,
                    "basket.review",
                    "No month has that business day. Count from 1 to 23.");
        }
    }

    /** So many business days before the scheduled adjustment day. */
    record BusinessDaysBefore(int days) implements DayRule {
        public BusinessDaysBefore {
            require(days >= 0 && days <= 260, "basket.review.selection", "Count from 0 to 260 business days.");
        }
    }
}
