package org.indexwerk.formats.layouts;

import java.util.Comparator;
import java.util.List;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.Hints;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table of FX rates that name each row's currencies, such as {@code from} and {@code to}.
 *
 * @param quote none where the headings name the other currency
 */
record PairColumns(Heading base, @Nullable Heading quote) {
    /**
     * The columns, if the table has them. A bare currency is quoted against the euro, so a column that may name another
     * base is never ignored.
     *
     * @param named whether the file's name says which pair it holds
     */
    static @Nullable PairColumns among(List<Heading> columns, DatedTable table, Hints hints, boolean named) {
        List<Heading> currencies = columns.stream()
                .filter(heading ->
                        Pairs.isSide(heading.example()) && !heading.key().startsWith("unit"))
                .toList();
        Heading base = best(currencies, Field.BASE, table);
        List<Heading> others =
                currencies.stream().filter(heading -> !heading.equals(base)).toList();
        Heading quote = best(others, Field.QUOTE, table);
        if (base != null && (quote != null || others.size() <= 1)) {
            return new PairColumns(base, quote != null || others.isEmpty() ? quote : others.get(0));
        }
        if (!named && currencies.size() > 1) {
            throw new Refusal(
                    table.headerLine(),
                    "The pairs are ambiguous: the columns "
                            + Words.quote(currencies.stream().map(Heading::name).toList())
                            + " hold currencies, and nothing tells the 'base' from the 'quote'. A rate is the price of"
                            + " one unit of the base. "
                            + hints.offer(
                                    "columns: {base: " + (currencies.get(0).index() + 1) + ", quote: "
                                            + (currencies.get(1).index() + 1) + "}"));
        }
        return null;
    }

    private static @Nullable Heading best(List<Heading> currencies, Field field, DatedTable table) {
        List<Heading> stated = table.stated(field);
        return !stated.isEmpty()
                ? stated.get(0)
                : currencies.stream()
                        .filter(heading -> heading.is(field))
                        .min(Comparator.comparingInt(heading -> heading.rank(field)))
                        .orElse(null);
    }
}
