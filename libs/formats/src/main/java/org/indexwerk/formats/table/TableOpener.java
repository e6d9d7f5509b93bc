package org.indexwerk.formats.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.indexwerk.formats.text.Encodings;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds the table in a file by its content, whatever the file is called: packing, sheet, encoding and delimiter. */
final class TableOpener {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int MOST_LAYERS = 3;
    private static final String SAVE = " Save or download the table as CSV or xlsx.";

    @FunctionalInterface
    interface Bytes {
        InputStream open() throws IOException;
    }

    private final Hints hints;
    private final Findings findings;
    private final List<String> layers = new ArrayList<>();

    TableOpener(Hints hints, Findings findings) {
        this.hints = hints;
        this.findings = findings;
    }

    Sample open(Source source) throws IOException {
        long size = source.size();
        if (size > Limits.FILE_BYTES) {
            throw new Refusal(
                    0, "The file is larger than the limit of " + Limits.text(Limits.FILE_BYTES) + ". Split it.");
        }
        Sample sample = unpack(source::open, size);
        if (sample.isWrapped()) {
            sample = text(unwrapped(sample.opener), 0);
        }
        if (sample.refusal != null && sample.score() < 100) {
            throw sample.refusal;
        }
        return sample;
    }

    private Sample unpack(Bytes bytes, long size) throws IOException {
        byte[] head = head(bytes);
        boolean gzip = startsWith(head, 0x1F, 0x8B);
        boolean zip = startsWith(head, 'P', 'K', 3, 4);
        if (ParquetFiles.isParquet(head)) {
            Source csv = ParquetFiles.decode(whole(bytes, size));
            format("Parquet");
            return best(csv::open, csv.size(), List.of(Delimiter.COMMA));
        }
        if (!gzip && !zip) {
            return decode(bytes, size, head);
        }
        if (layers.size() == MOST_LAYERS) {
            throw new Refusal(
                    0, "The file is packed more often than the limit of " + MOST_LAYERS + " times. Unpack it.");
        }
        if (gzip) {
            layers.add("gzip");
            return unpack(() -> gunzip(bytes.open()), 0);
        }
        ZipArchive archive = new ZipArchive(whole(bytes, size));
        if (archive.names().contains(Workbook.MAIN_PART)) {
            format("xlsx");
            return sheet(new Workbook(archive));
        }
        List<String> names = archive.names().stream()
                .filter(name -> !name.endsWith("/") && !name.startsWith("__MACOSX") && !name.endsWith(".DS_Store"))
                .toList();
        if (names.contains("mimetype") || names.contains("[Content_Types].xml")) {
            throw new Refusal(0, "This kind of office document cannot be read." + SAVE);
        }
        if (names.size() != 1) {
            throw new Refusal(
                    0, "The zip file holds " + names.size() + " files, not one. Unpack those that the book needs.");
        }
        layers.add("zip");
        return unpack(() -> archive.open(names.get(0)), 0);
    }

    private static InputStream gunzip(InputStream packed) throws IOException {
        try {
            return Streams.withinUnpackedLimit(new GZIPInputStream(packed, HEAD_BYTES));
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }

    private Sample decode(Bytes bytes, long size, byte[] head) throws IOException {
        Charset charset = Encodings.wide(head).orElse(hints.encoding());
        format("text");
        findings.detected("encoding", charset == null ? "UTF-8" : charset.name());
        return charset == null ? text(bytes, size, head) : text(() -> Streams.asUtf8(bytes.open(), charset), 0);
    }

    private Sample text(Bytes bytes, long size) throws IOException {
        return text(bytes, size, head(bytes));
    }

    private Sample text(Bytes bytes, long size, byte[] head) throws IOException {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        refuseOtherFormats(head, start);
        Character stated = hints.delimiter() != null ? hints.delimiter() : declaredDelimiter(start);
        List<Delimiter> candidates = new ArrayList<>();
        if (stated != null) {
            candidates.addAll(stated == ' ' ? Delimiter.SPACES : List.of(Delimiter.of(stated)));
        }
        for (Delimiter delimiter : Delimiter.CHARACTERS) {
            if (stated == null && start.indexOf(delimiter.character()) >= 0) {
                candidates.add(delimiter);
            }
        }
        Sample best = best(bytes, size, candidates.isEmpty() ? List.of(Delimiter.COMMA) : candidates);
        if (stated == null ? !best.isRegular() : stated == ' ') {
            best = orSpaced(best, bytes, size, start);
        }
        findings.detected("delimiter", Objects.requireNonNull(best.delimiter).label());
        return best;
    }

    /** The text as a table with spaces between its cells, if that reads it better than {@code other} does. */
    private static Sample orSpaced(Sample other, Bytes bytes, long size, String start) throws IOException {
        if (start.contains("  ")) {
            Sample gapped = best(bytes, size, List.of(Delimiter.GAPS));
            if (gapped.isRegular() && (other.isSpaced() || gapped.score() >= other.score())) {
                return gapped;
            }
        }
        if (other.isSpaced() || other.score() >= 100 || !start.contains(" ") || other.isWrapped()) {
            return other;
        }
        Sample spaced = best(bytes, size, Delimiter.SPACES);
        // Spaces part the words of any title, so they must be clearly better.
        return spaced.score() > (other.score() < 4 ? 3 : 99) ? spaced : other;
    }

    private static Sample best(Bytes bytes, long size, List<Delimiter> candidates) throws IOException {
        Sample best = null;
        for (Delimiter delimiter : candidates) {
            Sample sample = new Sample(() -> new TextRows(bytes.open(), size, delimiter), delimiter);
            if (best == null || sample.score() > best.score() || (best.score() == 0 && sample.isWrapped())) {
                best = sample;
            }
        }
        return Objects.requireNonNull(best);
    }

    /** The character after {@code sep=} on the first line, which Excel reads and writes. */
    private static @Nullable Character declaredDelimiter(String start) {
        int at = start.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0;
        at += start.startsWith("\"", at) ? 1 : 0;
        if (!start.regionMatches(true, at, "sep=", 0, 4) || at + 4 >= start.length()) {
            return null;
        }
        char declared = start.startsWith("\\t", at + 4) ? '\t' : start.charAt(at + 4);
        return declared == '\t' || (declared >= ' ' && declared < 127 && declared != '"') ? declared : null;
    }

    private static void refuseOtherFormats(byte[] head, String start) {
        String opening = start.substring(0, Math.min(200, start.length()))
                .replace("\u00EF\u00BB\u00BF", "")
                .strip()
                .toLowerCase(Locale.ROOT);
        String found = null;
        if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            found = "an old xls workbook, or one with a password";
        } else if (opening.startsWith("%pdf")) {
            found = "a PDF";
        } else if (opening.startsWith("<!doctype")
                || opening.startsWith("<html")
                || opening.startsWith("<table")
                || opening.startsWith("<?xml")) {
            found = "a web page or XML, as a failed download often is";
        } else if (opening.startsWith("{")
                || opening.replaceAll("\\s", "").startsWith("[{")
                || opening.startsWith("[[")) {
            found = "JSON";
        } else if (opening.startsWith("version https://git-lfs")) {
            throw new Refusal(0, "The file is only a Git LFS pointer. Fetch its content with 'git lfs pull'.");
        } else if (start.strip().trim().indexOf(0) >= 0) {
            found = "binary data";
        }
        if (found != null) {
            throw new Refusal(0, "The file is " + found + ", which cannot be read." + SAVE);
        }
    }

    private Sample sheet(Workbook workbook) throws IOException {
        Map<String, Sample> tables = new LinkedHashMap<>();
        int bestScore = -1;
        for (String name : workbook.sheets()) {
            if (hints.sheet() == null || name.strip().equalsIgnoreCase(hints.sheet())) {
                Sample sample = new Sample(() -> workbook.open(name), null);
                // Sheets of dated rows rank alike, then those with a header, then any that hold something.
                int score = sample.score() >= 300
                        ? 4
                        : sample.score() >= 100 ? 3 : sample.score() >= 4 ? 2 : sample.lines.isEmpty() ? 0 : 1;
                if (score > bestScore) {
                    tables.clear();
                    bestScore = score;
                }
                if (score == bestScore && (score > 1 || tables.isEmpty())) {
                    tables.put(name, sample);
                }
                Heap.reserve(Limits.MEBIBYTE);
            }
        }
        if (tables.isEmpty()) {
            throw new Refusal(
                    0,
                    hints.sheet() == null
                            ? "The workbook has no visible sheet. Show the one with the table."
                            : "The workbook has no visible sheet " + Words.quote(hints.sheet()) + ". Name one of "
                                    + Words.quote(workbook.sheets()) + ".");
        }
        Map.Entry<String, Sample> first = tables.entrySet().iterator().next();
        if (tables.size() > 1) {
            throw new Refusal(
                    0,
                    "The workbook is ambiguous: the sheets " + Words.quote(tables.keySet()) + " each hold a table. "
                            + hints.offer("sheet: " + Hints.quoted(first.getKey())));
        }
        findings.detected("sheet", first.getKey());
        return first.getValue();
    }

    /** The first cells of the rows as a text of their own, line for line. */
    private static Bytes unwrapped(Rows.Opener opener) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (Rows rows = opener.open()) {
            Row row = new Row();
            int line = 1;
            while (rows.next(row)) {
                if (row.width() > 1 || text.size() + (row.line - line) > Limits.ARCHIVE_BYTES / 2) {
                    throw new Refusal(
                            row.line,
                            "Whole lines of a table stand in single cells. Split them into columns, and save the file again.");
                }
                text.writeBytes(("\n".repeat(row.line - line) + row.text(0)).getBytes(StandardCharsets.UTF_8));
                line = row.line;
            }
        }
        return Source.of(text.toByteArray())::open;
    }

    private void format(String inner) {
        findings.detected("format", layers.isEmpty() ? inner : inner + " in " + String.join(" and ", layers));
    }

    private static boolean startsWith(byte[] bytes, int... signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != signature[i]) {
                return false;
            }
        }
        return true;
    }

    private static byte[] head(Bytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    static byte[] whole(Bytes bytes, long size) throws IOException {
        if (size <= Limits.ARCHIVE_BYTES) {
            Heap.reserve(2 * size);
            try (InputStream in = bytes.open()) {
                byte[] content = in.readNBytes(Limits.ARCHIVE_BYTES + 1);
                if (content.length <= Limits.ARCHIVE_BYTES) {
                    return content;
                }
            }
        }
        throw new Refusal(
                0,
                "The file is larger than the limit of " + Limits.text(Limits.ARCHIVE_BYTES)
                        + " for a workbook, Parquet or zip file. Save the table as CSV.");
    }
}
