package org.indexwerk.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.text.Limits.MEBIBYTE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.Facts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Past each limit a file is refused with a message, by a JVM with a heap of 256 MB. */
class LimitsTest {
    private static final String HEADER = "date,close\n";
    private static final String ROW = "2024-03-13,1\n";

    @TempDir
    private Path folder;

    private final Map<String, String> expected = new LinkedHashMap<>();

    /** Prints the problems of the folder that it is given. */
    static final class Reader {
        private Reader() {}

        public static void main(String[] arguments) {
            try {
                BookReader.readPart(
                        Path.of(arguments[0]), Facts.builder(Calendars.NONE).build(), List.of());
            } catch (BookException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void texts() throws Exception {
        sized(put("prices/large.csv", HEADER, "larger than the limit of 512 MiB"), 513L * MEBIBYTE);
        put("prices/row.csv", HEADER + ROW + "9".repeat(MEBIBYTE) + ROW, "longer than the limit of 1 MiB");
        put("prices/quote.csv", HEADER + "\"" + ROW.repeat(100_000), "quotation mark that never closes");
        put("prices/columns.csv", "date" + ",A".repeat(20_000) + "\n" + ROW, "more columns than the limit of 20000");
        put("prices/top.csv", "\n".repeat(20_002) + HEADER + ROW, "more empty rows than the limit of 20000");
        put("prices/empty.csv", HEADER + ROW + "\n".repeat(1_100_010), "limit of 1100000");
        put("prices/faults.csv", HEADER + "2024-03-13,1x\n".repeat(30_001), "stopped here, after 10000 problems");
        put("instruments.csv", "id\n" + "A".repeat(101), "longer than the limit of 100 characters");
        Files.createDirectories(folder.resolve("rates" + "/a".repeat(8)));
        expected.put("rates/a", "deeper than the limit of 8");

        assertRefused();
    }

    @Test
    void yaml() throws Exception {
        put("indices/large.yaml", "#".repeat(MEBIBYTE + 1), "larger than the limit of 1 MiB");
        put("indices/deep.yaml", "id: " + "[".repeat(100_000), "deeper than the limit of 20");
        StringBuilder laughs = new StringBuilder("a0: &a0 x\n");
        for (int level = 1; level < 12; level++) {
            laughs.append("a%d: &a%d [%s]\n".formatted(level, level, ("*a" + (level - 1) + ",").repeat(9)));
        }
        put("indices/aliases.yaml", laughs.toString(), "more aliases than the limit of 50");

        assertRefused();
    }

    @Test
    void variantsAndTheTextsOfFields() throws Exception {
        put(
                "indices/family.yaml",
                "id: X\ncurrency: EUR\nstart: {date: 2024-03-13, level: 100}\nbasket: {weights: {A: 100%}}\nvariants:\n"
                        + numbered("  - {id: V%d}\n", 501),
                "more variants than the limit of 500");
        put(
                "data/rating.csv",
                "date,instrument,text\n" + numbered("2024-03-13,A,grade %d\n", 200_001),
                "more different texts than the limit of 200000");

        assertRefused();
    }

    private static String numbered(String line, int times) {
        return IntStream.range(0, times).mapToObj(line::formatted).collect(Collectors.joining());
    }

    @Test
    void packedFiles() throws Exception {
        String padded = "2024-03-13,1," + "x".repeat(MEBIBYTE / 2) + "\n";
        put(
                "prices/bomb.csv.gz",
                repeated("date,close,note\n", padded, 1025),
                "Unpacked, the file is larger than the limit of 512 MiB");
        put(
                "prices/rows.csv.gz",
                repeated(
                        "date" + ",A1,A2,A3,A4".repeat(50) + "\n",
                        ("2024-03-13" + ",1".repeat(200) + "\n").repeat(1000),
                        500),
                "too large for the memory limit");
        put("prices/layers.csv.gz", gzip(gzip(gzip(gzip((HEADER + ROW).getBytes(UTF_8))))), "limit of 3 times");
        sized(put("prices/large.xlsx", "PK\3\4", "larger than the limit of 64 MiB"), 65L * MEBIBYTE);
        put("prices/entries.zip", "PK\3\4" + "PK\1\2".repeat(1_000_000), "too large for the memory limit");
        put("prices/bomb.zip", claiming(zip(Map.of("A.csv", HEADER + ROW)), 513 * MEBIBYTE), "Unpacked");

        assertRefused();
    }

    @Test
    void workbooks() throws Exception {
        put(
                "prices/cell.xlsx",
                workbook("<row><c><v>" + "9".repeat(MEBIBYTE + 1) + "</v></c></row>", "", 1),
                "longer than the limit of 1 MiB");
        put(
                "prices/columns.xlsx",
                workbook("<row><c r='ZZZZ1'><v>1</v></c></row>", "", 1),
                "more columns than the limit");
        put("prices/deep.xlsx", workbook("<a>".repeat(100_000), "", 1), "XML is broken");
        put("prices/entities.xlsx", workbook("<a/>", "<!DOCTYPE a [<!ENTITY b 'c'>]>", 1), "XML is broken");
        put(
                "prices/text.xlsx",
                workbook("<row><c t='s'><v>2000000000</v></c></row>", "", 1),
                "a text that the workbook lacks");
        put("prices/sheets.xlsx", workbook("<a/>", "", 1001), "more sheets than the limit of 1000");
        put(
                "prices/styles.xlsx",
                workbook("<a/>", "<s><cellXfs>" + "<xf/>".repeat(100_001) + "</cellXfs></s>", 1),
                "more cell formats than the limit of 100000");

        assertRefused();
    }

    @Test
    void files() throws Exception {
        Path first = put("prices/.0", "", "");
        expected.clear();
        for (int file = 1; file <= 100_000; file++) {
            // A link is cheaper to make than a file, and a file system allows only so many to one.
            Path next = first.resolveSibling("." + file);
            if (file % 1000 == 0) {
                first = Files.createFile(next);
            } else {
                Files.createLink(next, first);
            }
        }
        expected.put(folder.toString(), "more files than the limit of 100000");

        assertRefused();
    }

    private void assertRefused() throws IOException, InterruptedException {
        Path output = folder.resolve(".output");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Reader.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(java.waitFor(120, TimeUnit.SECONDS))
                    .as("the reader ended")
                    .isTrue();
        } finally {
            java.destroyForcibly();
        }
        List<String> lines = Files.readAllLines(output);
        assertThat(java.exitValue()).as("%s", lines).isZero();
        expected.forEach((path, cause) -> assertThat(lines)
                .as("%s: %s", path, cause)
                .anyMatch(line -> line.startsWith(path) && line.contains(cause)));
    }

    private Path put(String path, String text, String cause) throws IOException {
        return put(path, text.getBytes(UTF_8), cause);
    }

    private Path put(String path, byte[] content, String cause) throws IOException {
        expected.put(path, cause);
        Files.createDirectories(folder.resolve(path.substring(0, path.lastIndexOf('/') + 1)));
        return Files.write(folder.resolve(path), content);
    }

    /** Makes a sparse file, which takes no room. */
    private static void sized(Path file, long bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(bytes);
        }
    }

    /** Gzip files in a row are one file, so the repeated part is packed only once. */
    private static byte[] repeated(String header, String rows, int times) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(gzip(header.getBytes(UTF_8)));
        byte[] packed = gzip(rows.getBytes(UTF_8));
        for (int i = 0; i < times; i++) {
            bytes.writeBytes(packed);
        }
        return bytes.toByteArray();
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** Sets the unpacked size that the directory of a zip file gives for its first entry. */
    private static byte[] claiming(byte[] zip, int unpackedBytes) {
        ByteBuffer bytes = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(bytes.getInt(zip.length - 6) + 24, unpackedBytes);
        return zip;
    }

    private static byte[] workbook(String sheet, String styles, int sheets) throws IOException {
        StringBuilder relations = new StringBuilder();
        for (int id = 0; id < sheets; id++) {
            relations.append("<r Id='%d' Type='/worksheet' Target='s.xml'/>".formatted(id));
        }
        return zip(Map.of(
                "xl/workbook.xml",
                "<w><sheet name='Data' id='0'/></w>",
                "xl/_rels/workbook.xml.rels",
                "<rs>" + relations + "</rs>",
                "xl/styles.xml",
                styles.isEmpty() ? "<s/>" : styles,
                "xl/s.xml",
                sheet));
    }

    private static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
