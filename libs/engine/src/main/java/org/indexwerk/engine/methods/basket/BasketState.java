package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.methodology.MethodState;
import org.indexwerk.engine.review.ReviewDates;
import org.jspecify.annotations.Nullable;

/**
 * A basket's members, by id.
 *
 * @param begun the date through which corporate actions have been applied
 * @param readThrough the date through which closes have been read
 * @param waiting the review that is due and postponed, or under way
 * @param stepsDone the closes that it has taken so far; none before the first
 * @param cash in index points; none for zero
 */
public record BasketState(
        List<MemberState> members,
        LocalDate begun,
        LocalDate readThrough,
        @Nullable ReviewDates waiting,
        @Nullable Integer stepsDone,
        @Nullable Double cash,
        @Nullable Divisor divisor)
        implements MethodState {
    @Override
    public BasketState scaled(double by) {
        return new BasketState(
                members.stream().map(member -> member.scaled(by)).toList(),
                begun,
                readThrough,
                waiting,
                stepsDone,
                cash == null ? null : cash * by,
                divisor == null ? null : divisor.forUnitsTimes(by));
    }

    @Override
    public Optional<ReviewDates> postponedReview() {
        return Optional.ofNullable(waiting);
    }

    @Override
    public boolean hasBegunAfter(LocalDate lastClose) {
        return begun.isAfter(lastClose);
    }
}
