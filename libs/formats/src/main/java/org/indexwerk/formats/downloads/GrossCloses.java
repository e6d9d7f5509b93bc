package org.indexwerk.formats.downloads;

import java.util.Locale;
import java.util.Optional;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.contents.Demand;
import org.indexwerk.formats.sources.FileSettings.Adjusted;

/** Finds out whether closes are adjusted for dividends. Only a gross index may read such closes. */
final class GrossCloses {
    private final PriceRows prices;
    private final Contents contents;

    private GrossCloses(PriceRows prices, Contents contents) {
        this.prices = prices;
        this.contents = contents;
    }

    /**
     * Whether the closes contain the dividends. Refuses them if they do and an index must not have that, or if an index
     * depends on it and the file does not show it.
     */
    static boolean check(PriceRows prices, Contents contents) {
        GrossCloses closes = new GrossCloses(prices, contents);
        Optional<Boolean> gross = closes.shown();
        if (gross.equals(Optional.of(false))) {
            return false;
        }
        closes.faultOf(gross.isPresent()).ifPresent(prices::refuse);
        return gross.isPresent();
    }

    /** Whether the file or its setting leaves no doubt that the closes contain the dividends. */
    static boolean areCertain(PriceRows prices, Contents contents) {
        return new GrossCloses(prices, contents).shown().orElse(false);
    }

    private Optional<Boolean> shown() {
        Adjusted stated = prices.download.settings.adjusted();
        Publisher publisher = prices.download.publisher;
        if (stated != null) {
            return Optional.of(stated == Adjusted.ALL);
        }
        if ((publisher != Publisher.ADJUSTED && publisher != Publisher.YAHOO_AUTO) || paysNothing()) {
            return Optional.of(false);
        }
        if (publisher == Publisher.ADJUSTED) {
            return Optional.of(true);
        }
        if (prices.dividends.length == 0) {
            return Evidence.areAsTraded(prices.closes, prices.size()) ? Optional.of(false) : Optional.empty();
        }
        int last = prices.size() - 1;
        while (last >= 0 && !(paidAt(last) > 0)) {
            last--;
        }
        if (last < 0 || Evidence.areAsTraded(prices.closes, last)) {
            return Optional.of(false);
        }
        int eve = prices.closeBefore(last);
        if (eve < 0) {
            // No close here is older than the dividend, so none can contain it.
            return Optional.of(false);
        }
        return !Evidence.isQuoted(prices.closes[eve])
                ? Optional.of(true)
                : Evidence.contains(
                        prices, prices.closeFrom(prices.dateAt(last)), 1 + paidAt(last) / prices.closes[eve]);
    }

    private double paidAt(int position) {
        return prices.gains.length > 0 && prices.gains[position] > 0
                ? Math.max(prices.gains[position], prices.dividends[position])
                : prices.dividends[position];
    }

    /** Yahoo writes an index as ^GSPC, a future as SI=F and a pair as JPY=X. */
    private boolean paysNothing() {
        return contents.ids.isFuture(prices.id) || prices.id.startsWith("^") || prices.id.contains("=");
    }

    private Optional<String> faultOf(boolean certain) {
        String cause = "The closes of " + prices.id
                + (certain
                        ? " are adjusted for dividends"
                        : " may be adjusted for dividends, as yfinance's are unless it is given auto_adjust=False");
        String download = " Download the closes as traded";
        for (Demand.Reader reader : contents.demand().readersOf(prices.id)) {
            if (reader.selects() || (reader.returns() != null && reader.returns() != ReturnType.GROSS)) {
                String harm = reader.selects()
                        ? reader.index() + " would rank it by prices that were never paid." + download + "."
                        : reader.index() + " would be a gross index, and not the "
                                + String.valueOf(reader.returns()).toLowerCase(Locale.ROOT) + " one that it says."
                                + download + ", or give the index 'returns: gross'.";
                return Optional.of(cause + ". " + harm + " They can stay if they contain no dividend after all. "
                        + prices.offer("adjusted: splits"));
            }
        }
        String ways =
                download + ", or tell what they contain. " + prices.offer("adjusted: all") + "  or {adjusted: splits}";
        if (!certain && (prices.dividends.length > 0 || listsPayments())) {
            return Optional.of(cause + ", so a dividend would count twice or not at all." + ways);
        }
        if (contents.upload
                && prices.download.settings.adjusted() == null
                && contents.demand().readersOf(prices.id).isEmpty()) {
            return Optional.of(cause + ", and an index that is added later would take them as traded." + ways);
        }
        return Optional.empty();
    }

    private boolean listsPayments() {
        return contents.actions.confirmedOf(prices.id).stream()
                .anyMatch(action -> action.terms() instanceof CorporateAction.Payment
                        && prices.closeBefore(prices.closeFrom(action.exDate())) >= 0);
    }
}
