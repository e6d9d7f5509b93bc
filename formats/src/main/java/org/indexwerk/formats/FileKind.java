package org.indexwerk.formats;

import java.util.Locale;
import java.util.Optional;

/** The kinds of table in a book. */
public enum FileKind {
    INSTRUMENTS(false),
    CALENDARS(true),
    PRICES(true),
    RATES(true),
    FX(true),
    SHARES(false),
    TICKS(true),
    ACTIONS(false),
    WITHHOLDING(false),
    DISRUPTIONS(false),
    CONFIRMATIONS(false);

    private final boolean folder;

    FileKind(boolean folder) {
        this.folder = folder;
    }

    /** The name of the folder, or that of the file without its ending. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The path under which a book would hold such a file: {@code prices/V.csv}, {@code actions/march.xlsx}. */
    public String pathOf(String fileName) {
        return !folder && FileNames.stem(fileName).equalsIgnoreCase(label()) ? fileName : label() + "/" + fileName;
    }

    /** The kind of the file at that path of a book, in any letter case. */
    public static Optional<FileKind> of(String path) {
        int slash = path.indexOf('/');
        String name = slash < 0 ? FileNames.stem(path) : path.substring(0, slash);
        for (FileKind kind : values()) {
            if (kind.label().equalsIgnoreCase(name)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }
}
