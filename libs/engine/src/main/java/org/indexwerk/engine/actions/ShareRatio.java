package org.indexwerk.engine.actions;

import java.time.LocalDate;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;

/** By how much a split or a stock dividend multiplies a count of shares. */
public final class ShareRatio {
    private ShareRatio() {}

    public static double ofSplit(double newShares, double oldShares) {
        return newShares / oldShares;
    }

    public static double ofStockDividend(double newShares, double oldShares) {
        return 1 + newShares / oldShares;
    }

    /** 1 unless it is a split or a stock dividend. */
    public static double of(Adjustment action) {
        return switch (action.type()) {
            case SPLIT -> ofSplit(action.newShares(), action.oldShares());
            case STOCK_DIVIDEND -> ofStockDividend(action.newShares(), action.oldShares());
            default -> 1;
        };
    }

    /** What so many shares of one date have become by a later one, through the instrument's confirmed actions. */
    public static double applied(double shares, Facts facts, String instrument, LocalDate after, LocalDate through) {
        double count = shares;
        for (CorporateAction action : facts.actionsOf(instrument)) {
            if (action.exDate().isAfter(after) && !action.exDate().isAfter(through)) {
                count *= of(action.terms());
            }
        }
        return count;
    }

    /** 1 for any other action. */
    public static double of(CorporateAction.Terms terms) {
        if (terms instanceof CorporateAction.Split split) {
            return ofSplit(split.newShares(), split.oldShares());
        }
        return terms instanceof CorporateAction.StockDividend dividend
                ? ofStockDividend(dividend.newShares(), dividend.oldShares())
                : 1;
    }
}
