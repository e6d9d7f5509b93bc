package org.indexwerk.formats.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/**
 * An xlsx file: its sheets, and what their cells refer to. It is read with the JDK's XML parser, because the limits must
 * hold while it is parsed. fastexcel-reader has none: one cell that refers to the two billionth text exhausts the heap.
 */
final class Workbook {
    static final String MAIN_PART = "xl/workbook.xml";
    private static final int MOST_STYLES = 100_000;
    private static final int MOST_SHEETS = 1000;
    private static final long MILLIS_A_DAY = 86_400_000;

    private enum Style {
        NUMBER,
        DATE,
        PERCENT
    }

    private final ZipArchive archive;
    private final Map<String, String> partsBySheet = new LinkedHashMap<>();
    private final List<String> sharedTexts = new ArrayList<>();
    private final List<Style> styles = new ArrayList<>();
    private LocalDate dayZero = LocalDate.of(1899, 12, 30);

    Workbook(ZipArchive archive) throws IOException {
        this.archive = archive;
        readSheets(readRelations());
        if (archive.names().contains("xl/sharedStrings.xml")) {
            readSharedTexts();
        }
        if (archive.names().contains("xl/styles.xml")) {
            readStyles();
        }
    }

    /** The names of the sheets that are not hidden. */
    Set<String> sheets() {
        return partsBySheet.keySet();
    }

    Rows open(String sheet) throws IOException {
        return new SheetRows(this, new XmlPart(archive.open(Objects.requireNonNull(partsBySheet.get(sheet)))));
    }

    String sharedText(int index) throws IOException {
        if (index < 0 || index >= sharedTexts.size()) {
            throw new IOException("a cell refers to a text that the workbook lacks");
        }
        return sharedTexts.get(index);
    }

    /** A number cell as its format shows it, with all its digits: a date in ISO form, a fraction with a percent sign. */
    String shown(String number, int styleIndex) {
        Style style = styleIndex >= 0 && styleIndex < styles.size() ? styles.get(styleIndex) : Style.NUMBER;
        if (style == Style.NUMBER) {
            return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
        }
        try {
            double value = Double.parseDouble(number);
            if (style == Style.PERCENT) {
                return new BigDecimal(value, new MathContext(15))
                                .movePointRight(2)
                                .stripTrailingZeros()
                                .toPlainString() + "%";
            }
            if (!(value >= 0 && value < 3e6)) {
                return number;
            }
            long millis = Math.round(value * MILLIS_A_DAY);
            LocalDateTime time = dayZero.atStartOfDay().plus(Duration.ofMillis(millis));
            return (value < 1 ? time.toLocalTime() : millis % MILLIS_A_DAY == 0 ? time.toLocalDate() : time).toString();
        } catch (NumberFormatException e) {
            return number;
        }
    }

    static int whole(String text) {
        try {
            return text.isEmpty() ? -1 : Integer.parseInt(text.strip());
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    private Map<String, String> readRelations() throws IOException {
        Map<String, String> partsById = new HashMap<>();
        try (XmlPart xml = new XmlPart(archive.open("xl/_rels/workbook.xml.rels"))) {
            while (xml.nextWithin(0)) {
                String target = xml.attribute("Target");
                if (xml.attribute("Type").endsWith("/worksheet")) {
                    partsById.put(xml.attribute("Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
                    requireAtMost(partsById.size(), MOST_SHEETS, "sheets");
                }
            }
        }
        return partsById;
    }

    private void readSheets(Map<String, String> partsById) throws IOException {
        try (XmlPart xml = new XmlPart(archive.open(MAIN_PART))) {
            while (xml.nextWithin(0)) {
                if (xml.is("workbookPr") && Set.of("1", "true").contains(xml.attribute("date1904"))) {
                    dayZero = LocalDate.of(1904, 1, 1);
                }
                if (xml.is("sheet") && !Words.key(xml.attribute("state")).endsWith("hidden")) {
                    String part = partsById.remove(xml.attribute("id"));
                    if (part != null && !partsBySheet.containsValue(part)) {
                        partsBySheet.put(xml.attribute("name"), part);
                    }
                }
            }
        }
    }

    private void readSharedTexts() throws IOException {
        long unreservedBytes = 0;
        try (XmlPart xml = new XmlPart(archive.open("xl/sharedStrings.xml"))) {
            while (xml.nextWithin(0)) {
                if (xml.is("si")) {
                    String text = xml.text();
                    sharedTexts.add(text);
                    unreservedBytes += 64 + 2L * text.length();
                }
                if (unreservedBytes > Limits.MEBIBYTE) {
                    Heap.reserve(unreservedBytes + 8L * sharedTexts.size());
                    unreservedBytes = 0;
                }
            }
        }
    }

    private void readStyles() throws IOException {
        Map<Integer, Style> custom = new HashMap<>();
        try (XmlPart xml = new XmlPart(archive.open("xl/styles.xml"))) {
            boolean inCellFormats = false;
            while (xml.nextWithin(0)) {
                int format = whole(xml.attribute("numFmtId"));
                if (xml.depth() == 2) {
                    inCellFormats = xml.is("cellXfs");
                } else if (xml.is("numFmt") && xml.depth() == 3) {
                    custom.put(format, styleOf(xml.attribute("formatCode")));
                } else if (inCellFormats && xml.is("xf")) {
                    styles.add(custom.getOrDefault(format, builtInStyle(format)));
                }
                requireAtMost(custom.size() + styles.size(), MOST_STYLES, "cell formats");
            }
        }
    }

    /** The formats that ECMA-376, part 1, section 18.8.30 implies. */
    private static Style builtInStyle(int format) {
        if (format == 9 || format == 10) {
            return Style.PERCENT;
        }
        boolean date = (format >= 14 && format <= 22)
                || (format >= 27 && format <= 36)
                || (format >= 45 && format <= 47)
                || (format >= 50 && format <= 58);
        return date ? Style.DATE : Style.NUMBER;
    }

    private static Style styleOf(String formatCode) {
        String code = formatCode
                .substring(0, Math.min(255, formatCode.length()))
                .replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "")
                .toLowerCase(Locale.ROOT);
        if (code.contains("%")) {
            return Style.PERCENT;
        }
        boolean digits = code.contains("#") || code.replace("ss.0", "ss").startsWith("0");
        return !digits && (code.contains("d") || code.contains("yy") || code.contains("mm"))
                ? Style.DATE
                : Style.NUMBER;
    }

    private static void requireAtMost(int count, int limit, String what) {
        if (count > limit) {
            throw new Refusal(
                    0, "The workbook has more " + what + " than the limit of " + limit + ". Save the table as CSV.");
        }
    }
}
