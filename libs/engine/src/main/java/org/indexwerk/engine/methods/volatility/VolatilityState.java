package org.indexwerk.engine.methods.volatility;

import java.util.List;
import org.indexwerk.engine.methodology.MethodState;
import org.jspecify.annotations.Nullable;

/**
 * A volatility target after the close of day {@code t}.
 *
 * @param prices the underlying's, up to that day and as far back as the windows and the lag reach
 * @param variances the exponentially weighted ones of the day that the weight follows, once the lag has passed
 */
public record VolatilityState(
        int t,
        double level,
        double value,
        double previousValue,
        double weight,
        double previousWeight,
        List<Double> prices,
        @Nullable List<Double> variances)
        implements MethodState {
    @Override
    public VolatilityState scaled(double by) {
        return new VolatilityState(t, level * by, value, previousValue, weight, previousWeight, prices, variances);
    }
}
