package org.indexwerk.formats.table;

import org.indexwerk.formats.text.Findings;

/**
 * Judges the rows with fewer cells than the header. Some programs leave out the empty cells at the end of every row.
 * Anywhere else such a row has lost a cell, which shifts the others, or has been cut off in the middle of a number.
 */
final class ShortRows {
    private int count;
    private int expected;
    private int firstLine;
    private int firstCells;
    private int lastLine;
    private int lastCells;
    private int cellsBefore;
    private boolean endsShort;
    private boolean hasWholeRows;
    private boolean writesEmptyEnds;

    void whole(Row row) {
        hasWholeRows = true;
        writesEmptyEnds |= row.isEmpty(row.count - 1);
        cellsBefore = row.count;
        endsShort = false;
    }

    void tooShort(Row row, int headings) {
        if (count++ == 0) {
            firstLine = row.line;
            firstCells = row.count;
        }
        expected = headings;
        lastLine = row.line;
        lastCells = row.count;
        endsShort = row.count < cellsBefore;
        cellsBefore = row.count;
    }

    void report(Findings findings) {
        if ((count == 1 && hasWholeRows) || (count > 1 && writesEmptyEnds)) {
            refuse(findings, firstLine, firstCells);
        } else if (endsShort) {
            refuse(findings, lastLine, lastCells);
        } else if (count > 0) {
            findings.detected("short rows", count + ", whose last cells are read as empty");
        }
    }

    private void refuse(Findings findings, int line, int cells) {
        findings.error(
                line,
                "The row has only " + cells + " of " + expected + " cells, so it may be shifted or cut short."
                        + " Download the file again, or write N/A for each value that is missing.");
    }
}
