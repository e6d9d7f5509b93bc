package org.indexwerk.formats.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds the header of a table that has a date on every row, below whatever titles and metadata the file has. */
final class DatedHeader {
    private static final Set<String> TICKER_LABELS = Words.setOf(
            "ticker tickers symbol symbols code ric security instrument seriesid sourcekey mnemonic identifier");
    private static final int MOST_NAMED_DATE_CELLS = 2000;

    private final List<Sample.Line> lines;
    private final Hints hints;
    private final Predicate<String> isWanted;
    private final DateText date = new DateText();
    private int column = -1;
    private int namedAt = -1;
    private int start;

    DatedHeader(Sample sample, Hints hints, Predicate<String> isWanted) {
        this.lines = new ArrayList<>(sample.lines);
        this.hints = hints;
        this.isWanted = isWanted;
        refuseDatesAcross();
        findDateColumn();
        findStart();
        shiftShortHeader(sample.isSpaced());
    }

    int dateColumn() {
        return column;
    }

    Header header() {
        return Header.of(lines, start, nameRow(), this::isDated);
    }

    private boolean isDated(Sample.Line line) {
        return line.dates.get(column) || (namedAt >= 0 && date.parse(line.cell(column)));
    }

    private void refuseDatesAcross() {
        List<Sample.Line> dated =
                lines.stream().filter(line -> !line.dates.isEmpty()).toList();
        if (dated.size() != 1 || dated.get(0).equals(lines.get(lines.size() - 1))) {
            return;
        }
        Sample.Line line = dated.get(0);
        int dates = line.dates.cardinality();
        boolean besideInstruments =
                dates == line.cells.size() - 1 && Field.INSTRUMENT.rankOf(Words.key(line.cell(0))) >= 0;
        if (besideInstruments || dates >= Math.max(3, line.cells.size() - 2)) {
            throw new Refusal(
                    line.number, "The dates run across the table. Transpose it, so that it has a row a date.");
        }
    }

    private void findDateColumn() {
        Map<Integer, Set<String>> datesByColumn = new TreeMap<>();
        for (Sample.Line line : lines) {
            for (int cell = line.dates.nextSetBit(0); cell >= 0; cell = line.dates.nextSetBit(cell + 1)) {
                datesByColumn.computeIfAbsent(cell, key -> new HashSet<>()).add(line.cell(cell));
            }
        }
        findNamedColumn(true);
        if (namedAt >= 0) {
            return;
        }
        String setting = hints.columns().get(Field.DATE);
        int most = 0;
        for (Map.Entry<Integer, Set<String>> dates : datesByColumn.entrySet()) {
            boolean allowed = setting == null || Heading.answersTo(setting, dates.getKey(), List.of());
            if (allowed && dates.getValue().size() > most) {
                most = dates.getValue().size();
                column = dates.getKey();
            }
        }
        if (most <= 1) {
            // A heading over cells that are no dates gives a better message than a stray date does.
            int unnamed = column;
            findNamedColumn(false);
            boolean shifted = namedAt >= 0
                    && unnamed == column + 1
                    && lines.get(lines.size() - 1).dates.get(unnamed);
            column = shifted ? unnamed : column;
            namedAt = shifted ? -1 : namedAt;
        }
        if (column < 0) {
            throw new Refusal(
                    lines.get(0).number,
                    setting != null
                            ? "No column answers to " + Words.quote(setting)
                                    + ", which the file's setting names for the date. Correct it."
                            : "No column of dates was found; the first row reads " + Words.quote(lines.get(0).cells)
                                    + ". A table needs a row a date, and a column named 'date' with dates such as 2024-03-08.");
        }
    }

    private void findNamedColumn(boolean mustHoldDates) {
        int best = Integer.MAX_VALUE;
        int tried = 0;
        for (int at = 0; at < lines.size(); at++) {
            Sample.Line line = lines.get(at);
            for (int cell = 0; line.dates.isEmpty() && cell < line.cells.size(); cell++) {
                int rank = dateRank(line, cell);
                if (rank >= 0
                        && rank < best
                        && tried++ < MOST_NAMED_DATE_CELLS
                        && (!mustHoldDates || headsDates(at, cell))) {
                    best = rank;
                    column = cell;
                    namedAt = at;
                }
            }
        }
    }

    private int dateRank(Sample.Line line, int cell) {
        String text = line.cell(cell);
        String setting = hints.columns().get(Field.DATE);
        if (text.isEmpty() || Words.isDigit(text.charAt(0))) {
            return -1;
        }
        if (setting != null) {
            return Heading.answersTo(setting, cell, List.of(text)) ? 0 : -1;
        }
        return new Heading(cell, text, List.of(), Heading.Content.NOTHING, "").rank(Field.DATE);
    }

    /** Whether dates follow below the cell, and no table of them stands above it. */
    private boolean headsDates(int at, int cell) {
        int above = 0;
        for (Sample.Line line : lines.subList(0, at)) {
            above += line.dates.get(cell) && line.cells.size() > 1 ? 1 : 0;
        }
        if (above > 2) {
            return false;
        }
        for (Sample.Line line : lines.subList(at + 1, lines.size())) {
            // A ticker such as DAY or TAG may stand over prices that look like serial dates.
            boolean hasOtherDate =
                    !line.dates.isEmpty() && dateRank(lines.get(at), cell) > Field.DATE.rankOf("time") * 2 + 1;
            if (line.dates.get(cell) || (!hasOtherDate && date.parse(line.cell(cell)))) {
                return true;
            }
        }
        return false;
    }

    private void findStart() {
        start = namedAt + 1;
        while (start < lines.size()
                && !isDated(lines.get(start))
                && !Strays.isBrokenDate(lines.get(start).cell(column))) {
            start++;
        }
        for (int at = namedAt + 1; namedAt >= 0 && at < start; at++) {
            namedAt =
                    dateRank(lines.get(at), column) >= 0 && lines.get(at).dates.isEmpty() ? at : namedAt;
        }
        // A first row whose date is missing or wrong must be reported, not passed over as metadata.
        NumberText number = new NumberText();
        for (int at = start - 1; namedAt >= 0 && at > namedAt; at--) {
            Sample.Line line = lines.get(at);
            boolean metadata =
                    isTickerRow(line) || line.cell(column).endsWith(":") || Strays.isRemark(line.cell(column));
            if (!metadata && line.cells.size() > 1 && line.cells.stream().anyMatch(number::parse)) {
                start = at;
            }
        }
    }

    /** R and pandas write no heading over their row names, so the header is one cell short. */
    private void shiftShortHeader(boolean spaced) {
        if (start == 0 || start == lines.size()) {
            return;
        }
        int width = lines.get(start).count;
        int at = start > 1 && lines.get(start - 1).cells.size() == 1 && namedAt == start - 1 ? start - 2 : start - 1;
        Sample.Line line = lines.get(at);
        boolean fits = column > 0 ? dateRank(line, column - 1) >= 0 : spaced || Field.isKnown(line.cell(0));
        if (fits && at != namedAt && line.count == width - 1 && !line.cell(0).isEmpty()) {
            List<String> cells = new ArrayList<>(line.cells);
            cells.add(0, "");
            lines.set(at, new Sample.Line(line.number, cells, width, new int[0]));
        }
    }

    private Sample.@Nullable Line nameRow() {
        Sample.Line named = namedAt < 0 ? null : lines.get(namedAt);
        if (named != null && coverage(named) > 0 && (hasClose(named) || !repeatsLabels(named))) {
            return named;
        }
        Sample.Line best = null;
        int bestScore = 0;
        for (Sample.Line line : lines.subList(0, start)) {
            int rank = hasClose(line)
                    ? 4
                    : namesWanted(line)
                            ? 3
                            : isTickerRow(line) ? 2 : line.cell(column).isEmpty() ? 1 : 0;
            int score = coverage(line) == 0 ? 0 : hasClose(line) ? Integer.MAX_VALUE : 5 * coverage(line) + rank;
            // Of rows with an empty corner the top one holds the codes; of others, the one nearest to the data.
            if (score > bestScore || (score == bestScore && score > 0 && rank != 1)) {
                best = line;
                bestScore = score;
            }
        }
        return best != null ? best : named;
    }

    private int coverage(Sample.Line line) {
        int labels = 0;
        for (int cell = 0; cell < line.cells.size(); cell++) {
            labels += cell != column && !line.cell(cell).isEmpty() && !line.dates.get(cell) ? 1 : 0;
        }
        return labels;
    }

    private boolean repeatsLabels(Sample.Line line) {
        return new HashSet<>(line.cells).size() < line.cells.size()
                && lines.subList(0, start).stream().anyMatch(DatedHeader::hasClose);
    }

    private static boolean hasClose(Sample.Line line) {
        for (String cell : line.cells.subList(Math.min(1, line.cells.size()), line.cells.size())) {
            String key = Words.key(cell);
            if (Field.namesCloseBeyondDoubt(key) || Field.ADJUSTED_CLOSE.rankOf(key) >= 0) {
                return true;
            }
        }
        return false;
    }

    private boolean namesWanted(Sample.Line line) {
        return line.cells.stream().anyMatch(isWanted);
    }

    private boolean isTickerRow(Sample.Line line) {
        return TICKER_LABELS.contains(Words.key(line.cell(column)));
    }

    /**
     * By column, the instrument that another row of the header gives it; empty if none does. A label over merged
     * cells stands in the first of them only.
     */
    List<String> owners(Header header) {
        List<String> best = List.of();
        int bestScore = 0;
        for (Sample.Line line : header.above()) {
            List<String> owners = new ArrayList<>();
            String owner = "";
            for (int cell = 0; cell < header.headings().size(); cell++) {
                boolean caption = cell == column && (isTickerRow(line) || dateRank(line, cell) >= 0);
                owner = line.cell(cell).isEmpty() || caption ? owner : line.cell(cell);
                owners.add(owner);
            }
            Set<String> distinct = new HashSet<>();
            for (Heading heading : header.headings()) {
                if (heading.is(Field.CLOSE) || heading.is(Field.ADJUSTED_CLOSE)) {
                    distinct.add(owners.get(heading.index()));
                }
            }
            distinct.removeIf(
                    label -> label.isEmpty() || (Field.isKnown(label) && !isTickerRow(line) && !isWanted.test(label)));
            int score = 4 * distinct.size()
                    + (isTickerRow(line) ? 1 : 0)
                    + (distinct.stream().anyMatch(isWanted) ? 2 : 0);
            if (!line.equals(header.named())
                    && (distinct.size() > 1 || (distinct.size() == 1 && isTickerRow(line)))
                    && score >= bestScore) {
                best = owners;
                bestScore = score;
            }
        }
        return best;
    }
}
