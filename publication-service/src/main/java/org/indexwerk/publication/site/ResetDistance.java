package org.indexwerk.publication.site;

import java.math.BigDecimal;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Quote;
import org.jspecify.annotations.Nullable;

/**
 * How far a factor index's underlying is from a reset. No tick is published, so its move is estimated from the level.
 *
 * @param distance none after a reset, whose new base price is not published before the next close
 * @param used the part of the way from the base price to the reset that has been gone, in percent
 */
public record ResetDistance(
        String link,
        boolean live,
        @Nullable String distance,
        String direction,
        double used,
        String date,
        String basePrice,
        String resetPrice) {

    static @Nullable ResetDistance of(IndexView view, Quote quote) {
        Composition held = view.grant().holdings() ? view.composition(null).orElse(null) : null;
        if (held == null || quote.state() == Quote.State.TERMINATED) {
            return null;
        }
        Double base = held.parameters().get("basePrice");
        Double reset = held.parameters().get("resetPrice");
        Double leverage = held.parameters().get("leverage");
        if (base == null || reset == null || leverage == null) {
            return null;
        }
        double price = base;
        boolean known = true;
        IntradayLevel intraday = quote.intraday();
        BigDecimal close = quote.reference();
        if (intraday != null && close != null && close.signum() > 0) {
            price = base * (1 + (intraday.value() / close.doubleValue() - 1) / leverage);
            known = view.events(held.date(), null).stream().noneMatch(event -> event.kind() == Event.Kind.RESET);
        }
        double gone = (price - base) / (reset - base);
        return new ResetDistance(
                Factsheets.link(view.index()) + "/reset",
                !view.index().hours().live().isEmpty(),
                known ? Words.percent(gone >= 1 ? 0 : Math.abs(reset / price - 1), 1) : null,
                leverage > 0 ? "fall" : "rise",
                Math.round(Math.max(0, Math.min(1, gone)) * 1000) / 10.0,
                Words.date(held.date()),
                Words.number(base),
                Words.number(reset));
    }
}
