package org.indexwerk.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Spelling.oneOf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.DefinitionChecks;
import org.indexwerk.formats.sources.FileKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damaged files get a result or a message, never a crash or a hang. {@code -Dindexwerk.rounds=N} tries more. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("indexwerk.rounds", 1500);
    private static final String[] SPLINTERS = {
        "\"",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        " ",
        "-",
        ".",
        ":",
        "/",
        "%",
        "0",
        "99999999999999999999",
        "1e999",
        "1e-999",
        "NaN",
        "\0",
        "\uFEFF",
        "€",
        "\uD83D\uDE00",
        "date",
        "close",
        "Stock Splits",
        "Dividends",
        "31.02.2024",
        "T25:61",
        "sep=",
        "[",
        "]",
        "{",
        "}",
        "&a ",
        "*a",
        "!!binary ",
        "<<: ",
        "---\n",
        "\\u",
        "<",
        "&",
        "1e308",
        "2147483648"
    };

    private int read;
    private int refused;

    @Test
    void damagedTables() throws IOException {
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = AnyFormTest.random(seed);
            SampleTable table = SampleTable.of(seed % SampleTable.KINDS, random);
            Map.Entry<String, byte[]> file =
                    FileForm.random(random).write(table).entrySet().iterator().next();
            byte[] content = file.getKey().endsWith(".xlsx") && random.nextInt(4) > 0
                    ? withDamagedPart(file.getValue(), random)
                    : damaged(file.getValue(), random);
            // One file in five is put where another kind belongs.
            String path =
                    random.nextInt(5) == 0 ? oneOf(random, FileKind.values()).pathOf("AAA.csv") : file.getKey();
            answer(seed, Map.of(path, content));
        }
        assertBothAnswersCame();
    }

    @Test
    void damagedDefinitions() throws IOException {
        List<Path> definitions;
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("indexwerk.root", ".."), "indices"))) {
            definitions = files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
        for (int seed = 0; seed < ROUNDS; seed++) {
            byte[] text = Files.readAllBytes(definitions.get(seed % definitions.size()));
            answer(seed, Map.of("indices/A.yaml", damaged(text, AnyFormTest.random(seed))));
        }
        assertBothAnswersCame();
    }

    @Test
    void damagedDownloadsWithTheirSettings() {
        byte[] prices = """
                Date,Open,Close,Adj Close,Volume,Dividends,Stock Splits,Currency
                2024-03-13 00:00:00-04:00,1,25.5,25,400,0.25,0,USD
                2024-03-14 00:00:00-04:00,1,26,25.7,400,0,4,USD
                2024-03-15 00:00:00-04:00,1,27,27,400,0.5,0,USD
                """.getBytes(UTF_8);
        byte[] settings =
                "prices/*.csv: {zone: UTC, columns: {date: 1, close: Close}, rename: {B: A}}\n".getBytes(UTF_8);
        byte[] actions = "instrument,type,ex_date,new,old\nA,split,2024-03-14,4,1\n".getBytes(UTF_8);
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = AnyFormTest.random(seed);
            answer(
                    seed,
                    Map.of(
                            "prices/A.csv", seed % 4 < 2 ? damaged(prices, random) : prices,
                            "sources.yaml", seed % 4 == 2 ? damaged(settings, random) : settings,
                            "actions.csv", seed % 4 == 3 ? damaged(actions, random) : actions));
        }
        assertBothAnswersCame();
    }

    /** Between them, the scenarios have every kind of file and of index. What is read must also calculate, or say why not. */
    @Test
    void damagedBooks() throws IOException {
        List<Map<String, byte[]>> books = new ArrayList<>();
        try (Stream<Path> folders =
                Files.list(Path.of(System.getProperty("indexwerk.root"), "testing/scenarios/books"))) {
            for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
                books.add(filesOf(folder));
            }
        }
        books.removeIf(
                files -> files.values().stream().mapToInt(file -> file.length).sum() > 30_000);
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = AnyFormTest.random(seed);
            Map<String, byte[]> files = new TreeMap<>(books.get(seed % books.size()));
            files.compute(oneOf(random, files.keySet().toArray(String[]::new)), (path, file) -> damaged(file, random));
            answer(seed, files, book -> {
                if (DefinitionChecks.problems(book.definitions(), book.facts()).isEmpty()) {
                    BookRun run = new BookRun(book.definitions(), book.facts(), null);
                    book.definitions().forEach(index -> run.result(index.id()));
                }
            });
        }
        assertBothAnswersCame();
    }

    private static Map<String, byte[]> filesOf(Path book) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(book)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(book.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        files.keySet().removeIf(path -> path.startsWith("expected") || path.endsWith(".md"));
        return files;
    }

    private void answer(int seed, Map<String, byte[]> files) {
        answer(seed, files, book -> {});
    }

    private void answer(int seed, Map<String, byte[]> files, Consumer<Book> use) {
        try {
            use.accept(BookReader.readPart(files));
            read++;
        } catch (BookException e) {
            refused++;
            assertThat(e.problems()).as("seed %d", seed).isNotEmpty().allSatisfy(problem -> {
                assertThat(problem.file()).isIn(files.keySet());
                assertThat(problem.message()).isNotBlank().doesNotContain("Exception", "java.", "\n");
            });
        } catch (RuntimeException e) {
            throw new AssertionError("The reader crashed on seed " + seed, e);
        }
    }

    private void assertBothAnswersCame() {
        assertThat(read).isGreaterThan(ROUNDS / 100);
        assertThat(refused).isGreaterThan(ROUNDS / 100);
    }

    private static byte[] damaged(byte[] original, Random random) {
        byte[] bytes = original;
        for (int left = random.nextInt(4); left >= 0 && bytes.length > 0; left--) {
            // Most decisions are made on a file's first rows.
            int start = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 150));
            int end = Math.min(bytes.length, start + (random.nextInt(12) == 0 ? bytes.length : random.nextInt(8)));
            int other = random.nextInt(bytes.length);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, start);
            switch (random.nextInt(4)) {
                case 0 -> out.writeBytes(random.nextBoolean() ? new byte[0] : new byte[] {(byte) random.nextInt(256)});
                case 1 ->
                    out.writeBytes(
                            Arrays.copyOfRange(bytes, other, Math.min(bytes.length, other + random.nextInt(40))));
                default -> out.writeBytes(oneOf(random, SPLINTERS).getBytes(UTF_8));
            }
            out.write(bytes, end, bytes.length - end);
            bytes = out.toByteArray();
        }
        return bytes;
    }

    /** Damage to the zip itself would never get past its checksums to the XML. */
    private static byte[] withDamagedPart(byte[] workbook, Random random) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", ".xlsx"), workbook);
        String part = oneOf(random, "sheet1.xml", "sheet1.xml", "styles.xml", "sharedStrings.xml", "workbook.xml");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : Collections.list(in.entries())) {
                byte[] content = in.getInputStream(entry).readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().endsWith(part) ? damaged(content, random) : content);
            }
        } finally {
            Files.delete(file);
        }
        return bytes.toByteArray();
    }
}
