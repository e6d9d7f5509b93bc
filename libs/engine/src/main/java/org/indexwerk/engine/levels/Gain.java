package org.indexwerk.engine.levels;

import java.util.Locale;

/**
 * What one source added to an index between two closes.
 *
 * @param instrument empty unless the source is a member
 * @param fraction of the earlier close: 2 points on a close of 400 are 0.005
 */
public record Gain(Source source, String instrument, double fraction) {

    /** Where a return comes from. */
    public enum Source {
        /** A basket's member or a futures contract, with its payments and its FX move. */
        MEMBER,
        UNDERLYING,
        /** The FX forwards of a hedged index. */
        HEDGE,
        /** Interest, earned or paid. */
        FINANCING,
        /** What is charged for the time that passes. */
        FEES,
        /** What is charged for trading. */
        COSTS,
        /** What the others leave of the published return: rounded levels, and the floor at zero. */
        ROUNDING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
