package org.indexwerk.engine.methods;

import java.util.List;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.methodology.Method;
import org.indexwerk.engine.methods.basket.Basket;
import org.indexwerk.engine.methods.cash.Cash;
import org.indexwerk.engine.methods.decrement.Decrement;
import org.indexwerk.engine.methods.excessreturn.ExcessReturn;
import org.indexwerk.engine.methods.factor.Factor;
import org.indexwerk.engine.methods.futures.RollingFutures;
import org.indexwerk.engine.methods.hedge.Hedged;
import org.indexwerk.engine.methods.totalreturn.TotalReturn;
import org.indexwerk.engine.methods.volatility.VolatilityTarget;

/** The one list of all methodologies. */
public final class Methodologies {
    public static final List<Method<?, ?>> ALL = List.of(
            Factor.METHOD,
            Basket.METHOD,
            VolatilityTarget.METHOD,
            Cash.METHOD,
            Decrement.METHOD,
            ExcessReturn.METHOD,
            TotalReturn.METHOD,
            Hedged.METHOD,
            RollingFutures.METHOD);

    private Methodologies() {}

    public static Method<?, ?> of(Methodology rules) {
        for (Method<?, ?> method : ALL) {
            if (method.rules().isInstance(rules)) {
                return method;
            }
        }
        throw new IllegalArgumentException(
                "The methodology " + rules.key() + " is not in the list. Add it to Methodologies.ALL.");
    }
}
