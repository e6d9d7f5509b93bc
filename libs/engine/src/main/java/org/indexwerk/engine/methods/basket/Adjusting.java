package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

/**
 * How a basket gets from its old members to its new ones.
 *
 * @param fixesAtSelection whether the target weights hold at the prices of the selection day, and not at those of the adjustment
 * @param days the closes that an adjustment takes
 * @param removesLeavers whether a member that merges or is delisted leaves at once, and is not frozen until the next adjustment
 */
public record Adjusting(boolean fixesAtSelection, int days, double transactionCost, boolean removesLeavers) {
    public static final Adjusting PLAIN = new Adjusting(false, 1, 0, false);

    public Adjusting {
        require(days >= 1 && days <= 60, "basket.review.days", "An adjustment takes 1 to 60 days.");
        require(
                transactionCost >= 0 && transactionCost <= 0.1,
                "basket.transactionCost",
                "transactionCost must be from 0% to 10%.");
    }
}
