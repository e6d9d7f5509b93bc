package org.indexwerk.formats.sources;

import java.util.Locale;
import java.util.Set;
import org.indexwerk.formats.text.Words;

/** What a file's name says about it. */
public final class FileNames {
    private static final Set<String> PACKED = Set.of("gz", "gzip", "zip");
    private static final Set<String> TABLES =
            Set.of("csv", "tsv", "tab", "txt", "text", "dat", "prn", "psv", "asc", "xlsx", "xlsm", "parquet", "pq");
    // These may hold data, so passing over them would hide it. They are opened, and refused unless they hold a table.
    private static final Set<String> OTHER_DATA = Set.of(
            "xls", "xlsb", "ods", "numbers", "json", "jsonl", "feather", "xml", "bz2", "xz", "zst", "7z", "tar", "tgz",
            "fin");
    private static final Set<String> DOCUMENTS = Set.of(
            "md", "rst", "pdf", "doc", "docx", "rtf", "htm", "html", "png", "jpg", "jpeg", "gif", "svg", "py", "ipynb",
            "sh", "bat", "ps1", "log", "url", "lnk", "yaml", "yml", "sha256", "md5");
    private static final Set<String> LEFTOVER_ENDINGS =
            Set.of("bak", "tmp", "swp", "orig", "old", "part", "crdownload");
    private static final Set<String> LEFTOVER_NAMES = Set.of("thumbs.db", "desktop.ini", "__macosx", "icon\r");
    private static final Set<String> READ_ME = Set.of("readme", "liesmich", "license", "licence", "notes");

    private FileNames() {}

    /** The name without folders and known endings: {@code prices/3769.T.csv.gz} gives {@code 3769.T}. */
    public static String stem(String path) {
        String name = name(path);
        if (PACKED.contains(ending(name))) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        // Windows hides endings, so people end up with V.csv.txt.
        while (TABLES.contains(ending(name)) || OTHER_DATA.contains(ending(name)) || isYaml(name)) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        return Words.plain(name).strip();
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    static boolean isYaml(String path) {
        return ending(path).equals("yaml") || ending(path).equals("yml");
    }

    public static boolean isData(String path) {
        String ending = ending(path);
        return TABLES.contains(ending) || PACKED.contains(ending) || OTHER_DATA.contains(ending);
    }

    public static boolean isDocument(String path) {
        return DOCUMENTS.contains(ending(path)) || isReadMe(path);
    }

    static boolean isReadMe(String path) {
        String stem = stem(path).toLowerCase(Locale.ROOT);
        return ending(path).equals("md")
                || (READ_ME.contains(stem) && (!isData(path) || ending(path).equals("txt")));
    }

    /**
     * Whether an editor, a spreadsheet or a file manager left the file behind. {@code .GDAXI.csv} is named after a RIC,
     * and is no leftover.
     */
    public static boolean isLeftover(String path) {
        String name = name(path).toLowerCase(Locale.ROOT);
        boolean ric =
                name.length() > 1 && Character.isUpperCase(name(path).charAt(1)) && (isData(name) || isYaml(name));
        return (name.startsWith(".") && !ric)
                || name.startsWith("~")
                || name.endsWith("~")
                || name.endsWith("#")
                || name.endsWith(":zone.identifier")
                || LEFTOVER_NAMES.contains(name)
                || LEFTOVER_ENDINGS.contains(ending(name));
    }

    private static String ending(String path) {
        String name = name(path);
        int dot = name.lastIndexOf('.');
        return dot <= 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
