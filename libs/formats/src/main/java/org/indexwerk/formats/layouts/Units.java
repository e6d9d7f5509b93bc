package org.indexwerk.formats.layouts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.Hints;
import org.indexwerk.formats.table.NumberColumn;
import org.indexwerk.formats.table.Quantity;
import org.indexwerk.formats.table.Table;
import org.indexwerk.formats.table.TextColumn;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Brings a table's values to the book's units: a price or an FX rate is for one unit, and interest is in percent. */
public final class Units {
    /** SDMX's column gives a power of ten. Central banks write 2 there for a rate that is quoted for 100 units. */
    private static final String POWER_OF_TEN = "unitmult";

    /** Beside anything but FX rates, headings such as 'quantity' mean something else. */
    private static final Set<String> ALWAYS_UNITS = Words.setOf("unit einheit per quoteunit priceunit unitmult");

    private final DatedTable table;
    private final ValueKind kind;
    private final FileSettings settings;
    private final @Nullable NumberColumn column;

    public Units(DatedTable table, SeriesLayout layout, ValueKind kind, FileSettings settings) {
        this.table = table;
        this.kind = kind;
        this.settings = settings;
        FileSettings.Unit stated = settings.unit();
        if (stated != null && kind != ValueKind.FIELD && stated.ofRates() != (kind.quantity == Quantity.PERCENT)) {
            throw new Refusal(
                    0,
                    kind.quantity == Quantity.PERCENT
                            ? "The 'unit' of " + (kind == ValueKind.RATE ? "interest rates" : "this file")
                                    + " is percent, fraction or basis-points. Correct the setting."
                            : "The 'unit' of this file is a number, such as 100. Correct the setting.");
        }
        Heading heading = stated != null ? null : layout.unit();
        column = heading == null ? null : table.numbers(heading, Quantity.COUNT);
    }

    /** Whether a column of numbers under that heading may say how many units a value is for. */
    static boolean isUnit(Heading heading, ValueKind kind) {
        // Beside a field, PER is the ratio of price to earnings.
        return heading.content() == Heading.Content.NUMBERS
                && kind != ValueKind.FIELD
                && heading.is(Field.UNIT)
                && (kind.isOfPairs() || ALWAYS_UNITS.contains(heading.key()))
                && heading.example().matches("\\d|1[0,.' ]*");
    }

    /** No country withholds less than one percent, so a table with only such rates is most likely one of fractions. */
    public static void settleWithholding(NumberColumn rates, Table table, FileSettings settings) {
        FileSettings.Unit stated = settings.unit();
        if (stated != null && !stated.ofRates()) {
            throw new Refusal(0, "The 'unit' of withholding rates is percent or fraction. Correct the setting.");
        }
        toPercent(rates, table.size(), stated);
        double highest = Arrays.stream(rates.values(), 0, table.size())
                .filter(rate -> rate > 0)
                .max()
                .orElse(1);
        if (stated == null && highest < 1 && rates.percentSignLine() == 0) {
            throw new Refusal(
                    table.lineAt(0),
                    "The withholding rates are ambiguous: all are below 1, as fractions are. Write 30 for 30%, or 0.3% if"
                            + " that is meant. " + settings.hints().offer("unit: fraction") + "  or {unit: percent}");
        }
    }

    /** Hardly any stock floats less than one percent, so a column with only such figures is most likely one of fractions. */
    public static void settleFreeFloats(NumberColumn floats, Table table, FileSettings.@Nullable Unit unit) {
        boolean stated = unit != null
                || floats.percentSignLine() > 0
                || floats.heading().name().contains("%")
                || floats.heading().isInFractions();
        double highest = Arrays.stream(floats.values(), 0, table.size())
                .filter(each -> each > 0)
                .max()
                .orElse(100);
        if (!stated && highest <= 1) {
            throw new Refusal(
                    table.lineAt(0),
                    "The free floats are ambiguous: none is above 1, as with fractions. Write 85 for 85%, or head the column 'free_float (fraction)' or 'free_float (%)'.");
        }
        toPercent(floats, table.size(), unit);
    }

    private static void toPercent(NumberColumn rates, int rows, FileSettings.@Nullable Unit stated) {
        double factor = stated != null ? stated.size() : rates.heading().isInFractions() ? 100 : 1;
        if (factor == 1 || (rates.heading().isInBasisPoints() && factor < 1)) {
            return;
        }
        if (stated != null) {
            requireNoPercentSign(rates);
        }
        for (int row = 0; row < rows && rates.percentSignLine() == 0; row++) {
            rates.values()[row] = times(rates.values()[row], factor, 1);
        }
    }

    private static void requireNoPercentSign(NumberColumn values) {
        if (values.percentSignLine() > 0) {
            throw new Refusal(
                    values.percentSignLine(),
                    "This rate has a percent sign, but the file's 'unit' says otherwise. Remove one of them.");
        }
    }

    /** A field has no unit of its own. The setting says what a value of 1 stands for, as it does for share counts. */
    private void scaleField(NumberColumn values, FileSettings.Unit stated) {
        if (stated.size() != 1) {
            requireNoPercentSign(values);
        }
        for (int row = 0; row < table.size(); row++) {
            double value = values.values()[row];
            values.values()[row] = FieldTexts.isText(value) ? value : times(value, stated.size(), 1);
        }
    }

    /** {@code names} is the column that names each row's series, in a long table. */
    public void apply(SeriesLayout.Pick pick, NumberColumn values, @Nullable TextColumn names, SeriesNames ids) {
        FileSettings.Unit stated = settings.unit();
        if (kind == ValueKind.FIELD) {
            if (stated != null) {
                scaleField(values, stated);
            }
            return;
        }
        if (kind.quantity == Quantity.PERCENT) {
            toPercent(values, table.size(), stated != null ? stated : wordBeside(pick));
        }
        double[] named = stated == null && kind.isOfPairs() ? namedUnits(pick, names, ids) : new double[] {1};
        if (column == null && (stated == null || stated.ofRates()) && named.length == 1 && named[0] == 1) {
            return;
        }
        for (int row = 0; row < table.size(); row++) {
            if (Double.isNaN(values.values()[row])) {
                continue;
            }
            double unit = stated != null ? stated.size() : unitAt(row);
            if (unit == 1) {
                unit = named[names == null || named.length == 1 ? 0 : names.codeAt(row)];
            } else if (stated == null && kind.isOfPairs()) {
                requireFullPair(row, names == null ? pick.value().name() : names.at(row), unit, ids);
            }
            values.values()[row] = kind == ValueKind.SHARES
                    ? times(values.values()[row], unit, 1)
                    : times(values.values()[row], 1, unit);
        }
    }

    /** The unit that a column of words gives all the rates. */
    private FileSettings.@Nullable Unit wordBeside(SeriesLayout.Pick pick) {
        for (Heading heading : pick.beside()) {
            if (heading.key().equals("unit") && heading.content() == Heading.Content.TEXT) {
                return FileSettings.Unit.ofRates(heading.example());
            }
        }
        return null;
    }

    private double unitAt(int row) {
        if (column == null) {
            return 1;
        }
        double cell = column.values()[row];
        double unit = column.heading().key().equals(POWER_OF_TEN) ? Math.pow(10, cell) : cell;
        boolean stated = !table.stated(Field.UNIT).isEmpty();
        boolean powerOfTen = unit >= 1 && Math.log10(unit) == Math.rint(Math.log10(unit));
        if (unit == 1 || (kind.quantity != Quantity.PERCENT && (stated ? unit > 0 : kind.isOfPairs() && powerOfTen))) {
            return unit;
        }
        if (Double.isNaN(unit) && (kind.isOfPairs() || stated)) {
            throw new Refusal(
                    table.lineAt(row),
                    "The row has nothing in " + column.heading().describe() + ". Add it.");
        }
        if (Double.isNaN(unit)) {
            return 1;
        }
        Hints hints = settings.hints();
        throw new Refusal(
                table.lineAt(row),
                "The " + kind.noun + " is ambiguous: by " + column.heading().describe() + " it may be for "
                        + Numbers.text(unit) + " units. "
                        + (kind.quantity == Quantity.PERCENT
                                ? hints.offer("unit: percent") + "  or {unit: fraction}"
                                : hints.offer("columns: {unit: "
                                                + (column.heading().index() + 1) + "}") + "  or {unit: 1}"));
    }

    /**
     * A rate for 100 yen is in the publisher's home currency. The file does not name that, so the euro cannot be
     * assumed.
     */
    private void requireFullPair(int row, String label, double unit, SeriesNames ids) {
        if (ids.isAgainstTheEuro(label)) {
            throw new Refusal(
                    table.lineAt(row),
                    "The pair is ambiguous: the rate is for " + Numbers.text(unit) + " " + label
                            + ", and nothing says in which currency. "
                            + settings.hints().offer("rename: {" + Hints.quoted(label) + ": PAIR}"));
        }
    }

    /** The units that names such as {@code 100 JPY/CHF} give, by the text of a long table, or else for the column. */
    private double[] namedUnits(SeriesLayout.Pick pick, @Nullable TextColumn names, SeriesNames ids) {
        if (names != null) {
            return names.texts().stream()
                    .mapToDouble(text -> Pairs.unitIn(text))
                    .toArray();
        }
        List<String> labels = new ArrayList<>(pick.value().labels());
        labels.add(ids.stem());
        double unit = Pairs.unitIn(pick.value().name());
        for (String label : labels) {
            unit = unit == 1 ? Pairs.unitOf(String.valueOf(pick.id()).substring(0, 3), label) : unit;
        }
        return new double[] {unit};
    }

    /** In decimals, so that 0.6 for 100 units is the same number as 0.006 in a clean file. */
    private static double times(double value, double numerator, double denominator) {
        return !Double.isFinite(value) || numerator == denominator
                ? value
                : BigDecimal.valueOf(value)
                        .multiply(BigDecimal.valueOf(numerator))
                        .divide(BigDecimal.valueOf(denominator), MathContext.DECIMAL128)
                        .doubleValue();
    }
}
