package org.indexwerk.formats.downloads;

import java.util.List;
import org.indexwerk.formats.layouts.SeriesLayout;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The publisher that a price file's layout points to. It tells which actions the closes are adjusted for. */
public enum Publisher {
    /** The closes are as traded, as a book asks. */
    PLAIN(""),
    /** Headings that some publishers use for adjusted closes and others for closes as traded. */
    UNSURE("perhaps for splits"),
    /** Nasdaq, Investing.com and MarketWatch. */
    PORTAL("for splits"),
    /** Ariva, whose user can also have rights issues and dividends taken in. */
    ARIVA("for splits, and perhaps for more"),
    /** yfinance with {@code Adj Close} beside the closes, and a column of the splits that they contain. */
    YAHOO("for splits"),
    /** yfinance without {@code Adj Close}. By default it then puts those values under {@code Close}. */
    YAHOO_AUTO("for splits, and perhaps for dividends"),
    /** The only closes are headed as adjusted. */
    ADJUSTED("for splits and dividends");

    /** What {@code inspect} says that the closes are adjusted for. */
    public final String adjustment;

    Publisher(String adjustment) {
        this.adjustment = adjustment;
    }

    /** Whether the layout alone shows that the closes contain every split up to the day of the download. */
    boolean containsSplits() {
        return this != PLAIN && this != UNSURE;
    }

    static Publisher of(
            String file,
            DatedTable table,
            SeriesLayout.Pick pick,
            @Nullable Heading split,
            @Nullable Heading adjusted) {
        Heading close = pick.value();
        List<String> keys = pick.beside().stream().map(Heading::key).toList();
        if (close.is(Field.ADJUSTED_CLOSE)) {
            return ADJUSTED;
        }
        if (split != null) {
            if (!split.key().equals("stocksplits")) {
                return PLAIN;
            }
            return adjusted == null && keys.contains("open") ? YAHOO_AUTO : YAHOO;
        }
        if (Words.key(close.name()).contains("unadj")) {
            return PLAIN;
        }
        if (adjusted != null) {
            return UNSURE;
        }
        // yfinance's download() has a row of tickers under a row of fields, and sorts the fields by the alphabet.
        List<String> corner = table.date().labels().stream().map(Words::key).toList();
        if (close.key().equals("close")
                && (corner.containsAll(List.of("price", "ticker"))
                        || keys.equals(List.of("close", "high", "low", "open", "volume"))
                        || table.headings().get(close.index()).name().startsWith("('Close',"))) {
            return YAHOO_AUTO;
        }
        if (keys.contains("erster") && close.key().equals("schlusskurs")) {
            return ARIVA;
        }
        boolean investing =
                pick.beside().stream().anyMatch(other -> other.name().equals("Vol."))
                        && pick.beside().stream().anyMatch(other -> other.name().contains("%"));
        if (investing
                || close.key().equals("closelast")
                || close.key().endsWith("adjustedforsplits")
                || FileNames.name(file).startsWith("Download Data - ")) {
            return PORTAL;
        }
        boolean terminal = close.key().equals("pxlast")
                || close.key().equals("trpriceclose")
                || table.date().key().equals("exchangedate");
        return terminal || FileNames.stem(file).matches("(?i).* (Historical Data|Stock Price History).*")
                ? UNSURE
                : PLAIN;
    }
}
