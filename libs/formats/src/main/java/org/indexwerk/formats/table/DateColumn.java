package org.indexwerk.formats.table;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** A column of dates, or of dates with times. The order of day and month is decided once all are read. */
@SuppressWarnings("EnumOrdinal") // Small arrays by order keep the work on each cell cheap.
public final class DateColumn extends Column {
    /** The day of a row that has no date. */
    public static final int NONE = DateText.INVALID;

    private static final int DAY_FIRST = 0;
    private static final int MONTH_FIRST = 1;
    private static final int YEAR_FIRST = 2;

    private final Heading heading;
    private final Hints hints;
    private final Findings findings;
    private final long unixNanosAUnit;
    private final DateText date = new DateText();
    /** By order, the days that it gives. They are one array until two orders differ. */
    private final int[][] readings = new int[3][];
    /** By order, the first cell that it cannot read. */
    private final @Nullable Cell[] misfits = new Cell[3];

    private final BitSet orderless = new BitSet();
    private final BitSet bareNumbers = new BitSet();
    private @Nullable Stamps stamps;
    private int timeColumn = -1;
    private @Nullable Cell firstDoubt;
    private int[] days = new int[0];
    private boolean orderMatters;
    private boolean undotted;
    private boolean isoLike;
    private boolean slashed;
    private int lastDay = NONE;
    private int parsedLine;
    private boolean parsed;

    private record Cell(int line, String text) {}

    /** {@code firstCells} are those of the first rows that are not empty. */
    DateColumn(Heading heading, List<String> firstCells, Hints hints, Findings findings) {
        super(heading.index());
        this.heading = heading;
        this.hints = hints;
        this.findings = findings;
        this.unixNanosAUnit = UnixTimes.unitOf(firstCells);
        Arrays.fill(readings, days);
    }

    /** Keeps the times of day too, from this column or from one of their own. */
    public void keepTimes(@Nullable Heading separate) {
        stamps = new Stamps();
        timeColumn = separate == null ? -1 : separate.index();
    }

    /** The epoch days by row. The array may be longer than the table. */
    public int[] days() {
        return days;
    }

    public @Nullable LocalDate at(int row) {
        return days[row] == NONE ? null : LocalDate.ofEpochDay(days[row]);
    }

    /** The instants by row, in nanoseconds since 1970. A time without an offset needs a zone. */
    public long[] instants(Table table) {
        ZoneId zone = hints.zone() != null ? hints.zone() : heading.isInUtc() ? ZoneOffset.UTC : null;
        return Objects.requireNonNull(stamps).instants(days, table, zone, hints);
    }

    @Override
    int bytesARow() {
        return Integer.BYTES * (readings[DAY_FIRST] == readings[MONTH_FIRST] ? 1 : 3) + (stamps == null ? 0 : 12);
    }

    @Override
    void resize(int capacity) {
        boolean shared = readings[DAY_FIRST] == readings[MONTH_FIRST];
        for (int order = 0; order < 3; order++) {
            readings[order] = shared && order > 0 ? readings[0] : Arrays.copyOf(readings[order], capacity);
        }
        if (stamps != null) {
            stamps.resize(capacity);
        }
    }

    /** Whether the row has a date in this column. */
    boolean holdsDate(Row row) {
        if (parsedLine != row.line) {
            parsedLine = row.line;
            parsed = !row.isEmpty(index)
                    && ((timeColumn < 0 && date.parseIso(row.bytes, row.starts[index], row.ends[index]))
                            || parse(text(row)));
        }
        return parsed;
    }

    /** Joined files may mix Unix times with other numbers, so a reading that follows on from the last row stands. */
    private boolean parse(String text) {
        if (unixNanosAUnit == UnixTimes.NONE) {
            return date.parse(text);
        }
        boolean read = date.parseUnixTime(text, unixNanosAUnit);
        if (read && !isNearLastDay() && lastDay != NONE && !(date.parse(text) && isNearLastDay())) {
            date.parseUnixTime(text, unixNanosAUnit);
        }
        read = read || date.parse(text);
        lastDay = read ? date.reading(DAY_FIRST) : lastDay;
        return read;
    }

    private boolean isNearLastDay() {
        return Math.abs((long) date.reading(DAY_FIRST) - lastDay) <= 366;
    }

    private String text(Row row) {
        return timeColumn < 0 ? row.text(index) : row.text(index) + " " + row.text(timeColumn);
    }

    @Override
    void read(Row row, int at) {
        if (!holdsDate(row)) {
            if (!NumberText.isNoValue(row.text(index))) {
                findings.error(row.line, noDate(text(row), heading));
            }
            for (int[] reading : readings) {
                reading[at] = NONE;
            }
            return;
        }
        if (date.isOrderless()) {
            orderless.set(at);
        } else {
            witness(row);
        }
        for (int order = 0; order < 3; order++) {
            readings[order][at] = date.reading(order);
        }
        if (date.isBareNumber()) {
            bareNumbers.set(at);
        }
        if (date.time().isPresent()) {
            if (stamps == null) {
                Heap.reserve(12L * readings[DAY_FIRST].length);
                stamps = new Stamps();
                stamps.resize(readings[DAY_FIRST].length);
            }
            stamps.set(at, date.time());
        }
    }

    static String noDate(String text, Heading heading) {
        return Words.quote(text) + " in " + heading.describe()
                + " is no date. Write it as 2024-03-08, or remove the row.";
    }

    private void witness(Row row) {
        if (readings[DAY_FIRST] == readings[MONTH_FIRST]) {
            Heap.reserve(2L * Integer.BYTES * readings[DAY_FIRST].length);
            readings[MONTH_FIRST] = readings[DAY_FIRST].clone();
            readings[YEAR_FIRST] = readings[DAY_FIRST].clone();
        }
        undotted |= date.separator() != '.';
        isoLike |= date.separator() == '-' || date.separator() == DateText.NO_SEPARATOR;
        slashed |= date.separator() == '/';
        for (int order = 0; order < 3; order++) {
            if (date.reading(order) == NONE && misfits[order] == null) {
                misfits[order] = new Cell(row.line, text(row));
            }
        }
        if (firstDoubt == null || (date.reading(DAY_FIRST) != date.reading(MONTH_FIRST) && !orderMatters)) {
            firstDoubt = new Cell(row.line, text(row));
        }
        orderMatters |= date.reading(DAY_FIRST) != date.reading(MONTH_FIRST);
    }

    /** Whether the dates are written as 08.03.2024 or headed in German, and so perhaps the numbers in that way. */
    boolean isContinental() {
        return (firstDoubt != null && !undotted) || heading.key().contains("datum");
    }

    /** The order that this column shows by itself, if it needs one and shows one. */
    @Nullable
    DateOrder shownOrder(int rows) {
        if (firstDoubt == null) {
            return null;
        }
        boolean dayFirst = misfits[DAY_FIRST] == null;
        boolean monthFirst = misfits[MONTH_FIRST] == null;
        // Nobody writes the month first with points.
        if (dayFirst && monthFirst && orderMatters && undotted) {
            boolean yearFirst = misfits[YEAR_FIRST] == null
                    && placeOfYear(DateOrder.DAY_FIRST, rows) == DateOrder.YEAR_FIRST
                    && placeOfYear(DateOrder.MONTH_FIRST, rows) == DateOrder.YEAR_FIRST;
            return yearFirst ? DateOrder.YEAR_FIRST : null;
        }
        if (!dayFirst && !monthFirst) {
            return misfits[YEAR_FIRST] == null ? DateOrder.YEAR_FIRST : null;
        }
        DateOrder yearLast = dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
        return misfits[YEAR_FIRST] == null ? placeOfYear(yearLast, rows) : yearLast;
    }

    /** Whether its dates, such as 1/1/2024, read the same with the day or the month first, and so say nothing of other columns. */
    boolean readsAlikeBothWays() {
        return !orderMatters && undotted && misfits[DAY_FIRST] == null && misfits[MONTH_FIRST] == null;
    }

    /** 24/03/13 is a date in 2013 or in 2024. Custom puts the year last, except with hyphens or without separators. */
    private @Nullable DateOrder placeOfYear(DateOrder yearLast, int rows) {
        DayRuns.Path first = DayRuns.Path.of(readings[YEAR_FIRST], rows);
        DayRuns.Path last = DayRuns.Path.of(readings[yearLast.ordinal()], rows);
        if (Arrays.equals(readings[YEAR_FIRST], 0, rows, readings[yearLast.ordinal()], 0, rows)) {
            return yearLast;
        }
        if (!first.isFarShorterThan(last)) {
            return isoLike && !last.isFarShorterThan(first) ? null : yearLast;
        }
        boolean customary = !isoLike && !slashed;
        if (!first.isUnbroken() && first.steps() >= (customary ? 31 : 4)) {
            return DateOrder.YEAR_FIRST;
        }
        return customary || (slashed && first.isUnbroken() && first.steps() < 2) ? yearLast : null;
    }

    /** Decides the order, and gives it if any mattered. {@code ofFile} is the order that other columns show. */
    @Nullable
    DateOrder settle(Table table, @Nullable DateOrder ofFile) {
        DateOrder order = hints.dates() != null ? hints.dates() : shownOrder(table.size());
        if (order == null && firstDoubt != null) {
            if (ofFile == null || misfits[ofFile.ordinal()] != null) {
                throw unsettled(firstDoubt);
            }
            order = ofFile;
        }
        int chosen = order == null ? DAY_FIRST : order.ordinal();
        Cell misfit = misfits[chosen];
        if (order != null && misfit != null) {
            throw new Refusal(
                    misfit.line(),
                    Words.quote(misfit.text()) + " in " + heading.describe() + " is no date if read " + order.label()
                            + ", as the file's setting says. Correct the date or the setting.");
        }
        days = readings[chosen];
        Arrays.fill(readings, days);
        if (firstDoubt != null
                && hints.dates() == null
                && orderMatters
                && DayRuns.isHalfConverted(days, orderless, table.size())) {
            throw new Refusal(
                    firstDoubt.line(),
                    "The dates in " + heading.describe() + " are ambiguous: those up to the 12th of a month are"
                            + " written in one way and the others in another, as when a spreadsheet has swapped day and month. Use the original download.");
        }
        int stray = DayRuns.strayAmong(days, bareNumbers, table.size());
        if (stray >= 0) {
            findings.error(
                    table.lineAt(stray),
                    "The number in " + heading.describe() + " would be " + at(stray)
                            + ", far from the other dates. Write it as they are written.");
        }
        return firstDoubt == null ? null : order;
    }

    /** Whether some dates have a time of day, so that {@link #settleDays} may move them. */
    public boolean hasTimes() {
        return stamps != null;
    }

    /** Gives each row the date and time that it has in the zone of the setting, if there is one. Call it once. */
    public void localise(Table table) {
        if (stamps != null && hints.zone() != null) {
            stamps.moveTo(hints.zone(), days, table.size(), heading.isInUtc());
        }
    }

    /**
     * Gives some rows of one series their trading days, unless those are ambiguous.
     *
     * @param daysByRow {@link #days()} or a copy of it, which is changed
     */
    public Optional<BarDays.Ambiguity> settleDays(int[] daysByRow, IntStream rows, BarDays.Market market) {
        if (stamps == null) {
            return Optional.empty();
        }
        int[] dated = rows.filter(row -> daysByRow[row] != NONE).toArray();
        return new BarDays(stamps, hints, heading.isInUtc(), daysByRow, dated, market).settle();
    }

    private Refusal unsettled(Cell doubt) {
        Cell notDayFirst = misfits[DAY_FIRST];
        Cell notMonthFirst = misfits[MONTH_FIRST];
        if (notDayFirst != null && notMonthFirst != null) {
            return new Refusal(
                    Math.max(notDayFirst.line(), notMonthFirst.line()),
                    "The dates in " + heading.describe() + " are ambiguous: "
                            + Words.quote(notDayFirst.text()) + " on line " + notDayFirst.line()
                            + " cannot have the day first, and "
                            + Words.quote(notMonthFirst.text()) + " on line " + notMonthFirst.line()
                            + " cannot have the month first. Write all dates in one way, best as 2024-03-08.");
        }
        if (misfits[YEAR_FIRST] == null && (notDayFirst != null || notMonthFirst != null || !orderMatters)) {
            return new Refusal(
                    doubt.line(),
                    "The date " + Words.quote(doubt.text()) + " is ambiguous: no date in " + heading.describe()
                            + " tells the day from the year. " + hints.offer("dates: year-first")
                            + "  or {dates: day-first}");
        }
        return new Refusal(
                doubt.line(),
                "The date " + Words.quote(doubt.text()) + " is ambiguous: no date in " + heading.describe()
                        + " tells the day from the month. " + hints.offer("dates: month-first")
                        + "  or {dates: day-first}");
    }
}
