package org.indexwerk.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/** A table that is being read: choose its columns by their headings, then {@link #load} them in one pass. */
public abstract sealed class Table permits DatedTable, RecordTable {
    private static final int FIRST_CAPACITY = 64;
    private static final int MOST_KEPT_FAULTS = 20_000;
    private static final int TRUSTED_BYTES = 32 * Limits.MEBIBYTE;

    final Hints hints;
    final Findings findings;
    final Header header;
    final Strays strays;
    final List<NumberColumn> numberColumns = new ArrayList<>();
    final List<DateColumn> dateColumns = new ArrayList<>();
    private final Sample sample;
    private final List<Column> columns = new ArrayList<>();
    private int[] lines = new int[0];
    private int size;
    private final ShortRows shortRows = new ShortRows();
    private int keptFaults;

    Table(Sample sample, Header header, Hints hints, Findings findings) {
        this.sample = sample;
        this.header = header;
        this.hints = hints;
        this.findings = findings;
        this.strays = new Strays(findings);
        findings.detected("header", header.named() == null ? "none" : "line " + header.named().number);
    }

    /** The start of the file's table. */
    static Sample sample(Source source, Hints hints, Findings findings) {
        try {
            Sample sample = new TableOpener(hints, findings).open(source);
            if (sample.lines.isEmpty()) {
                throw Source.empty("keep its header");
            }
            return sample;
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    public List<Heading> headings() {
        return header.headings();
    }

    /** The line of the headings, for messages about them. */
    public int headerLine() {
        return header.named() == null ? header.firstDataLine() : header.named().number;
    }

    /** The columns that the file's setting names for a field; none if it names none. */
    public List<Heading> stated(Field field) {
        String setting = hints.columns().get(field);
        List<Heading> found = new ArrayList<>();
        if (setting == null) {
            return found;
        }
        for (Heading heading : headings()) {
            if (Heading.answersTo(setting, heading.index(), heading.labels())) {
                found.add(heading);
            }
        }
        if (found.isEmpty()) {
            throw new Refusal(
                    headerLine(),
                    "No column answers to " + Words.quote(setting) + ", which the file's setting names for "
                            + field.label() + ". Name one of "
                            + Words.quote(headings().stream().map(Heading::name).toList()) + ", or give its number.");
        }
        return found;
    }

    public DateColumn dates(Heading heading) {
        for (DateColumn column : dateColumns) {
            if (column.index == heading.index()) {
                return column;
            }
        }
        List<String> firstCells = new ArrayList<>();
        for (Sample.Line line : sample.lines) {
            if (line.number >= header.firstDataLine()
                    && !line.cell(heading.index()).isEmpty()) {
                firstCells.add(line.cell(heading.index()));
            }
        }
        DateColumn column = new DateColumn(heading, firstCells, hints, findings);
        dateColumns.add(column);
        columns.add(column);
        return column;
    }

    public NumberColumn numbers(Heading heading, Quantity quantity) {
        NumberColumn column = new NumberColumn(heading, quantity, findings);
        numberColumns.add(column);
        columns.add(column);
        return column;
    }

    /** As {@link #numbers}, but the caller reports the column's {@link NumberColumn#faults()}. */
    public NumberColumn numbersKeepingFaults(Heading heading, Quantity quantity) {
        NumberColumn column = numbers(heading, quantity);
        column.keepFaults(() -> keptFaults++ < MOST_KEPT_FAULTS);
        return column;
    }

    public TextColumn texts(Heading heading) {
        TextColumn column = new TextColumn(heading.index());
        columns.add(column);
        return column;
    }

    /** The number of rows of data. */
    public int size() {
        return size;
    }

    public int lineAt(int row) {
        return lines[row];
    }

    /** Whether the row is data. If it is not, it has been reported or passed over. */
    abstract boolean isData(Row row);

    /** Whether rows may leave out their empty cells at the end without a doubt, as typed ones do. */
    abstract boolean isTyped();

    public void load() {
        Row row = new Row();
        try (Rows rows = sample.opener.open()) {
            Column[] read = columns.toArray(new Column[0]);
            int lastLine = 0;
            for (long seen = 0; rows.next(row); seen++) {
                if (seen - 4L * size > Limits.ROWS_WITHOUT_DATA) {
                    throw new Refusal(
                            row.line,
                            "The file has more empty rows and notes than the limit of " + Limits.ROWS_WITHOUT_DATA
                                    + ". Remove them.");
                }
                if (row.width() == 0 || (row.line > lastLine + 1 && sample.delimiter == null)) {
                    strays.blank();
                }
                lastLine = row.line;
                if (row.line >= header.firstDataLine() && row.width() > 0 && accept(row)) {
                    if (size == lines.length) {
                        grow(rows.progress());
                    }
                    append(row, read);
                }
            }
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
        strays.end();
        shortRows.report(findings);
        if (row.codePageLine > 0) {
            findings.detected("encoding", "windows-1252");
        }
        // A garbled id or sector matches nothing in the book. A garbled title or remark does no harm.
        if (row.otherScriptLine > 0
                && (isTyped()
                        || (size > 0 && row.otherScriptLine >= lines[0] && row.otherScriptLine <= lines[size - 1]))) {
            findings.error(
                    row.otherScriptLine,
                    "This text is no UTF-8, and seems to be in another code page than windows-1252. "
                            + hints.offer("encoding: windows-1251"));
        }
        settleDates();
        settleNumbers();
        findings.detected("rows", Integer.toString(size));
    }

    private void append(Row row, Column[] read) {
        for (Column column : read) {
            column.read(row, size);
        }
        lines[size++] = row.line;
    }

    private boolean accept(Row row) {
        Sample.Line named = header.named();
        int expected = named == null ? headings().size() : named.count;
        boolean aligned = sample.isSpaced() && named != null && row.count < expected && row.alignTo(named.spans);
        if (!isData(row)) {
            return false;
        }
        strays.data();
        if (named != null && spillsOver(row, named.cells.size())) {
            findings.error(
                    row.line,
                    "The number " + row.text(named.cells.size() - 1) + "," + row.text(named.cells.size())
                            + " is ambiguous: it stands in two cells, and the second has no heading."
                            + " Put it in quotes, or name the extra column.");
            return false;
        }
        if (sample.delimiter == null || row.count == expected || aligned) {
            shortRows.whole(row);
            return true;
        }
        if (sample.isSpaced() || (row.width() > expected && (isTyped() || Words.hasDigit(row.text(expected))))) {
            findings.error(
                    row.line,
                    "The row has " + row.width() + " cells, but the header has " + expected + ". "
                            + (sample.isSpaced()
                                    ? "Write N/A where a value is missing, or save the table as CSV."
                                    : "Put a cell that holds a " + sample.delimiter.label()
                                            + " in quotes, or name the extra column."));
            return false;
        }
        if (!isTyped() && row.count < (named == null ? expected : named.cells.size()) && mayBeShifted(row)) {
            shortRows.tooShort(row, expected);
        } else {
            shortRows.whole(row);
        }
        return true;
    }

    /** Whether a comma has cut the last number in two, so that its end lies under an empty heading. */
    private boolean spillsOver(Row row, int named) {
        return !row.isEmpty(named)
                && sample.hasCommas()
                && numberColumns.stream().anyMatch(column -> column.index == named - 1)
                && (row.text(named - 1) + "," + row.text(named)).matches("-?\\d+,\\d+");
    }

    /** A row with a date alone shifts nothing, nor does a last column of flags or remarks that is left out. */
    private boolean mayBeShifted(Row row) {
        if (row.texts().stream().filter(Words::hasDigit).count() <= 1) {
            return false;
        }
        for (Heading heading : headings()
                .subList(Math.min(row.count, headings().size()), headings().size())) {
            if (heading.content() == Heading.Content.NUMBERS
                    || numberColumns.stream().anyMatch(column -> column.index == heading.index())) {
                return true;
            }
        }
        return false;
    }

    /** Aims at the size that the rest of the file suggests, so that a large table is copied only a few times. */
    private void grow(double progress) {
        long bytesARow = Integer.BYTES;
        int widest = Integer.BYTES;
        for (Column column : columns) {
            bytesARow += column.bytesARow();
            widest = Math.max(widest, column.bytesARow());
        }
        long expected = progress > 0 ? (long) (size / progress * 1.05) + FIRST_CAPACITY : size * 3L / 2;
        // The first rows may be much shorter than the rest, so the estimate is trusted only so far.
        long most = Math.max(4L * size, TRUSTED_BYTES / bytesARow);
        int capacity = (int) Math.max(FIRST_CAPACITY, Math.max(size + size / 8, Math.min(most, expected)));
        Heap.reserve(bytesARow * (capacity - size) + (long) widest * size);
        lines = Arrays.copyOf(lines, capacity);
        for (Column column : columns) {
            column.resize(capacity);
        }
    }

    private void settleDates() {
        Set<DateOrder> shown = new HashSet<>();
        for (DateColumn column : dateColumns) {
            DateOrder order = column.shownOrder(size);
            if (order == DateOrder.YEAR_FIRST || !column.readsAlikeBothWays()) {
                shown.add(order);
            }
        }
        shown.remove(null);
        for (DateColumn column : dateColumns) {
            DateOrder order =
                    column.settle(this, shown.size() == 1 ? shown.iterator().next() : null);
            if (order != null && (shown.isEmpty() || !column.readsAlikeBothWays())) {
                findings.detected("dates", order.label());
            }
        }
    }

    private void settleNumbers() {
        Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
        for (NumberColumn column : numberColumns) {
            for (DecimalMark mark : DecimalMark.values()) {
                if (column.proves(mark)) {
                    proven.add(mark);
                }
            }
        }
        if (proven.isEmpty() && sample.delimiter != null) {
            proveFromSample(proven);
        }
        DecimalMark ofFile = proven.size() == 1 ? proven.iterator().next() : null;
        boolean commas = sample.hasCommas();
        // Whoever groups digits with points separates cells with semicolons, or writes dates in the German way.
        boolean pointIsUsual = sample.delimiter != null
                && sample.delimiter.character() != ';'
                && !proven.contains(DecimalMark.COMMA)
                && (commas || dateColumns.stream().noneMatch(DateColumn::isContinental));
        Set<DecimalMark> used = EnumSet.noneOf(DecimalMark.class);
        for (NumberColumn column : numberColumns) {
            DecimalMark mark = column.settle(hints, ofFile, pointIsUsual && (commas || !column.isCount()));
            if (mark != null) {
                used.add(mark);
            }
        }
        if (!used.isEmpty()) {
            findings.detected(
                    "decimal",
                    used.size() == 1 ? used.iterator().next().label() : "point in some columns, comma in others");
        }
    }

    /** Columns that are not read, such as the day's high, show the mark too. */
    private void proveFromSample(Set<DecimalMark> proven) {
        NumberText number = new NumberText();
        for (Sample.Line line : sample.lines) {
            for (Heading heading :
                    line.number >= header.firstDataLine() && line.number <= (size == 0 ? 0 : lines[size - 1])
                            ? headings()
                            : List.<Heading>of()) {
                boolean plain = heading.content() == Heading.Content.NUMBERS
                        && heading.isKnown()
                        && !heading.is(Field.DATE)
                        && !heading.is(Field.INSTRUMENT);
                if (plain && number.parse(line.cell(heading.index())) && number.mark != null && !number.doubtful) {
                    proven.add(number.mark);
                }
            }
        }
    }
}
