package org.indexwerk.engine.levels;

/**
 * One instrument at a close at which a basket trades. Its new weight is that of its {@link Holding}, or zero without one.
 *
 * @param weightBefore at that same close. It is zero for one that joins.
 * @param reason why it joins or leaves; empty for one that stays
 */
public record Reweighting(String instrument, Step step, double price, double weightBefore, String reason) {
    /** In the order in which a page lists them. */
    public enum Step {
        JOINS,
        LEAVES,
        STAYS
    }
}
