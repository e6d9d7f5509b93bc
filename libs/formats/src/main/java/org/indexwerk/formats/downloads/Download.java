package org.indexwerk.formats.downloads;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.indexwerk.formats.layouts.SeriesLayout;
import org.indexwerk.formats.rows.Records;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.NumberColumn;
import org.indexwerk.formats.table.Quantity;
import org.indexwerk.formats.table.TextColumn;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The columns of a price file that tell of corporate actions, and what its layout says about its closes. */
public final class Download {
    /** The headings of actions that need more than one number to describe, and so must be listed in actions.csv. */
    private static final Set<String> OTHER_ACTIONS = Words.setOf("specialdividend specialdividends sonderdividende"
            + " returnofcapital capitalreturn stockdividend stockdividends spinoff spinoffs bezugsrecht bezugsrechte");

    final String file;
    final int headerLine;
    final FileSettings settings;
    public final Publisher publisher;
    final @Nullable NumberColumn dividends;
    final @Nullable NumberColumn gains;
    final @Nullable NumberColumn splits;
    final List<NumberColumn> others = new ArrayList<>();
    private final @Nullable TextColumn dividendCurrencies;

    public Download(String file, DatedTable table, SeriesLayout layout, SeriesLayout.Pick pick, FileSettings settings) {
        this.file = file;
        this.settings = settings;
        this.headerLine = table.headerLine();
        Heading split = layout.beside(pick, Field.SPLIT);
        Heading currency = layout.beside(pick, Field.DIVIDEND_CURRENCY);
        dividends = numbers(table, layout.beside(pick, Field.DIVIDEND), Quantity.MONEY);
        gains = numbers(table, layout.beside(pick, Field.CAPITAL_GAINS), Quantity.MONEY);
        splits = numbers(table, split, Quantity.RATIO);
        dividendCurrencies = currency == null ? null : table.texts(currency);
        for (Heading heading : pick.beside()) {
            if (OTHER_ACTIONS.contains(heading.key())) {
                others.add(table.numbersKeepingFaults(heading, Quantity.RATIO));
            }
        }
        publisher = Publisher.of(file, table, pick, split, layout.beside(pick, Field.ADJUSTED_CLOSE));
    }

    private static @Nullable NumberColumn numbers(DatedTable table, @Nullable Heading heading, Quantity quantity) {
        return heading == null ? null : table.numbersKeepingFaults(heading, quantity);
    }

    public List<NumberColumn> columns() {
        List<NumberColumn> all = new ArrayList<>(others);
        for (NumberColumn column : new NumberColumn[] {dividends, gains, splits}) {
            if (column != null) {
                all.add(column);
            }
        }
        return all;
    }

    /** Whether the closes may contain actions at all. */
    public boolean mayBeAdjusted() {
        return settings.adjusted() == null
                ? publisher != Publisher.PLAIN
                : settings.adjusted() != FileSettings.Adjusted.NONE;
    }

    /** The currency that a row's dividend names, beside its amount, in a column or in the heading. */
    @Nullable
    String dividendCurrencyAt(int row) {
        String sign = dividends == null ? null : dividends.currencyAt(row);
        if (sign == null && dividendCurrencies != null && !Records.isNoId(dividendCurrencies.at(row))) {
            sign = Codes.currency(dividendCurrencies.at(row));
        }
        return sign != null || dividends == null ? sign : dividends.heading().currency();
    }
}
