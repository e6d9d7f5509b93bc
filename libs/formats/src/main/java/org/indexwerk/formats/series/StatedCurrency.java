package org.indexwerk.formats.series;

import java.util.stream.IntStream;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.actions.Plausibility;
import org.indexwerk.formats.actions.PriceSteps;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.contents.RowsByDate;
import org.indexwerk.formats.downloads.PriceRows;
import org.indexwerk.formats.layouts.SeriesLayout;
import org.indexwerk.formats.layouts.ValueColumns;
import org.indexwerk.formats.names.CurrencySigns;
import org.indexwerk.formats.rows.Records;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.NumberColumn;
import org.indexwerk.formats.table.TextColumn;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Compares the currency that a file states for its prices with the instrument's. Otherwise pence could be read as
 * pounds, or dollars as euros, and nothing would show it.
 *
 * @param column the file's column of currencies
 * @param ofHeading the currency that the heading of the prices names
 */
record StatedCurrency(
        NumberColumn values,
        @Nullable TextColumn column,
        @Nullable String ofHeading) {

    static StatedCurrency of(SeriesLayout.Pick pick, NumberColumn values, @Nullable TextColumn column) {
        Heading heading = pick.value();
        boolean isId = pick.beside().isEmpty() || heading.name().equalsIgnoreCase(pick.id());
        return new StatedCurrency(values, column, isId ? null : ValueColumns.currencyOf(heading));
    }

    /** Told of each price that is turned into another unit of its currency. */
    interface Scaling {
        void scaled(int position, double factor);
    }

    /** Converts the prices into the instrument's unit. Gives the problem if they cannot be used, and otherwise null. */
    @Nullable
    Problem convert(String id, String file, RowsByDate rows, double[] prices, Contents contents, Scaling scaling) {
        if (column == null && ofHeading == null && values.currencies().isEmpty()) {
            return null;
        }
        String first = null;
        boolean checked = false;
        for (int i = 0; i < rows.days.length; i++) {
            String stated = Double.isNaN(prices[i]) ? null : at(rows.rows[i]);
            if (stated == null) {
                continue;
            }
            String inBook = contents.ids.currencyOn(id, rows.days[i]);
            first = first == null ? stated : first;
            if (CurrencySigns.agree(stated, inBook != null ? inBook : first)) {
                continue;
            }
            Place place = new Place(file, rows.lines[i]);
            if (inBook == null) {
                return new Problem(
                        place,
                        "The prices of " + id + " are in both " + stated + " and " + first
                                + ". Write them all in its trading currency.");
            }
            String differ = "The file gives the prices of " + id + " in " + spelling(rows.rows[i], stated)
                    + ", but the book takes them as " + inBook + ".";
            if (!MinorUnits.areOfOneCurrency(stated, inBook)) {
                return new Problem(
                        place, differ + " If the file is right, set the instrument's currency in instruments.csv.");
            }
            // Programs that write codes in capitals turn GBp into GBP. So the difference is trusted only in a file that
            // has both.
            if (!checked
                    && MinorUnits.isMinor(inBook)
                    && IntStream.of(rows.rows).noneMatch(row -> inBook.equals(at(row)))) {
                return new Problem(
                        place,
                        differ + " Write " + inBook + " in the file, or set the instrument's currency to " + stated
                                + " in instruments.csv.");
            }
            if (!checked && contents.actions.confirmedOf(id).stream().anyMatch(StatedCurrency::isInUnnamedUnit)) {
                return new Problem(
                        place,
                        differ + " So the amounts of its actions could be in either. Give each its 'currency',"
                                + " or set the instrument's to " + stated + " in instruments.csv.");
            }
            checked = true;
            double factor = PriceSteps.rate(stated, inBook);
            PriceRows.scale(prices, i, factor);
            scaling.scaled(i, factor);
        }
        return null;
    }

    private static boolean isInUnnamedUnit(CorporateAction action) {
        return (action.terms() instanceof CorporateAction.Payment || PriceSteps.partsWithValue(action))
                && Plausibility.currencyOf(action.terms()) == null;
    }

    private @Nullable String at(int row) {
        String sign = values.currencyAt(row);
        if (sign == null && column != null && !Records.isNoId(column.at(row))) {
            // A unit that is not known, such as BWp, stays as it is written, and so agrees with no currency.
            String code = Codes.currency(column.at(row));
            sign = code == null && column.at(row).matches("[A-Z]{2}[a-z]") ? column.at(row) : code;
        }
        return sign != null ? sign : ofHeading;
    }

    private String spelling(int row, String code) {
        String written = column == null ? code : column.at(row);
        return !written.equals(code) && code.equals(Codes.currency(written))
                ? code + " (" + Words.quote(written) + ")"
                : code;
    }
}
