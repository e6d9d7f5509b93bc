package org.indexwerk.formats.table;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the form of a file. Whatever is null is detected.
 *
 * @param file the path that a message offers for {@code sources.yaml}
 * @param day the day to which a row with a time of day belongs
 * @param columns by field, a column's heading, or its number counted from 1
 * @param written all of the file's settings by key, as YAML
 */
public record Hints(
        String file,
        @Nullable DateOrder dates,
        @Nullable DecimalMark decimal,
        @Nullable Apostrophe apostrophe,
        @Nullable Character delimiter,
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable ZoneId zone,
        @Nullable Day day,
        Map<Field, String> columns,
        Map<String, String> written) {

    /** With {@code NEXT}, an evening's stamp opens the next day. With {@code PREVIOUS}, a morning's ends the last. */
    public enum Day {
        SAME,
        NEXT,
        PREVIOUS
    }

    /** What follows the apostrophe in a price such as {@code 110'160}. */
    public enum Apostrophe {
        THOUSANDS,
        EIGHTHS,
        THIRTY_SECONDS,
        SIXTY_FOURTHS
    }

    public static Hints none(String file) {
        return new Hints(file, null, null, null, null, null, null, null, null, Map.of(), Map.of());
    }

    /** The same for a file that a pattern matched. */
    public Hints forFile(String path) {
        return new Hints(path, dates, decimal, apostrophe, delimiter, encoding, sheet, zone, day, columns, written);
    }

    /**
     * A sentence that shows the file's line in the book's settings, with one setting added. The line repeats what the
     * file has already, because only one entry holds for a file.
     */
    public String offer(String setting) {
        String[] added = setting.split(": ", 2);
        Map<String, String> all = new LinkedHashMap<>(written);
        all.merge(added[0], added[1], Hints::joined);
        return "Say which in the book's sources.yaml, as in:  \""
                + file.replace("\\", "\\\\").replace("\"", "\\\"") + "\": " + flow(all);
    }

    /** A mapping of YAML on one line. */
    public static String flow(Map<String, String> pairs) {
        return pairs.entrySet().stream()
                .map(pair -> pair.getKey() + ": " + pair.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** A text as a value of YAML. */
    public static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** A setting such as {@code columns} keeps its other keys. */
    private static String joined(String earlier, String later) {
        boolean keeps = later.startsWith("{")
                && earlier.length() > 2
                && !earlier.contains(later.substring(1, later.indexOf(": ") + 2));
        return keeps ? earlier.substring(0, earlier.length() - 1) + ", " + later.substring(1) : later;
    }
}
