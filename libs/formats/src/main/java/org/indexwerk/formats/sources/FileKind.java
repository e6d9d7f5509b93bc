package org.indexwerk.formats.sources;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The kinds of table in a book. */
public enum FileKind {
    INSTRUMENTS(false),
    CALENDARS(true),
    PRICES(true),
    RATES(true),
    FX(true),
    FORWARDS(true),
    DATA(true),
    WEIGHTS(true),
    SHARES(false),
    TICKS(true),
    ACTIONS(false),
    WITHHOLDING(false),
    DISRUPTIONS(false),
    CONFIRMATIONS(false),
    SECOND_PRICES(true),
    SECOND_RATES(true),
    SECOND_FX(true),
    CHECKS(false);

    private final boolean folder;

    FileKind(boolean folder) {
        this.folder = folder;
    }

    /** The name of the folder, or that of the file without its ending. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The kind under which a second source's files of this kind are kept, if it can have such a source. */
    public Optional<FileKind> second() {
        return switch (this) {
            case PRICES -> Optional.of(SECOND_PRICES);
            case RATES -> Optional.of(SECOND_RATES);
            case FX -> Optional.of(SECOND_FX);
            default -> Optional.empty();
        };
    }

    /** Whether each file in its folder, or each folder in that, is a table of its own name. */
    public boolean hasTables() {
        return this == DATA || this == WEIGHTS;
    }

    /** The name of the table at that path: {@code yield} for {@code data/yield.csv} and for {@code data/yield/2024.csv}. */
    public static String tableAt(String path) {
        String[] parts = path.split("/", -1);
        return parts.length > 2 ? parts[1] : FileNames.stem(path);
    }

    /** The path under which a book would hold such a file: {@code prices/V.csv}, {@code actions/march.xlsx}. */
    public String pathOf(String fileName) {
        return !folder && FileNames.stem(fileName).equalsIgnoreCase(label()) ? fileName : label() + "/" + fileName;
    }

    /** The kind of a file or a folder at the top of a book. */
    public static Optional<FileKind> ofEntry(Path entry) {
        return of(entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""));
    }

    /** The kind of the file at that path of a book, in any letter case. */
    public static Optional<FileKind> of(String path) {
        int slash = path.indexOf('/');
        String name = slash < 0 ? FileNames.stem(path) : path.substring(0, slash);
        for (FileKind kind : values()) {
            if (kind.label().equalsIgnoreCase(name) && (slash >= 0 || !kind.hasTables())) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }
}
