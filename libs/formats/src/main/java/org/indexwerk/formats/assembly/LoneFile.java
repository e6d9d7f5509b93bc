package org.indexwerk.formats.assembly;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.sources.BookFiles;
import org.indexwerk.formats.sources.DecisionFiles;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.sources.Sources;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/** A single file that the user names, and the book that it lies in, if any. */
final class LoneFile {
    private static final int FOLDERS_UP = 3;

    final String name;
    /** Its path in its book, or else its name. */
    final String path;

    private final Path file;
    private final @Nullable Path book;

    /** {@code otherBook} stands in if the file lies in none. */
    LoneFile(Path file, @Nullable Path otherBook) {
        if (!Files.isRegularFile(file)) {
            throw new BookException(List.of(new Problem(
                    file.toString(),
                    0,
                    Files.exists(file)
                            ? "This is no ordinary file. Name a CSV, text, xlsx or Parquet file."
                            : "There is no such file. Check the path.")));
        }
        this.file = file;
        this.name = file.toString().replace(java.io.File.separatorChar, '/');
        Path absolute = file.toAbsolutePath().normalize();
        Path folder = absolute.getParent();
        for (int up = 1; folder != null && !isBook(folder); up++) {
            folder = up < FOLDERS_UP ? folder.getParent() : null;
        }
        this.book = folder == null ? otherBook : folder;
        this.path = folder == null
                ? FileNames.name(name)
                : folder.relativize(absolute).toString().replace(java.io.File.separatorChar, '/');
    }

    private static boolean isBook(Path folder) {
        return Files.isDirectory(folder.resolve(BookFiles.INDICES))
                || Files.exists(folder.resolve(Sources.STEM + ".yaml"));
    }

    Source source() {
        return Source.of(file);
    }

    /** The kind that the file's place suggests. */
    Optional<FileKind> kind() {
        Path parent = file.toAbsolutePath().normalize().getParent();
        return FileKind.of(path)
                .or(() -> parent == null || parent.getFileName() == null
                        ? Optional.empty()
                        : FileKind.of(parent.getFileName() + "/"));
    }

    /** The file's entry in its book's {@code sources.yaml}, with some settings laid over it. */
    FileSettings settings(Map<String, YamlNode.Pair> overrides, Report report) {
        Sources sources = new Sources();
        filesOfBook(Sources::isSettingsFile)
                .forEach((settingsFile, source) -> sources.read(settingsFile, source, report));
        report.throwIfRefused();
        Map<String, YamlNode.Pair> pairs = new LinkedHashMap<>(sources.writtenFor(path));
        pairs.putAll(overrides);
        List<FileSettings> read = new ArrayList<>();
        report.reading(
                "options",
                findings -> read.add(FileSettings.read(path, Section.root(new YamlNode.Mapping(0, pairs), findings))));
        report.throwIfRefused();
        return read.get(0);
    }

    /**
     * Its book's definitions, instruments and actions. None if those have faults, which are not this file's to report.
     */
    Optional<Book> context() {
        return read(other -> false);
    }

    /** The same, with the closes of the book's other files. */
    Optional<Book> withOtherPrices() {
        return read(other -> !other.equals(path) && FileKind.of(other).equals(Optional.of(FileKind.PRICES)));
    }

    private Optional<Book> read(Predicate<String> more) {
        SortedMap<String, Source> files = filesOfBook(other -> more.test(other)
                || DecisionFiles.includes(other)
                || Sources.isSettingsFile(other)
                || BookFiles.isDefinition(other)
                || FileKind.of(other)
                        .filter(kind -> kind == FileKind.INSTRUMENTS || kind == FileKind.ACTIONS)
                        .isPresent());
        try {
            return files.isEmpty() ? Optional.empty() : Optional.of(new BookAssembly(new Report(), false).read(files));
        } catch (BookException e) {
            return Optional.empty();
        }
    }

    private SortedMap<String, Source> filesOfBook(Predicate<String> isWanted) {
        SortedMap<String, Source> files = book == null ? new TreeMap<>() : BookFiles.in(book, new Report());
        files.keySet().removeIf(isWanted.negate());
        return files;
    }
}
