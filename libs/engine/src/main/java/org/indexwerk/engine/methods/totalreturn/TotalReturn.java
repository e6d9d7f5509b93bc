package org.indexwerk.engine.methods.totalreturn;

import static org.indexwerk.engine.InvalidValueException.require;
import static org.indexwerk.engine.Numbers.text;

import java.util.Optional;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.methodology.Method;
import org.indexwerk.engine.parts.Overlay;
import org.indexwerk.engine.parts.OverlayCalculator;
import org.indexwerk.engine.parts.OverlayState;
import org.jspecify.annotations.Nullable;

/**
 * An underlying that needs no cash, such as futures, plus the interest on that cash.
 *
 * @param billDays present if the rate is the discount rate of a bill that runs for so many days
 */
public record TotalReturn(
        String underlying, RateSource rate, @Nullable Integer billDays) implements Overlay {
    public static final Method<TotalReturn, OverlayState> METHOD = OverlayCalculator.method(TotalReturn.class);

    public TotalReturn {
        require(
                billDays == null || (billDays >= 1 && billDays <= 366),
                "totalReturn.billDays",
                "billDays must be from 1 to 366. A three-month bill has 91.");
    }

    @Override
    public String key() {
        return "totalReturn";
    }

    @Override
    public double level(Step step) {
        // StrictMath gives the same last digit on every machine.
        double interest = billDays == null
                ? step.rate().over(step.days())
                : StrictMath.pow(1 - step.rate().over(billDays), -(double) step.days() / billDays) - 1;
        return step.level() * (step.ratio() + interest);
    }

    @Override
    public String workings(Step step) {
        String start = text(step.level()) + " × (" + text(step.ratio()) + " + ";
        return billDays == null
                ? "L(p) × (R + rate × d / basis) = " + start + step.rate().workings(step.days()) + ")"
                : "L(p) × (R + (1 - rate × billDays / basis)^(-d / billDays) - 1) = " + start + "(1 - "
                        + step.rate().workings(billDays) + ")^(-" + step.days() + " / " + billDays + ") - 1)";
    }

    @Override
    public Optional<Methodology> onUnderlying(String id) {
        return Optional.of(new TotalReturn(id, rate, billDays));
    }
}
