package org.indexwerk.formats.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** A column of numbers. A cell without a value is NaN. */
@SuppressWarnings("EnumOrdinal") // Small arrays by mark keep the work on each cell cheap.
public final class NumberColumn extends Column {
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final Heading heading;
    private final Quantity quantity;
    private final Findings findings;
    private final NumberText number = new NumberText();
    /** By mark, the first cell that proves it to be the decimal one. */
    private final @Nullable Cell[] proofs = new Cell[2];
    /** By mark, the rows that hold it in a doubtful place, and the first of them. */
    private final BitSet[] doubts = {new BitSet(0), new BitSet(0)};

    private final @Nullable Cell[] firstDoubts = new Cell[2];
    private final Map<String, BitSet> rowsByCurrency = new TreeMap<>();
    private double[] values = new double[0];

    private final Fractions fractions = new Fractions();
    private final List<Fault> faults = new ArrayList<>();
    private BooleanSupplier mayKeepFault = () -> false;
    private int percentSignLine;
    private boolean allTexts;
    private @Nullable ToDoubleFunction<String> codes;

    private record Cell(int line, String text) {}

    /** A cell that cannot be read, or with the row {@link #WHOLE_COLUMN} a doubt about all of them. */
    public record Fault(int row, int line, String message) {
        public static final int WHOLE_COLUMN = -1;
    }

    NumberColumn(Heading heading, Quantity quantity, Findings findings) {
        super(heading.index());
        this.heading = heading;
        this.quantity = quantity;
        this.findings = findings;
    }

    public Heading heading() {
        return heading;
    }

    /** The values by row. The array may be longer than the table. */
    public double[] values() {
        return values;
    }

    /** Has the column keep its faults for a caller who knows whose values they are, while there is room for them. */
    void keepFaults(BooleanSupplier room) {
        mayKeepFault = room;
    }

    /**
     * Has a cell that is no plain number read as a text, which {@code code} turns into a number.
     *
     * @param all whether numbers are texts too, so that the code 010 keeps its zero
     */
    public void takeTextsAs(ToDoubleFunction<String> code, boolean all) {
        codes = code;
        allTexts = all;
    }

    /** The faults that were kept, which the caller must report. */
    public List<Fault> faults() {
        return faults;
    }

    /** The first line on which a number has a percent sign, or 0. */
    public int percentSignLine() {
        return percentSignLine;
    }

    /** Lets go of the values, once they have been copied. */
    public void release() {
        values = new double[0];
    }

    /** The currencies that the cells name, by code or by a sign that several share. */
    public Set<String> currencies() {
        return rowsByCurrency.keySet();
    }

    public @Nullable String currencyAt(int row) {
        for (Map.Entry<String, BitSet> currency : rowsByCurrency.entrySet()) {
            if (currency.getValue().get(row)) {
                return currency.getKey();
            }
        }
        return null;
    }

    @Override
    int bytesARow() {
        return Double.BYTES;
    }

    @Override
    void resize(int capacity) {
        values = Arrays.copyOf(values, capacity);
    }

    @Override
    void read(Row row, int at) {
        if (row.isEmpty(index)) {
            values[at] = Double.NaN;
            return;
        }
        if (allTexts) {
            values[at] = readUnusual(row, at);
            return;
        }
        byte[] bytes = row.bytes;
        int start = row.starts[index];
        int end = row.ends[index];
        int point = -1;
        long digits = 0;
        for (int i = start; i < end; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (bytes[i] == '.' && point < 0 && i > start && i < end - 1) {
                point = i;
            } else {
                values[at] = readUnusual(row, at);
                return;
            }
        }
        int decimals = point < 0 ? 0 : end - point - 1;
        // Up to 15 digits both numbers are exact, so their quotient is the double that is nearest to the text.
        values[at] = end - start <= 15 ? digits / POWERS_OF_TEN[decimals] : readLong(row, at);
        if (point >= 0 && proofs[0] == null) {
            witness(row, at, DecimalMark.POINT, decimals == 3 && point - start <= 3 && bytes[start] != '0');
        }
    }

    private double readLong(Row row, int at) {
        String text = row.text(index);
        return text.length() <= 60 ? Double.parseDouble(text) : refuse(at, row.line, text, "is no number");
    }

    private double readUnusual(Row row, int at) {
        String text = row.text(index);
        if (codes != null && (allTexts || !number.parse(text) || number.scaled)) {
            return readText(text, codes, at, row.line);
        }
        if (quantity == Quantity.RATIO) {
            String[] sides = text.split(" ?(:|/|-?for-?) ?", 3);
            if (sides.length == 2 && number.parse(sides[1]) && number.value > 0) {
                double old = number.value;
                return number.parse(sides[0]) ? number.value / old : refuse(at, row.line, text, "is no ratio");
            }
        }
        if (quantity == Quantity.MONEY) {
            double speltOut = Fractions.speltOut(text);
            if (!Double.isNaN(speltOut) || fractions.take(at, row.line, text)) {
                return speltOut;
            }
        }
        if (!number.parse(text)) {
            String fault =
                    quantity == Quantity.FIGURE ? "is no number, and its column is not headed 'text'" : "is no number";
            return NumberText.isNoValue(text) ? Double.NaN : refuse(at, row.line, text, fault);
        }
        if (quantity == Quantity.FIGURE && FieldTexts.isText(number.value)) {
            return refuse(at, row.line, text, "is too large");
        }
        if (number.percent && quantity != Quantity.PERCENT && quantity != Quantity.FIGURE) {
            return refuse(at, row.line, text, "is a percentage, which has no place here");
        }
        if (number.scaled && quantity != Quantity.COUNT && quantity != Quantity.FIGURE) {
            return refuse(at, row.line, text, "is abbreviated, as only volumes and share counts may be");
        }
        if (number.percent && percentSignLine == 0) {
            percentSignLine = row.line;
        }
        if (number.mark != null) {
            witness(row, at, number.mark, number.doubtful);
        }
        if (number.currency != null) {
            rowsByCurrency
                    .computeIfAbsent(number.currency, code -> new BitSet())
                    .set(at);
        }
        return number.value;
    }

    private double readText(String text, ToDoubleFunction<String> code, int at, int line) {
        if (NumberText.isNoValue(text)) {
            // Among texts, a rating such as NA and an answer such as None mean something.
            boolean word = text.matches("[A-Z]{1,2}|(?i:none|nil|closed|.*holiday|feiertag)");
            return word ? code.applyAsDouble(text) : Double.NaN;
        }
        if (text.startsWith("#") && (text.endsWith("!") || text.endsWith("?"))) {
            return refuse(at, line, text, "is the error of a spreadsheet's formula");
        }
        return text.length() > Limits.ID_CHARACTERS
                ? refuse(at, line, text, "is longer than the limit of " + Limits.ID_CHARACTERS + " characters")
                : code.applyAsDouble(text);
    }

    private void witness(Row row, int at, DecimalMark mark, boolean doubtful) {
        int which = mark.ordinal();
        if (row.kinds[index] == Row.EXACT || proofs[which] != null) {
            return;
        }
        if (!doubtful || quantity == Quantity.PERCENT) {
            proofs[which] = new Cell(row.line, row.text(index));
        } else {
            doubts[which].set(at);
            firstDoubts[which] = firstDoubts[which] != null ? firstDoubts[which] : new Cell(row.line, row.text(index));
        }
    }

    private double refuse(int row, int line, String text, String fault) {
        fault(
                row,
                line,
                Words.quote(text) + " in " + heading.describe() + " " + fault
                        + ". Correct it, or leave the cell empty.");
        return Double.NaN;
    }

    private void fault(int row, int line, String message) {
        if (mayKeepFault.getAsBoolean()) {
            faults.add(new Fault(row, line, message));
        } else {
            findings.error(line, message);
        }
    }

    /** Whether some cell can only be read with that decimal mark. */
    boolean proves(DecimalMark mark) {
        return proofs[mark.ordinal()] != null;
    }

    /**
     * Settles the doubtful cells, and gives the mark that was used, if any mattered.
     *
     * @param ofFile the mark that the other columns show
     * @param pointIsUsual whether a file of this form can be trusted not to group digits with points
     */
    @Nullable
    DecimalMark settle(Hints hints, @Nullable DecimalMark ofFile, boolean pointIsUsual) {
        settleFractions(hints);
        DecimalMark mark = hints.decimal();
        for (DecimalMark proven : DecimalMark.values()) {
            Cell proof = proofs[proven.ordinal()];
            if (proof != null && mark != null && mark != proven) {
                Cell other = hints.decimal() == null ? proofs[mark.ordinal()] : null;
                fault(
                        Fault.WHOLE_COLUMN,
                        proof.line(),
                        Words.quote(proof.text()) + " in " + heading.describe() + " needs a decimal " + proven.label()
                                + ", but "
                                + (other == null
                                        ? "the file's setting says "
                                        : Words.quote(other.text()) + " on line " + other.line() + " needs a ")
                                + mark.label() + ". That is ambiguous: write all its numbers in one way.");
                return mark;
            }
            mark = proof != null ? proven : mark;
        }
        if (firstDoubts[0] != null || firstDoubts[1] != null) {
            mark = mark != null ? mark : ofFile != null ? ofFile : presume(hints, pointIsUsual);
            BitSet grouped = doubts[1 - mark.ordinal()];
            for (int row = grouped.nextSetBit(0); row >= 0; row = grouped.nextSetBit(row + 1)) {
                values[row] = Math.rint(values[row] * 1000);
            }
        }
        scale(
                quantity == Quantity.COUNT
                        ? heading.powerOfTen()
                        : quantity == Quantity.PERCENT && heading.isInBasisPoints() ? -2 : 0);
        return mark;
    }

    private void settleFractions(Hints hints) {
        if (fractions.cells().isEmpty()) {
            return;
        }
        Hints.Apostrophe way = hints.apostrophe() != null ? hints.apostrophe() : fractions.shown();
        if (way == null) {
            Fractions.Cell first = fractions.cells().get(0);
            fault(
                    Fault.WHOLE_COLUMN,
                    first.line(),
                    Words.quote(first.text()) + " in " + heading.describe()
                            + " is ambiguous: its apostrophe may mark 32nds or thousands. "
                            + hints.offer("apostrophe: 32nds") + "  or {apostrophe: thousands}");
            return;
        }
        String name =
                switch (way) {
                    case THOUSANDS -> "thousands";
                    case EIGHTHS -> "8ths";
                    case THIRTY_SECONDS -> "32nds";
                    case SIXTY_FOURTHS -> "64ths";
                };
        findings.detected("apostrophe", name);
        for (Fractions.Cell cell : fractions.cells()) {
            double value = cell.value(way);
            values[cell.row()] = Double.isNaN(value)
                    ? refuse(cell.row(), cell.line(), cell.text(), "is no number in " + name)
                    : value;
        }
    }

    private DecimalMark presume(Hints hints, boolean pointIsUsual) {
        Cell point = firstDoubts[0];
        Cell comma = firstDoubts[1];
        if (comma == null && pointIsUsual && !crossesAThousand()) {
            return DecimalMark.POINT;
        }
        Cell doubt = Objects.requireNonNull(comma != null ? comma : point);
        boolean wholeNumbers =
                isCount() && Words.isDigit(doubt.text().charAt(doubt.text().length() - 1));
        if (wholeNumbers && (point == null || comma == null)) {
            return comma == null ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        fault(
                Fault.WHOLE_COLUMN,
                doubt.line(),
                Words.quote(doubt.text()) + " in " + heading.describe() + " is ambiguous: its "
                        + (comma == null ? "point" : "comma")
                        + " may mark decimals or thousands, and no number in the file tells. "
                        + hints.offer("decimal: comma") + "  or {decimal: point}");
        return DecimalMark.POINT;
    }

    /** Whether 998 stands among numbers such as 1.002, whose point then seems to group digits. */
    private boolean crossesAThousand() {
        double leastDoubtful = doubts[0].stream()
                .mapToDouble(row -> Math.abs(values[row]))
                .min()
                .orElse(0);
        for (int row = 0; row < values.length; row++) {
            if (!doubts[0].get(row) && values[row] >= 500 && values[row] < 1000 && leastDoubtful < 2) {
                return true;
            }
        }
        return false;
    }

    /** Whether it holds volumes or share counts, which are seldom written with three decimals. */
    boolean isCount() {
        return quantity == Quantity.COUNT && heading.powerOfTen() == 0;
    }

    private void scale(int power) {
        for (int row = 0; power != 0 && row < values.length; row++) {
            if (Double.isFinite(values[row])) {
                values[row] =
                        BigDecimal.valueOf(values[row]).movePointRight(power).doubleValue();
            }
        }
    }
}
