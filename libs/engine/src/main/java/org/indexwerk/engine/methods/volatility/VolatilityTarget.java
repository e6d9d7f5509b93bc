package org.indexwerk.engine.methods.volatility;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.methodology.Method;
import org.jspecify.annotations.Nullable;

/**
 * A mix of one underlying and cash that aims at a volatility. Without {@code weightDecimals} weights stay exact.
 *
 * @param ewma if present, it takes the place of {@code windows} and {@code variance}
 * @param financed whether the whole position is bought on credit, which gives an excess return
 */
public record VolatilityTarget(
        String underlying,
        double target,
        List<Integer> windows,
        double annualisation,
        Variance variance,
        int lag,
        double tolerance,
        double maxWeight,
        @Nullable Integer weightDecimals,
        @Nullable RateSource rate,
        double annualFee,
        double executionFee,
        @Nullable Ewma ewma,
        boolean financed)
        implements Methodology {

    public static final Method<VolatilityTarget, VolatilityState> METHOD = new Method<>(
            VolatilityTarget.class,
            VolatilityState.class,
            (calculation, rules, lastClose, state) -> new VolatilityCalculator(calculation, rules, state));

    /** With m the mean return and s the mean squared return: n/(n−1) × s − m², or n/(n−1) × (s − m²). */
    public enum Variance {
        GUIDELINE,
        SAMPLE
    }

    /** One variance for each of {@code decays}: a day counts that times as much as the next. They start as the mean of {@code seed} squared returns. */
    public record Ewma(List<Double> decays, int seed) {
        public Ewma {
            decays = List.copyOf(decays);
            require(
                    !decays.isEmpty()
                            && decays.size() <= 10
                            && decays.stream().allMatch(decay -> decay > 0 && decay < 1),
                    "volatilityTarget.ewma.decays",
                    "List one to ten decays, each between 0% and 100%, such as [94%, 97%].");
            require(seed >= 1 && seed <= 2600, "volatilityTarget.ewma.seed", "seed must be from 1 to 2600 days.");
        }
    }

    /** One with windows, whose cash earns the rate. */
    public VolatilityTarget(
            String underlying,
            double target,
            List<Integer> windows,
            double annualisation,
            Variance variance,
            int lag,
            double tolerance,
            double maxWeight,
            @Nullable Integer weightDecimals,
            @Nullable RateSource rate,
            double annualFee,
            double executionFee) {
        this(
                underlying,
                target,
                windows,
                annualisation,
                variance,
                lag,
                tolerance,
                maxWeight,
                weightDecimals,
                rate,
                annualFee,
                executionFee,
                null,
                false);
    }

    public VolatilityTarget {
        require(
                !financed || rate != null,
                "volatilityTarget.returns",
                "An excess return needs the rate at which the position is financed. Add it.");
        windows = List.copyOf(windows);
        require(target > 0, "volatilityTarget.target", "The target must be above 0%.");
        require(
                windows.isEmpty() == (ewma != null) && windows.stream().allMatch(days -> days >= 2 && days <= 2600),
                "volatilityTarget.windows",
                "List one or more windows, each of 2 to 2600 days.");
        require(annualisation > 0, "volatilityTarget.annualisation", "annualisation must be above zero. 252 is usual.");
        require(lag >= 0 && lag <= 260, "volatilityTarget.lag", "lag must be from 0 to 260 days.");
        require(tolerance >= 0, "volatilityTarget.tolerance", "tolerance must not be negative.");
        require(maxWeight > 0, "volatilityTarget.maxWeight", "maxWeight must be above 0%.");
        require(
                weightDecimals == null || (weightDecimals >= 0 && weightDecimals <= 12),
                "volatilityTarget.weightDecimals",
                "weightDecimals must be from 0 to 12.");
    }

    @Override
    public String key() {
        return "volatilityTarget";
    }

    @Override
    public Inputs inputs() {
        return Inputs.NONE.naming(List.of(underlying)).rate(rate).lookingBack(Inputs.WHOLE_HISTORY);
    }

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
        return Optional.of(new VolatilityTarget(
                id,
                target,
                windows,
                annualisation,
                variance,
                lag,
                tolerance,
                maxWeight,
                weightDecimals,
                rate,
                annualFee,
                executionFee,
                ewma,
                financed));
    }

    @Override
    public List<InvalidValueException> contradictions() {
        List<InvalidValueException> found = new ArrayList<>();
        if (annualFee < 0) {
            found.add(InvalidValueException.negativeFee("volatilityTarget.annualFee"));
        }
        if (executionFee < 0) {
            found.add(InvalidValueException.negativeFee("volatilityTarget.executionFee"));
        }
        return found;
    }
}
