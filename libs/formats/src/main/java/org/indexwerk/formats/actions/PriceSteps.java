package org.indexwerk.formats.actions;

import java.util.List;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.fx.MinorUnits;
import org.jspecify.annotations.Nullable;

/** Works back from a close that a publisher has adjusted for some actions to the close as it was traded. */
public final class PriceSteps {
    private PriceSteps() {}

    /** Whether the action takes a part of the company out of the share. Some publishers book that as a split. */
    public static boolean partsWithValue(CorporateAction action) {
        return action.type() == CorporateAction.Type.SPIN_OFF || action.type() == CorporateAction.Type.RIGHTS;
    }

    public static double shareRatio(List<CorporateAction> actions) {
        return actions.stream()
                .mapToDouble(action -> ShareRatio.of(action.terms()))
                .reduce(1, (a, b) -> a * b);
    }

    /**
     * The traded close over the adjusted one. NaN if the terms do not give it, for lack of a price or an FX rate.
     *
     * @param actions in the order in which they apply
     * @param adjusted the last close before them
     * @param currency that of the close
     */
    public static double factor(List<CorporateAction> actions, double adjusted, @Nullable String currency) {
        double factor = 1;
        for (int i = actions.size() - 1; i >= 0; i--) {
            CorporateAction.Terms terms = actions.get(i).terms();
            double price = adjusted * factor;
            double rate = rate(Plausibility.currencyOf(terms), currency);
            if (terms instanceof CorporateAction.Payment payment) {
                factor *= 1 + payment.amount() * rate / price;
            } else if (terms instanceof CorporateAction.SpinOff child) {
                double each = child.price() == null ? Double.NaN : child.price();
                factor *= 1 + each * rate * child.newShares() / child.oldShares() / price;
            } else if (terms instanceof CorporateAction.Rights rights) {
                double gain = Math.max(0, price - (rights.price() + rights.disadvantage()) * rate);
                factor *= 1 + gain * rights.newShares() / rights.oldShares() / price;
            } else {
                factor *= ShareRatio.of(terms);
            }
        }
        return factor;
    }

    /** From the currency of an amount into that of the closes. NaN if that takes a market rate. */
    public static double rate(@Nullable String stated, @Nullable String currency) {
        if (stated == null) {
            return 1;
        }
        return currency != null && MinorUnits.areOfOneCurrency(stated, currency)
                ? MinorUnits.inOneMajor(currency) / MinorUnits.inOneMajor(stated)
                : Double.NaN;
    }

    /** Whether a move is nearer to none at all than to that which the ratio would bring. It proves nothing. */
    public static boolean leansToContained(double move, double ratio) {
        return Math.abs(Math.log(move)) < Math.abs(Math.log(move * ratio));
    }
}
