package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.List;
import org.indexwerk.engine.Numbers;
import org.jspecify.annotations.Nullable;

/** How chosen members share a basket: equally, in proportion to a measure or to its inverse, or by their ranks. */
public record Weighting(@Nullable Measure measure, boolean inverse, List<Double> byRank) {
    public static final Weighting EQUAL = new Weighting(null, false, List.of());
    public static final Weighting MARKET_CAP = by(Measure.MARKET_CAP);
    public static final Weighting PRICE = by(Measure.PRICE);

    public Weighting {
        byRank = List.copyOf(byRank);
        double sum = byRank.stream().mapToDouble(Double::doubleValue).sum();
        require(
                byRank.isEmpty() || (byRank.stream().allMatch(weight -> weight > 0) && Math.abs(sum - 1) <= 1e-9),
                "basket.weighting",
                "The weights by rank sum to " + Numbers.percent(sum) + ". Make each above zero, and all sum to 100%.");
    }

    public static Weighting by(Measure measure) {
        return new Weighting(measure, false, List.of());
    }

    /** Whether the weights are those of the members' shares. */
    boolean countsShares() {
        return measure != null && !inverse && measure.countsShares();
    }
}
