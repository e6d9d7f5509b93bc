package org.indexwerk.engine.actions;

/** What the right to subscribe to new shares is worth, for each old share. */
public final class RightValue {
    private RightValue() {}

    /** Zero or less means that nobody would subscribe. */
    public static double of(
            double price, double subscription, double disadvantage, double newShares, double oldShares) {
        return (price - subscription - disadvantage) / (oldShares / newShares + 1);
    }
}
