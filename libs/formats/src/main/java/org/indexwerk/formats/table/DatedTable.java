package org.indexwerk.formats.table;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.indexwerk.formats.text.Findings;

/** A table with a date on every row: prices, rates, share counts, levels or ticks. */
public final class DatedTable extends Table {
    private final Heading date;
    private final List<String> owners;
    private final NavigableMap<Integer, Heading> furtherDates = new TreeMap<>();

    private DatedTable(Sample sample, DatedHeader found, Header header, Hints hints, Findings findings) {
        super(sample, header, hints, findings);
        int column = found.dateColumn();
        this.date = column < header.headings().size()
                ? header.headings().get(column)
                : new Heading(column, "", List.of(), Heading.Content.DATES, "");
        this.owners = found.owners(header);
        for (Heading heading : header.headings()) {
            if (heading.index() > column && repeatsDate(heading)) {
                furtherDates.put(heading.index(), heading);
            }
        }
    }

    /** Opens the file's table. {@code isWanted} knows the ids that the book names. */
    public static DatedTable open(Source source, Hints hints, Findings findings, Predicate<String> isWanted) {
        Sample sample = sample(source, hints, findings);
        DatedHeader found = new DatedHeader(sample, hints, isWanted);
        return new DatedTable(sample, found, found.header(), hints, findings);
    }

    public Heading date() {
        return date;
    }

    /** Whether the column holds dates, rather than values. */
    public boolean isDates(Heading heading) {
        return heading.index() == date.index() || heading.content() == Heading.Content.DATES || repeatsDate(heading);
    }

    /** The dates of a column's values: in tables that stand side by side, the nearest to its left. */
    public Heading dateOf(Heading value) {
        Map.Entry<Integer, Heading> nearest = furtherDates.lowerEntry(value.index());
        return nearest == null ? date : nearest.getValue();
    }

    private boolean repeatsDate(Heading heading) {
        if (heading.content() != Heading.Content.DATES) {
            return !date.key().isEmpty() && heading.key().equals(date.key());
        }
        boolean besideMainDate = heading.index() == date.index() + 1;
        return !besideMainDate
                && (heading.key().isEmpty()
                        || date.key().isEmpty()
                        || heading.is(Field.DATE)
                        || heading.key().contains("date")
                        || heading.key().contains("datum"));
    }

    /** The instrument that a second row of the header gives the column, or an empty text. */
    public String ownerOf(Heading heading) {
        return owners.isEmpty() ? "" : owners.get(heading.index());
    }

    @Override
    boolean isData(Row row) {
        for (int i = 0; i < dateColumns.size(); i++) {
            if (dateColumns.get(i).holdsDate(row)) {
                return true;
            }
        }
        List<String> cells = row.texts();
        if (Sample.isBlank(cells)) {
            strays.blank();
        } else if (!header.isRepeatedBy(cells)) {
            strays.undated(row.line, cells, date, numberColumns);
        }
        return false;
    }

    @Override
    boolean isTyped() {
        return false;
    }
}
