package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/** What the level step takes from the other two steps, and from other indices. */
public interface Upstream {
    /** The instrument's adjustments, in the order in which they apply. */
    List<Adjustment> adjustments(String instrument);

    /** The review of a basket with a selection, once it has been made. */
    Optional<Review> review(IndexDefinition index, ReviewDates dates);

    /** The candidates of that review whose close of the selection day may still come. */
    default List<String> awaited(IndexDefinition index, ReviewDates dates) {
        return List.of();
    }

    /** What an index that is the input of another has published. */
    InnerIndex innerIndex(String id);

    /**
     * An index as the input of another.
     *
     * @param closes rounded, the backtest included
     * @param endedOn the first day without a level above zero, if it was terminated or could not be calculated
     * @param inDoubt whether it only waits from that day on, for a person to settle a doubt
     */
    record InnerIndex(Series closes, @Nullable LocalDate endedOn, boolean inDoubt) {
        /** From an index's closes in order, and the day on which it failed or met a doubt, if it did. */
        public static InnerIndex of(List<Close> closes, @Nullable LocalDate failedOn, boolean inDoubt) {
            Close last = closes.isEmpty() ? null : closes.get(closes.size() - 1);
            return new InnerIndex(
                    Series.wrap(
                            closes.stream()
                                    .mapToInt(close -> Series.epochDay(close.date()))
                                    .toArray(),
                            closes.stream().mapToDouble(Close::level).toArray()),
                    last != null && last.status() == Close.Status.TERMINATED ? endOf(last) : failedOn,
                    inDoubt);
        }

        /** The last level of an index that the committee has terminated is one like any other. */
        private static LocalDate endOf(Close last) {
            return last.level() > 0 ? last.date().plusDays(1) : last.date();
        }
    }
}
