package org.indexwerk.formats.assembly;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.actions.Notifications;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * One table as a book would read it.
 *
 * @param book what the file holds, and the notes on it
 * @param detected how it was understood, by aspect: {@code delimiter}, {@code dates}, {@code columns} and so on
 */
public record Inspection(FileKind kind, Book book, Map<String, String> detected) {

    /**
     * Reads a file, in the light of its book if it lies in one, or throws a {@link BookException}.
     *
     * @param kind none to go by the file's place, and else take it for prices
     * @param settings laid over the file's entry in {@code sources.yaml}, under the same keys
     * @param columns the setting {@code columns}
     */
    public static Inspection of(
            Path file, @Nullable FileKind kind, Map<String, String> settings, Map<String, String> columns) {
        LoneFile lone = new LoneFile(file, null);
        Report report = new Report();
        Map<String, YamlNode.Pair> overrides = pairs(settings);
        if (!columns.isEmpty()) {
            overrides.put("columns", new YamlNode.Pair(scalar("columns"), new YamlNode.Mapping(0, pairs(columns))));
        }
        FileSettings all = lone.settings(overrides, report);
        FileKind chosen = kind != null
                ? kind
                : lone.kind().orElse(Notifications.isNamedFin(lone.name) ? FileKind.ACTIONS : FileKind.PRICES);
        BookAssembly assembly = new BookAssembly(report, false);
        lone.context().ifPresent(book -> assembly.knowing(book.facts(), book.definitions()));
        // The other files are read only if an adjusted one must be held against them.
        Map<Path, Optional<Book>> others = new HashMap<>();
        assembly.contents.otherCloses = id -> others.computeIfAbsent(file, key -> lone.withOtherPrices())
                .map(book -> book.facts().closesOf(id))
                .orElse(Series.EMPTY);
        assembly.readTable(chosen, lone.name, lone.source(), all);
        Map<String, String> detected = Collections.unmodifiableMap(new LinkedHashMap<>(report.detected()));
        assembly.settleInstruments();
        return new Inspection(chosen, assembly.finish(false), detected);
    }

    private static Map<String, YamlNode.Pair> pairs(Map<String, String> values) {
        Map<String, YamlNode.Pair> pairs = new LinkedHashMap<>();
        values.forEach((key, value) -> pairs.put(key, new YamlNode.Pair(scalar(key), scalar(value))));
        return pairs;
    }

    private static YamlNode.Scalar scalar(String text) {
        return new YamlNode.Scalar(0, 0, text);
    }
}
