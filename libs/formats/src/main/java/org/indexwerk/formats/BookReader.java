package org.indexwerk.formats;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.formats.assembly.BookAssembly;
import org.indexwerk.formats.export.FirstReleaseExport;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.sources.BookFiles;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Words;

/** Reads books, whole or in part. Each method throws a {@link BookException} with all the problems that it finds. */
public final class BookReader {
    private BookReader() {}

    /** Reads the book in that folder. */
    public static Book read(Path folder) {
        return read(folder, Map.of());
    }

    /** Reads it as if the files of those paths, such as {@code indices/PAY4.yaml}, had that content. */
    public static Book read(Path folder, Map<String, byte[]> replaced) {
        Report report = new Report();
        SortedMap<String, Source> files = new TreeMap<>(BookFiles.in(folder, report));
        files.putAll(sourcesOf(replaced));
        if (files.keySet().stream().noneMatch(BookFiles::isDefinition)) {
            report.error(
                    new Place(BookFiles.INDICES + "/", 0),
                    "The book in " + folder
                            + " has no definition. Add a .yaml file, or write one with 'indexwerk init'."
                            + misplaced(report));
        }
        Book book = new BookAssembly(report, true).read(files);
        if (files.keySet().stream().noneMatch(path -> FileKind.of(path).equals(Optional.of(FileKind.PRICES)))
                && needsPrices(book)) {
            report.error(
                    new Place(FileKind.PRICES.label() + "/", 0),
                    "The book in " + folder
                            + " has no prices. Add a file of closes, such as prices/V.csv with the columns date and close."
                            + misplaced(report));
            report.throwIfRefused();
        }
        return FirstReleaseExport.isIn(folder) ? FirstReleaseExport.confirmed(folder, book) : book;
    }

    /** Cash indices, and the indices that are built on them, read only interest rates. */
    private static boolean needsPrices(Book book) {
        return book.definitions().stream()
                .map(index -> index.methodology().inputs())
                .anyMatch(inputs -> !inputs.areOnlyRates()
                        && (inputs.named().isEmpty() || !book.texts().keySet().containsAll(inputs.named())));
    }

    /** Reads some files of a book, keyed by their paths in it, such as {@code prices/V.csv} or {@code sources.yaml}. */
    public static Book readPart(Map<String, byte[]> files) {
        return new BookAssembly(new Report(), false).read(sourcesOf(files));
    }

    /**
     * Reads some files of a book as an addition to what is known. That settles how ids are spelt, which column an
     * instrument's currency picks, and which of a download's actions are listed already. The result holds only what
     * the files hold.
     */
    public static Book readPart(Map<String, byte[]> files, Facts known, Collection<IndexDefinition> knownDefinitions) {
        return readPart(files, known, knownDefinitions, (file, aspects) -> {});
    }

    /** The same, and gives {@code detected} each table's path with how it was understood, as in an {@code Inspection}. */
    public static Book readPart(
            Map<String, byte[]> files,
            Facts known,
            Collection<IndexDefinition> knownDefinitions,
            BiConsumer<String, Map<String, String>> detected) {
        return upload(new Report().telling(detected), known, knownDefinitions).read(sourcesOf(files));
    }

    private static SortedMap<String, Source> sourcesOf(Map<String, byte[]> files) {
        SortedMap<String, Source> sources = new TreeMap<>();
        files.forEach((path, content) -> sources.put(path, Source.of(content)));
        return sources;
    }

    private static BookAssembly upload(Report report, Facts known, Collection<IndexDefinition> knownDefinitions) {
        BookAssembly assembly = new BookAssembly(report, false).knowing(known, knownDefinitions);
        assembly.contents.upload = true;
        return assembly;
    }

    /** Refuses a folder with a file that seems to belong to its book, but is so named that it would be passed over. */
    public static void checkNames(Path folder) {
        Report report = new Report();
        BookFiles.in(folder, report);
        report.throwIfRefused();
    }

    /** The same for a folder that holds any of a book's files. */
    public static Book readPart(Path folder, Facts known, Collection<IndexDefinition> knownDefinitions) {
        Report report = new Report();
        return upload(report, known, knownDefinitions).read(BookFiles.in(folder, report));
    }

    /** A refused book shows no notes, and these may be the cause. */
    private static String misplaced(Report report) {
        List<String> ignored = report.notes().stream().map(Problem::file).toList();
        return ignored.isEmpty() ? "" : " These are ignored where they stand: " + Words.quote(ignored) + ".";
    }
}
