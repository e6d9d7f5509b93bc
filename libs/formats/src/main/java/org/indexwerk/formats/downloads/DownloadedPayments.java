package org.indexwerk.formats.downloads;

import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.names.CurrencySigns;
import org.indexwerk.formats.table.NumberColumn;
import org.jspecify.annotations.Nullable;

/** Turns the payments in the columns of a price file into actions. */
public final class DownloadedPayments {
    private static final int LONGEST_WEEKEND_DAYS = 4;

    private final PriceRows prices;
    private final Contents contents;
    private final @Nullable String[] currencies;

    public DownloadedPayments(PriceRows prices, Contents contents) {
        this.prices = prices;
        this.contents = contents;
        this.currencies = new String[prices.dividends.length];
        for (int i = 0; i < currencies.length; i++) {
            if (prices.dividends[i] > 0) {
                currencies[i] = prices.download.dividendCurrencyAt(prices.rows.rows[i]);
            }
        }
        prices.download.others.forEach(this::requireListed);
    }

    /** Whether the row's dividend names its currency, so that it does not follow that of the closes. */
    public boolean namesCurrency(int position) {
        return position < currencies.length && currencies[position] != null;
    }

    private void requireListed(NumberColumn column) {
        double[] values = prices.valuesOf(column);
        for (int i = 0; i < values.length; i++) {
            if (values[i] > 0 && !isListed(i)) {
                prices.refuseAction(
                        i,
                        "The file has an action of " + prices.id + " on " + prices.dateAt(i) + " in "
                                + column.heading().describe() + ", which is not read. List it in actions.csv.");
            }
        }
    }

    void addActions() {
        for (int i = 0; i < Math.max(prices.dividends.length, prices.gains.length); i++) {
            double dividend = amountAt(prices.dividends, i);
            double gain = amountAt(prices.gains, i);
            if (dividend < 0 || gain < 0) {
                prices.refuseAction(i, "The dividend of " + prices.id + " is negative. Correct it.");
            } else if (dividend + gain > 0) {
                add(i, dividend, gain);
            }
        }
    }

    private void add(int position, double dividend, double gain) {
        String own = contents.ids.currencyOn(prices.id, prices.rows.days[position]);
        String named = namesCurrency(position) ? currencies[position] : null;
        String currency =
                named == null || (own == null ? CurrencySigns.isShared(named) : CurrencySigns.agree(named, own))
                        ? null
                        : named;
        String doubt = null;
        if (currency != null && CurrencySigns.isShared(currency)) {
            doubt = "is written in " + currency + ", which several currencies share.";
        } else if (gain > 0 && dividend >= gain) {
            doubt = "may or may not include the " + Numbers.text(gain)
                    + " under 'Capital Gains': Yahoo has both forms.";
        } else if (isRepeated(position)) {
            doubt =
                    "stands on several days running, as when a publisher repeats the last one. Leave it only on its ex-date.";
        }
        if (doubt == null) {
            double amount = gain == 0 ? dividend : Numbers.significant(dividend + gain);
            new DownloadedActions(prices, contents)
                    .addDividend(
                            position,
                            new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, amount, currency));
        } else if (!isListed(position)) {
            prices.refuseAction(
                    position,
                    "The dividend of " + prices.id + " on " + prices.dateAt(position) + " " + doubt
                            + " Listing that day's payments in actions.csv settles it.");
        }
    }

    private boolean isRepeated(int position) {
        int before = position - 1;
        int gap = before < 0 ? 0 : prices.rows.days[position] - prices.rows.days[before];
        return gap > 0
                && gap <= LONGEST_WEEKEND_DAYS
                && amountAt(prices.dividends, position) > 0
                && prices.dividends[position] == prices.dividends[before];
    }

    private boolean isListed(int position) {
        return !contents.actions.listed(prices.id, prices.dateAt(position)).isEmpty();
    }

    private static double amountAt(double[] amounts, int position) {
        return position >= amounts.length || Double.isNaN(amounts[position]) ? 0 : amounts[position];
    }
}
