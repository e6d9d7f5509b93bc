package org.indexwerk.formats.table;

import java.util.List;
import java.util.Set;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Words;

/**
 * Judges the rows of a table that are no data. A note below the data is passed over. A row that may be data with a
 * fault is reported, since skipping it would lose a value without a word.
 */
final class Strays {
    private static final Set<String> SUMMARIES =
            Words.setOf("total totals sum summe gesamt average avg mean median mittelwert"
                    + " durchschnitt min max minimum maximum high low highest lowest hoch tief count anzahl source quelle copyright note notes"
                    + " hinweis anmerkung stand disclaimer rows records zeilen datensatze");

    private final Findings findings;
    private final NumberText number = new NumberText();
    private boolean afterBlank;
    private int firstLine;
    private String firstText = "";
    private int suspectLine;
    private String suspicion = "";

    Strays(Findings findings) {
        this.findings = findings;
    }

    /** Whether the text was meant as a date: digits in groups, with a few letters at most. */
    static boolean isBrokenDate(String text) {
        int digits = 0;
        int letters = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += Words.isDigit(text.charAt(i)) ? 1 : 0;
            letters += Character.isLetter(text.charAt(i)) ? 1 : 0;
        }
        return digits >= 5
                && digits <= 14
                && letters <= 3
                && Words.isDigit(text.charAt(0))
                && !text.contains(" - ")
                && !text.contains(" to ")
                && !text.contains(" bis ");
    }

    /** Whether the text reads like a comment or the caption of a sum. */
    static boolean isRemark(String text) {
        if (text.isEmpty()) {
            return false;
        }
        String[] words = text.split(" ", 5);
        return "#*©".indexOf(text.charAt(0)) >= 0
                || text.startsWith("//")
                || text.endsWith(":")
                || text.contains(": ")
                || words.length >= 4
                || isSummary(words[0]);
    }

    /** Whether the text is an id and more cells with a date among them, parted in another way than the table's. */
    static boolean isRowInOneCell(String text) {
        List<String> words = List.of(text.split("[\\s;,|]+", 12));
        DateText date = new DateText();
        String first = words.get(0);
        return words.size() >= 3
                && (date.parse(first) || (first.matches("[A-Z0-9][A-Z0-9.-]*") && !isSummary(first)))
                && words.stream().limit(3).anyMatch(word -> date.parse(word) && !date.isBareNumber());
    }

    static boolean isSummary(String word) {
        return SUMMARIES.contains(Words.key(word));
    }

    void blank() {
        afterBlank = true;
    }

    boolean isAfterBlank() {
        return afterBlank;
    }

    /** A row of a dated table that has no date. */
    void undated(int line, List<String> cells, Heading date, List<? extends Column> numbers) {
        String label = date.index() < cells.size() ? cells.get(date.index()) : "";
        boolean hasNumber = false;
        boolean hasText = false;
        for (Column column : numbers) {
            String cell = column.index < cells.size() ? cells.get(column.index) : "";
            hasNumber |= number.parse(cell) || Fractions.isOne(cell);
            hasText |= !NumberText.isNoValue(cell);
        }
        String fault = label.isEmpty()
                ? "The row has values but no date. Add it, or remove the row."
                : DateColumn.noDate(label, date);
        boolean remark = isRemark(label) || (date.index() > 0 && cells.get(0).contains(" ") && isRemark(cells.get(0)));
        boolean annotatedDate = hasNumber && new DateText().parse(label.split("[ :*]", 2)[0]);
        if ((isBrokenDate(label) && (hasText || !afterBlank))
                || annotatedDate
                || (hasNumber && !remark && (!afterBlank || Words.hasDigit(label)))) {
            findings.error(line, fault);
            return;
        }
        if (hasText && !remark && suspectLine == 0) {
            suspectLine = line;
            suspicion = hasNumber
                    ? fault
                    : "Another table seems to start here, under other headings. Give it a file of its own.";
        }
        if (hasText || !NumberText.isNoValue(label)) {
            pass(line, cells);
        }
    }

    /** A row that is a note unless more data follows. */
    void pass(int line, List<String> cells) {
        if (firstLine == 0) {
            firstLine = line;
            firstText = String.join(" ", cells).strip();
        }
    }

    /** A row of data, so that what was passed over stood inside the table. */
    void data() {
        afterBlank = false;
        if (firstLine == 0) {
            return;
        }
        if (suspectLine > 0) {
            findings.error(suspectLine, suspicion);
        } else if (!firstText.startsWith("#")) {
            findings.note(
                    firstLine, Words.quote(firstText) + " stands among the data, and was passed over as a remark.");
        }
        firstLine = 0;
        suspectLine = 0;
    }

    void end() {
        if (firstLine > 0) {
            findings.detected("notes", "from line " + firstLine + ", passed over");
        }
        if (suspectLine > 0 && !suspicion.startsWith("Another")) {
            findings.note(
                    suspectLine,
                    "This row below the data has a number but no date, and was passed over. Give it a date if it is data.");
        }
    }
}
