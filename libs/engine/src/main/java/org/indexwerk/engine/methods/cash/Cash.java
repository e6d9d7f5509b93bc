package org.indexwerk.engine.methods.cash;

import java.util.Optional;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.methodology.Method;

/** A deposit that compounds an interest rate on each calculation day. */
public record Cash(RateSource rate) implements Methodology {
    public static final Method<Cash, CashState> METHOD = new Method<>(
            Cash.class,
            CashState.class,
            (calculation, rules, lastClose, state) -> new CashCalculator(calculation, rules, state));

    @Override
    public String key() {
        return "cash";
    }

    @Override
    public Inputs inputs() {
        return Inputs.NONE.rate(rate);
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
}
