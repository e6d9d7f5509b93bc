package org.indexwerk.engine.methods.factor;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.parts.Listing;
import org.jspecify.annotations.Nullable;

/** Which instrument a factor index is on. */
final class Underlyings {
    private Underlyings() {}

    /** What an index with these rules takes up at the close of {@code day}, after the replacements up to then. */
    static Listing takenUpOn(LocalDate day, Calculation calculation, Factor factor, @Nullable FuturesChain chain) {
        Listing listing = new Listing(
                calculation,
                chain != null ? chain.heldFrom(day) : factor.inputs().named().get(0));
        LocalDate since = LocalDate.MIN;
        while (true) {
            Adjustment replacement = replacementIn(listing.adjustments.subList(
                    listing.firstAdjustmentAfter(since), listing.firstAdjustmentAfter(day)));
            if (replacement == null) {
                return listing;
            }
            listing = new Listing(calculation, Objects.requireNonNull(replacement.other()));
            since = replacement.exDate();
        }
    }

    static @Nullable Adjustment replacementIn(List<Adjustment> adjustments) {
        return adjustments.stream()
                .filter(adjustment -> adjustment.type() == CorporateAction.Type.REPLACEMENT)
                .findFirst()
                .orElse(null);
    }

    /** Another roll day alone leaves the index in its contract. */
    static boolean areAlike(Factor.Underlying one, Factor.Underlying other) {
        return (one instanceof Factor.Futures futures && other instanceof Factor.Futures others)
                ? futures.root().equals(others.root())
                : one.equals(other);
    }

    static void requireNotBarred(Listing underlying, LocalDate date) {
        Adjustment bar = underlying.bar;
        if (bar != null && underlying.isBarredOn(date)) {
            throw new CalculationException(
                    "The underlying ends with " + bar.title()
                            + ". Add a replacement to actions.csv, on that date or earlier.",
                    bar.ref());
        }
    }
}
