package org.indexwerk.engine.methods.factor;

import java.time.LocalDate;
import org.indexwerk.engine.methodology.MethodState;
import org.indexwerk.engine.ticks.Tick;
import org.jspecify.annotations.Nullable;

/**
 * A factor index within a period.
 *
 * @param begun the date through which corporate actions have been applied
 * @param closeDate that of the underlying's last close
 * @param lastPrice the period's last tick
 * @param breach the last tick, if it was in breach
 * @param quantoBase the sum of the closes on which the quanto fee is charged
 * @param rolledFrom the contract that it left at the last close
 */
public record FactorState(
        String underlying,
        LocalDate begun,
        double baseLevel,
        double basePrice,
        double carriedPrice,
        LocalDate closeDate,
        @Nullable Double lastPrice,
        long lastTickNanos,
        @Nullable Tick breach,
        boolean wasReset,
        double quantoBase,
        @Nullable String rolledFrom)
        implements MethodState {
    @Override
    public FactorState scaled(double by) {
        return new FactorState(
                underlying,
                begun,
                baseLevel * by,
                basePrice,
                carriedPrice,
                closeDate,
                lastPrice,
                lastTickNanos,
                breach,
                wasReset,
                quantoBase * by,
                rolledFrom);
    }

    /** A reset's level includes the interest of its period. */
    @Override
    public boolean restsOnRate() {
        return wasReset;
    }
}
