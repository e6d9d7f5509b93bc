package org.indexwerk.engine.methods.excessreturn;

import static org.indexwerk.engine.Numbers.text;

import java.util.Optional;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.methodology.Method;
import org.indexwerk.engine.parts.Overlay;
import org.indexwerk.engine.parts.OverlayCalculator;
import org.indexwerk.engine.parts.OverlayState;

/** An underlying less the interest on the money that buys it. */
public record ExcessReturn(String underlying, RateSource rate) implements Overlay {
    public static final Method<ExcessReturn, OverlayState> METHOD = OverlayCalculator.method(ExcessReturn.class);

    @Override
    public String key() {
        return "excessReturn";
    }

    @Override
    public double level(Step step) {
        return step.level() * (step.ratio() - step.rate().over(step.days()));
    }

    @Override
    public String workings(Step step) {
        return "L(p) × (R - rate × d / basis) = " + text(step.level()) + " × (" + text(step.ratio()) + " - "
                + step.rate().workings(step.days()) + ")";
    }

    @Override
    public Optional<Methodology> onUnderlying(String id) {
        return Optional.of(new ExcessReturn(id, rate));
    }
}
