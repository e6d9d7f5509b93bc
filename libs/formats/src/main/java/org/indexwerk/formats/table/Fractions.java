package org.indexwerk.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.formats.table.Hints.Apostrophe;
import org.jspecify.annotations.Nullable;

/**
 * The prices of one column that are written with a fraction. Bonds are quoted in 32nds: {@code 110'16} and
 * {@code 110-16} are 110.5, and {@code 110'165} and {@code 110-16+} are half a 32nd more. Grains are quoted in eighths:
 * {@code 450'2} is 450.25. In Switzerland {@code 110'160} is a whole number, so only the whole column can tell.
 */
final class Fractions {
    /** With so many different prices, digits that all fit 32nds are no accident. */
    private static final int CONVINCING_CELLS = 8;

    private static final int LOWEST_BOND_PRICE = 50;
    private static final int HIGHEST_BOND_PRICE = 250;

    /** A third digit is the first decimal of an eighth of a 32nd, so 4 and 9 do not occur. */
    private static final String EIGHTHS = "01235678";

    private final List<Cell> cells = new ArrayList<>();

    /** {@code rest} is what follows the digits: a plus, decimals or nothing. */
    record Cell(int row, int line, String text, int whole, String digits, String rest) {
        /** NaN if it cannot be read in that way. */
        double value(Apostrophe way) {
            if (way == Apostrophe.THOUSANDS) {
                return mayBeThousands() ? whole * 1000.0 + Integer.parseInt(digits) : Double.NaN;
            }
            if (way == Apostrophe.EIGHTHS) {
                int eighths = digits.length() == 1 && rest.isEmpty() ? Integer.parseInt(digits) : 8;
                return eighths < 8 ? whole + eighths / 8.0 : Double.NaN;
            }
            int denominator = way == Apostrophe.THIRTY_SECONDS ? 32 : 64;
            double parts = Integer.parseInt(digits.substring(0, Math.min(2, digits.length())));
            if (digits.length() == 3) {
                int eighths = EIGHTHS.indexOf(digits.charAt(2));
                parts += eighths < 0 || !rest.isEmpty() ? Double.NaN : eighths / 8.0;
            } else if (!rest.isEmpty()) {
                parts += rest.equals("+") ? 0.5 : Double.parseDouble("0." + rest.substring(1));
            }
            return parts < denominator ? whole + parts / denominator : Double.NaN;
        }

        boolean mayBeThousands() {
            return digits.length() == 3 && rest.isEmpty() && text.indexOf('-') < 0 && whole > 0 && whole < 1000;
        }
    }

    static boolean isOne(String text) {
        return mayBeOne(text)
                && (Forms.TICKS.matcher(text).matches()
                        || Forms.SPELT_OUT.matcher(text).matches());
    }

    /** The value of {@code 110 16/32}, which needs no column to tell. NaN for any other text. */
    static double speltOut(String text) {
        Matcher parts = text.indexOf('/') > 0 ? Forms.SPELT_OUT.matcher(text) : null;
        if (parts == null || !parts.matches()) {
            return Double.NaN;
        }
        double fraction = Double.parseDouble(parts.group(2)) / Integer.parseInt(parts.group(3));
        return fraction < 1 ? Integer.parseInt(parts.group(1)) + fraction : Double.NaN;
    }

    /** Keeps the cell for later if it has the form of such a price. */
    boolean take(int row, int line, String text) {
        Matcher parts = mayBeOne(text) ? Forms.TICKS.matcher(text) : null;
        if (parts == null || !parts.matches()) {
            return false;
        }
        if (cells.size() % 1024 == 1023) {
            Heap.reserve(200L * 1024);
        }
        cells.add(new Cell(row, line, text, Integer.parseInt(parts.group(1)), parts.group(2), parts.group(3)));
        return true;
    }

    List<Cell> cells() {
        return cells;
    }

    /** How the column is written, or null if it does not tell. */
    @Nullable
    Apostrophe shown() {
        if (!cells.stream().allMatch(Cell::mayBeThousands)) {
            long fractions =
                    cells.stream().filter(cell -> !cell.mayBeThousands()).count();
            if (2 * fractions < cells.size() && !areBondPrices()) {
                return Apostrophe.THOUSANDS;
            }
            return cells.stream()
                            .allMatch(cell ->
                                    cell.digits().length() == 1 && cell.text().indexOf('-') < 0)
                    ? Apostrophe.EIGHTHS
                    : Apostrophe.THIRTY_SECONDS;
        }
        if (!areBondPrices()) {
            return Apostrophe.THOUSANDS;
        }
        boolean convincing = cells.stream().map(Cell::text).distinct().count() >= CONVINCING_CELLS
                && cells.stream().anyMatch(cell -> !cell.digits().endsWith("0"));
        return convincing ? Apostrophe.THIRTY_SECONDS : null;
    }

    /** One mistyped cell among many must not turn them all into thousands. */
    private boolean areBondPrices() {
        long fitting = cells.stream()
                .filter(cell -> cell.whole() >= LOWEST_BOND_PRICE
                        && cell.whole() <= HIGHEST_BOND_PRICE
                        && !Double.isNaN(cell.value(Apostrophe.THIRTY_SECONDS)))
                .count();
        return fitting >= 0.9 * cells.size();
    }

    private static boolean mayBeOne(String text) {
        return text.indexOf('\'') > 0 || text.indexOf('’') > 0 || text.indexOf('-') > 0 || text.indexOf('/') > 0;
    }

    private static final class Forms {
        // Four digits before a hyphen are a year, and three digits with decimals after them are Swiss.
        static final Pattern TICKS = Pattern.compile(
                "(\\d{1,3}(?=-\\d\\d)|\\d{1,4}(?=['’]))['’-](\\d{1,3}(?![.,\\d])|\\d\\d(?=[.,]))(\\+|[.,]\\d{1,3}|)");
        static final Pattern SPELT_OUT =
                Pattern.compile("(\\d{1,5})[ -](\\d{1,3}(?:\\.\\d{1,3})?)/(2|4|8|16|32|64|128|256)");
    }
}
