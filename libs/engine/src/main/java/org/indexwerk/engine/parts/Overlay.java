package org.indexwerk.engine.parts;

import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.jspecify.annotations.Nullable;

/**
 * Rules that follow one underlying in full, and add or take something for each day that passes. One calculator,
 * {@link OverlayCalculator}, serves them all.
 */
public interface Overlay extends Methodology {
    String underlying();

    /** The interest rate that it reads, if any. */
    @Nullable
    RateSource rate();

    /** The level at the end of a step. */
    double level(Step step);

    /** The formula of {@link #level}, and the same with the step's numbers. */
    String workings(Step step);

    /**
     * From the last close to a later price.
     *
     * @param level the last close, as it is carried
     * @param ratio the underlying's price now, over its price then
     * @param days calendar days
     */
    record Step(double level, double ratio, long days, InterestRate rate) {}

    @Override
    default Inputs inputs() {
        return Inputs.NONE.naming(List.of(underlying())).rate(rate());
    }

    @Override
    default TickUse tickUse() {
        return TickUse.LAST_PRICE;
    }

    @Override
    default Optional<ReviewRule> reviews() {
        return Optional.empty();
    }

    @Override
    default boolean hasConfidentialMembers() {
        return false;
    }
}
