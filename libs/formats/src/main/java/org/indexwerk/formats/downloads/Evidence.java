package org.indexwerk.formats.downloads;

import java.util.Optional;

/** Judges by the moves of the closes whether they are adjusted for an action. */
final class Evidence {
    /** From this ratio on, a step stands out from a day's move in any market. */
    private static final double ALWAYS_VISIBLE = Math.log(1.24);

    /** A smaller step must be this many times the usual move of the closes around it. */
    private static final int TIMES_THE_USUAL_MOVE = 6;

    private static final int MOVES_ON_EACH_SIDE = 20;
    private static final int FEWEST_MOVES = 2;
    private static final int LONGEST_GAP_DAYS = 45;

    private Evidence() {}

    /**
     * Whether the closes contain an action that divides the price by {@code ratio}; nothing if they do not tell.
     *
     * @param position that of the first close after the action
     */
    static Optional<Boolean> contains(PriceRows prices, int position, double ratio) {
        int before = prices.closeBefore(position);
        if (before < 0 || position == prices.size()) {
            return Optional.empty();
        }
        double effect = Math.log(ratio);
        double move = Math.log(prices.closes[position] / prices.closes[before]);
        if (!isVisible(effect, prices, position, 1)) {
            return Optional.empty();
        }
        if (fits(move, effect)) {
            return Optional.of(true);
        }
        return fits(move + effect, effect) ? Optional.of(false) : Optional.empty();
    }

    /** Whether a large split is missing from a move. */
    static boolean lacks(double move, double ratio) {
        return Math.abs(Math.log(ratio)) >= ALWAYS_VISIBLE && fits(Math.log(move), Math.log(ratio));
    }

    /**
     * Whether the move that an assumption leaves unexplained is small beside the action's effect. Both are logarithms.
     */
    static boolean fits(double unexplained, double effect) {
        return Math.abs(unexplained) < Math.abs(effect) / 3;
    }

    /** Whether a step of that logarithm stands out from what the closes near the position do in so many days. */
    static boolean isVisible(double effect, PriceRows prices, int position, long gapDays) {
        if (gapDays == 0 || (Math.abs(effect) >= ALWAYS_VISIBLE && gapDays <= LONGEST_GAP_DAYS)) {
            return true;
        }
        double squares = 0;
        int moves = 0;
        int end = Math.min(prices.size(), position + MOVES_ON_EACH_SIDE + 1);
        for (int i = Math.max(1, position - MOVES_ON_EACH_SIDE); i < end; i++) {
            double move = Math.log(prices.closes[i] / prices.closes[i - 1]);
            if (i != position && Double.isFinite(move)) {
                squares += move * move;
                moves++;
            }
        }
        return moves >= FEWEST_MOVES
                && Math.abs(effect) > TIMES_THE_USUAL_MOVE * Math.sqrt(squares / moves * (double) gapDays);
    }

    /** Whether the value is a price as exchanges quote it, perhaps after a 32-bit float has made 10.380000114 of it. */
    static boolean isQuoted(double price) {
        double round = rounded(price);
        return Math.abs(price - round) < 1e-12 * price || Math.abs(price - (float) round) < 1e-12 * price;
    }

    /**
     * Whether the closes before {@code end} are exchange prices that were stored as 32-bit floats. Adjusted closes
     * never look like that.
     */
    static boolean areAsTraded(double[] closes, int end) {
        int count = 0;
        int quoted = 0;
        int noisy = 0;
        for (int i = 0; i < end; i++) {
            if (Double.isNaN(closes[i])) {
                continue;
            }
            boolean fits = closes[i] < 1 << 16 && isQuoted(closes[i]);
            // One early dividend changes only the first few closes.
            if (!fits && count < 5) {
                return false;
            }
            count++;
            quoted += fits ? 1 : 0;
            noisy += fits && closes[i] != rounded(closes[i]) ? 1 : 0;
        }
        return noisy > 0 && quoted > 0.9 * count;
    }

    private static double rounded(double price) {
        double steps = price < 1000 ? 1000 : 100;
        return Math.rint(price * steps) / steps;
    }
}
