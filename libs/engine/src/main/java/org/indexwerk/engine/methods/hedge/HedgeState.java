package org.indexwerk.engine.methods.hedge;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.methodology.MethodState;

/**
 * A hedged index after a close. r is the day on which its forwards were sold.
 *
 * @param levels those of the last closes, as carried, the newest last
 * @param price the underlying's at the last close
 * @param levelAtSale L(r)
 * @param priceAtSale U(r)
 * @param due the day on which the forwards are settled, and new ones are sold
 * @param settledPoints what all earlier forwards have given, in index points
 */
public record HedgeState(
        List<Double> levels,
        double price,
        double levelAtSale,
        double priceAtSale,
        LocalDate soldOn,
        LocalDate due,
        List<Forward> forwards,
        double settledPoints)
        implements MethodState {
    /**
     * A sale of a foreign currency.
     *
     * @param amount in that currency: L(s) × ratio × weight × S(s)
     * @param rate F(r), in that currency for one of the index's
     */
    public record Forward(String currency, double amount, double rate) {}

    @Override
    public HedgeState scaled(double by) {
        return new HedgeState(
                levels.stream().map(level -> level * by).toList(),
                price,
                levelAtSale * by,
                priceAtSale,
                soldOn,
                due,
                forwards.stream()
                        .map(forward -> new Forward(forward.currency(), forward.amount() * by, forward.rate()))
                        .toList(),
                settledPoints * by);
    }

    double level() {
        return levels.get(levels.size() - 1);
    }

    /** With the underlying's prices on another scale. */
    HedgeState withPricesTimes(double scale) {
        return new HedgeState(
                levels, price * scale, levelAtSale, priceAtSale * scale, soldOn, due, forwards, settledPoints);
    }
}
