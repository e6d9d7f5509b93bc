package org.indexwerk.publication.desk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.indexwerk.contracts.Messages;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How an uploaded file is to be read.
 *
 * @param kind {@code book} for a zip file, {@code definitions}, or the label of a kind of table
 * @param settings those of {@code sources.yaml} that the person has chosen, with {@code columns} as in "close=Evening"
 */
public record ReadingOptions(String kind, Map<String, String> settings) {
    private static final String BOOK = "book";
    private static final String DEFINITIONS = "definitions";
    private static final String COLUMNS = "columns";
    private static final List<String> SETTINGS = List.of(
            "dates",
            "decimal",
            "delimiter",
            "encoding",
            "sheet",
            "zone",
            "instrument",
            "currency",
            "adjusted",
            COLUMNS);

    static List<String> kinds() {
        return Stream.concat(Stream.of(FileKind.values()).map(FileKind::label), Stream.of(DEFINITIONS, BOOK))
                .toList();
    }

    /** Without a chosen kind it goes by the file's name, and else takes it for prices. */
    static ReadingOptions of(String fileName, Function<String, @Nullable String> chosen) {
        Map<String, String> settings = new TreeMap<>();
        for (String setting : SETTINGS) {
            settings.put(
                    setting,
                    Objects.requireNonNullElse(chosen.apply(setting), "").strip());
        }
        settings.values().removeIf(String::isEmpty);
        String kind = chosen.apply("kind");
        if (kind == null || kind.isEmpty()) {
            return new ReadingOptions(kindByName(fileName.toLowerCase(Locale.ROOT)), settings);
        }
        if (!kinds().contains(kind)) {
            throw new Refusal(400, "'" + kind + "' is no kind of file. Choose one of " + Words.list(kinds()) + ".");
        }
        return new ReadingOptions(kind, settings);
    }

    public boolean isTable() {
        return !kind.equals(BOOK) && !kind.equals(DEFINITIONS);
    }

    public String setting(String name) {
        return settings.getOrDefault(name, "");
    }

    /** The file as a zipped part of a book, so that its reading and its acceptance get the very same bytes. */
    byte[] book(StagedFiles.Staged file) {
        if (kind.equals(BOOK)) {
            return file.content();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(
                    isTable()
                            ? FileKind.valueOf(kind.toUpperCase(Locale.ROOT)).pathOf(file.name())
                            : "indices/" + file.name()));
            zip.write(file.content());
            if (isTable() && !settings.isEmpty()) {
                zip.putNextEntry(new ZipEntry("sources.yaml"));
                zip.write(sources().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** JSON is YAML, and keeps whatever was typed a plain value. */
    private String sources() {
        ObjectNode all = Messages.json().createObjectNode();
        ObjectNode entry = all.putObject("*");
        settings.forEach(entry::put);
        if (settings.containsKey(COLUMNS)) {
            ObjectNode columns = entry.putObject(COLUMNS);
            for (String pair : setting(COLUMNS).split(",", -1)) {
                String[] sides = pair.split("=", 2);
                if (sides.length < 2) {
                    throw new Refusal(
                            400, "Write columns as FIELD=HEADING with commas between, such as close=Evening.");
                }
                columns.put(sides[0].strip(), sides[1].strip());
            }
        }
        return all.toPrettyString();
    }

    private static String kindByName(String name) {
        if (name.endsWith(".zip")) {
            return BOOK;
        }
        if (name.matches(".*\\.ya?ml")) {
            return DEFINITIONS;
        }
        return FileKind.of(name)
                .orElse(name.endsWith(".fin") ? FileKind.ACTIONS : FileKind.PRICES)
                .label();
    }
}
