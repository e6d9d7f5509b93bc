package org.indexwerk.cli.feed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.Terminal;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.BookReader;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.export.FirstReleaseExport;
import org.indexwerk.formats.results.CleanTables;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.table.ParquetFiles;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Refusal;

/** Sends a book's files to market-data, which reads and checks them. Nothing else in the folder leaves this machine. */
final class BookUpload {
    private static final int LONGEST_SOURCE = 200;

    private final Path folder;
    private final SortedMap<String, Path> files;
    private final byte[] zip;

    BookUpload(Path folder) throws IOException {
        this.folder = folder;
        if (!Files.isDirectory(folder)) {
            throw new CommandException(
                    folder + " is no folder. Name a book: a folder with indices/ and prices/ in it.");
        }
        files = filesOf(folder);
        if (files.isEmpty()) {
            throw new CommandException(
                    folder + " has none of a book's files, such as indices/*.yaml or prices/*. Check the path.");
        }
        BookReader.checkNames(folder);
        zip = pack(files);
    }

    boolean hasDefinitions() {
        return !definitionFiles().isEmpty();
    }

    List<String> definedIndices() throws IOException {
        List<String> ids = new ArrayList<>();
        for (Path file : definitionFiles()) {
            ids.addAll(idsIn(file));
        }
        return ids;
    }

    /** None if the file cannot be read, which market-data then reports with the book's other problems. */
    private static List<String> idsIn(Path file) throws IOException {
        try {
            String text = DefinitionReader.decode(Files.readAllBytes(file));
            return DefinitionReader.ids(file.toString(), text);
        } catch (BookException e) {
            return List.of();
        }
    }

    private List<Path> definitionFiles() {
        return files.entrySet().stream()
                .filter(file -> file.getKey().toLowerCase(Locale.ROOT).matches("indices/.*\\.ya?ml"))
                .map(Map.Entry::getValue)
                .toList();
    }

    byte[] zip() {
        return zip;
    }

    /** What the journal calls this book. */
    String source() {
        Path name = folder.toAbsolutePath().normalize().getFileName();
        String source = Terminal.printable("book " + (name == null ? "" : name)).strip();
        return source.substring(0, Math.min(source.length(), LONGEST_SOURCE));
    }

    private byte[] pack(SortedMap<String, Path> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes, StandardCharsets.UTF_8)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, Path> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                copy(file.getKey(), Source.of(file.getValue()), zip);
            }
            if (FirstReleaseExport.isIn(folder)) {
                zip.putNextEntry(new ZipEntry("confirmations/published.csv"));
                CleanTables.write(
                        FileKind.CONFIRMATIONS,
                        BookReader.read(folder).facts(),
                        Map.of(),
                        new OutputStreamWriter(zip, StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** The services do not read Parquet, so such a file goes under its own name as the CSV that {@code calc} checks. */
    private static void copy(String path, Source file, OutputStream out) throws IOException {
        try (InputStream in = (FileNames.isLeftover(path) ? file : ParquetFiles.asText(file)).open()) {
            in.transferTo(out);
        } catch (Refusal refusal) {
            throw new BookException(List.of(new Problem(path, refusal.line(), refusal.reason())));
        }
    }

    private static SortedMap<String, Path> filesOf(Path folder) throws IOException {
        List<Path> parts;
        try (Stream<Path> entries = Files.list(folder)) {
            parts = entries.filter(BookUpload::belongsToABook).toList();
        }
        SortedMap<String, Path> files = new TreeMap<>();
        for (Path part : parts) {
            try (Stream<Path> tree = Files.walk(part, FileVisitOption.FOLLOW_LINKS)) {
                // A broken link stays in the list, so that it is reported rather than passed over.
                tree.filter(path -> Files.isRegularFile(path) || !Files.exists(path))
                        .forEach(path ->
                                files.put(folder.relativize(path).toString().replace('\\', '/'), path));
            }
        }
        return files;
    }

    private static boolean belongsToABook(Path entry) {
        String name = String.valueOf(entry.getFileName());
        return name.equalsIgnoreCase("indices")
                || name.toLowerCase(Locale.ROOT).startsWith("sources.y")
                || name.toLowerCase(Locale.ROOT).matches("decisions(\\..*)?")
                || FileKind.ofEntry(entry).isPresent();
    }
}
