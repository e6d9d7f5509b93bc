package org.indexwerk.engine.methods.hedge;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.methodology.Method;

/**
 * An underlying whose foreign currencies are sold one month forward, at each month's end.
 *
 * @param currencies the weight of each; none means those of the underlying's holdings
 * @param ratio how much of that is hedged
 * @param lag the calculation days by which the amounts are fixed before the forwards are sold
 */
public record Hedged(String underlying, Map<String, Double> currencies, double ratio, int lag) implements Methodology {
    public static final Method<Hedged, HedgeState> METHOD = new Method<>(
            Hedged.class,
            HedgeState.class,
            (calculation, rules, lastClose, state) -> new HedgeCalculator(calculation, rules, state));

    /** The parameter with the hedge's part of the return since the forwards were sold. */
    public static final String HEDGE_RETURN = "hedgeReturn";

    /** The parameter with the underlying's part of it. */
    public static final String UNDERLYING_RETURN = "underlyingReturn";

    /** The parameter with what the hedge has given since the start, in index points. */
    public static final String HEDGE_POINTS = "hedgePoints";

    static final int LONGEST_LAG = 10;

    public Hedged {
        currencies = Collections.unmodifiableMap(new TreeMap<>(currencies));
        require(
                currencies.values().stream().allMatch(weight -> weight > 0)
                        && currencies.values().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .sum()
                                <= 1 + 1e-9,
                "hedged.currencies",
                "The currencies' weights must be above 0%, and at most 100% together. To hedge more, raise ratio.");
        require(ratio >= 0 && ratio <= 2, "hedged.ratio", "ratio must be from 0% to 200%.");
        require(lag >= 0 && lag <= LONGEST_LAG, "hedged.lag", "lag must be from 0 to " + LONGEST_LAG + " days.");
    }

    @Override
    public String key() {
        return "hedged";
    }

    @Override
    public Inputs inputs() {
        Inputs inputs = Inputs.NONE.naming(List.of(underlying)).and(Inputs.Extra.FORWARDS);
        return currencies.isEmpty() ? inputs.and(Inputs.Extra.INNER_HOLDINGS) : inputs;
    }

    /** There are no ticks of forward rates, and a live underlying beside yesterday's hedge would show the very moves that are hedged. */
    @Override
    public TickUse tickUse() {
        return TickUse.NONE;
    }

    @Override
    public Optional<ReviewRule> reviews() {
        return Optional.empty();
    }

    @Override
    public boolean hasConfidentialMembers() {
        return false;
    }

    @Override
    public Optional<Methodology> onUnderlying(String id) {
        return Optional.of(new Hedged(id, currencies, ratio, lag));
    }
}
