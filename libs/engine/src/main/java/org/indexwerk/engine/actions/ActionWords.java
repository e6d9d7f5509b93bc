package org.indexwerk.engine.actions;

import java.math.BigDecimal;
import org.indexwerk.engine.facts.CorporateAction;
import org.jspecify.annotations.Nullable;

/** An action as it was stated, with every digit, so that two which differ never read alike. */
public final class ActionWords {
    private ActionWords() {}

    /** As in "The cash dividend of V on 2019-05-16". */
    public static String title(CorporateAction action) {
        return "The " + action.type().label().replace('_', ' ') + " of " + action.instrument() + " on "
                + action.exDate();
    }

    /** As in "cash_dividend of 0.25 USD on 2019-05-16, confirmed". */
    public static String of(CorporateAction action) {
        return terms(action) + " on " + action.exDate() + ", " + action.status().label();
    }

    /** As in "cash_dividend of 0.25 USD". */
    public static String terms(CorporateAction action) {
        return action.type().label() + terms(action.terms());
    }

    private static String terms(CorporateAction.Terms terms) {
        if (terms instanceof CorporateAction.Payment payment) {
            return " of " + money(payment.amount(), payment.currency());
        } else if (terms instanceof CorporateAction.SpinOff spinOff) {
            return ratio(spinOff.newShares(), spinOff.oldShares()) + " of " + spinOff.other()
                    + (spinOff.price() == null ? "" : " at " + money(spinOff.price(), spinOff.currency()));
        } else if (terms instanceof CorporateAction.Rights rights) {
            return ratio(rights.newShares(), rights.oldShares()) + " at " + money(rights.price(), rights.currency())
                    + (rights.disadvantage() == 0 ? "" : " with a disadvantage of " + number(rights.disadvantage()));
        } else if (terms instanceof CorporateAction.StockMerger merger) {
            return ratio(merger.newShares(), merger.oldShares()) + " of " + merger.other();
        } else if (terms instanceof CorporateAction.Split split) {
            return ratio(split.newShares(), split.oldShares());
        } else if (terms instanceof CorporateAction.StockDividend dividend) {
            return ratio(dividend.newShares(), dividend.oldShares());
        }
        return terms instanceof CorporateAction.Replacement replacement ? " by " + replacement.other() : "";
    }

    private static String ratio(double newShares, double oldShares) {
        return " " + number(newShares) + " for " + number(oldShares);
    }

    private static String money(double amount, @Nullable String currency) {
        return number(amount) + (currency == null ? "" : " " + currency);
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
