package org.indexwerk.engine.methods.decrement;

import static org.indexwerk.engine.InvalidValueException.require;
import static org.indexwerk.engine.Numbers.text;

import java.util.Optional;
import org.indexwerk.engine.definition.DayCount;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.methodology.Method;
import org.indexwerk.engine.parts.Overlay;
import org.indexwerk.engine.parts.OverlayCalculator;
import org.indexwerk.engine.parts.OverlayState;
import org.jspecify.annotations.Nullable;

/** An underlying less a fixed charge a year: a fraction of the level or, if {@code inPoints}, so many index points. */
public record Decrement(String underlying, double amount, boolean inPoints, DayCount dayCount) implements Overlay {
    public static final Method<Decrement, OverlayState> METHOD = OverlayCalculator.method(Decrement.class);

    public Decrement {
        require(
                amount >= 0,
                inPoints ? "decrement.points" : "decrement.percent",
                "A decrement is taken off the level, so a negative one would add to it. Write it without its sign.");
    }

    @Override
    public String key() {
        return "decrement";
    }

    @Override
    public @Nullable RateSource rate() {
        return null;
    }

    @Override
    public double level(Step step) {
        double charge = amount * step.days() / dayCount.basis();
        return inPoints ? step.level() * step.ratio() - charge : step.level() * (step.ratio() - charge);
    }

    @Override
    public String workings(Step step) {
        String charge = text(amount) + " × " + step.days() + " / " + dayCount.basis();
        return inPoints
                ? "L(p) × R - points × d / basis = " + text(step.level()) + " × " + text(step.ratio()) + " - " + charge
                : "L(p) × (R - percent × d / basis) = " + text(step.level()) + " × (" + text(step.ratio()) + " - "
                        + charge + ")";
    }

    @Override
    public boolean dependsOnItsLevel() {
        return inPoints;
    }

    @Override
    public Optional<Methodology> onUnderlying(String id) {
        return Optional.of(new Decrement(id, amount, inPoints, dayCount));
    }
}
