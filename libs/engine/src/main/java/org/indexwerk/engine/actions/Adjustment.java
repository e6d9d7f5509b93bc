package org.indexwerk.engine.actions;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.jspecify.annotations.Nullable;

/**
 * A corporate action with tax and FX resolved. It holds no market price, because its factor depends on each index's
 * own carried price. Terms that its type does not have are zero.
 *
 * @param key the action's {@link CorporateAction#key() key}
 * @param price of a right or a spun-off share; none if a spin-off states none
 * @param other the spun-off or replacing instrument
 * @param currency none if the amounts are in the trading currency. Otherwise the instrument trades in the currency
 *     of whichever index holds it, and that index converts them.
 * @param problem why it cannot be applied; only an index that meets it fails
 */
public record Adjustment(
        String instrument,
        LocalDate exDate,
        CorporateAction.Type type,
        String key,
        Cash cash,
        double newShares,
        double oldShares,
        @Nullable Double price,
        double disadvantage,
        @Nullable String other,
        @Nullable String currency,
        Workings workings,
        @Nullable String problem) {

    /**
     * What a share pays, by return type.
     *
     * @param netProblem why {@code net} is not known
     */
    public record Cash(
            double gross,
            double net,
            double priceReturn,
            @Nullable String netProblem) {
        public static final Cash NONE = new Cash(0, 0, 0, null);
    }

    /** How the terms came about, in words, and the facts that were read. */
    public record Workings(
            String text, List<FactRef> facts, @Nullable String staleRate) {}

    public FactRef ref() {
        return new FactRef(FactRef.Kind.ACTION, instrument, exDate, key);
    }

    /** As in "the cash dividend of V on 2015-03-19". */
    public String title() {
        return "the " + type.label().replace('_', ' ') + " of " + instrument + " on " + exDate;
    }

    /** The position of the first of one instrument's adjustments whose ex-date is after {@code date}. */
    public static int firstAfter(List<Adjustment> adjustments, LocalDate date) {
        int low = 0;
        int high = adjustments.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (adjustments.get(middle).exDate().isAfter(date)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
