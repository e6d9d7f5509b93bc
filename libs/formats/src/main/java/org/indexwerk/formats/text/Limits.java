package org.indexwerk.formats.text;

/** The bounds on input. Each is well above real use, and docs/sources.md states them. */
public final class Limits {
    public static final int MEBIBYTE = 1 << 20;
    public static final long FILE_BYTES = 512L * MEBIBYTE;
    public static final long UNPACKED_BYTES = 512L * MEBIBYTE;
    /** A workbook or zip file is held in memory. */
    public static final int ARCHIVE_BYTES = 64 * MEBIBYTE;

    public static final int ROW_BYTES = MEBIBYTE;
    public static final int COLUMNS = 20_000;

    /** Beyond three for each row of data. A spreadsheet may write all 1,048,576 rows of a sheet. */
    public static final int ROWS_WITHOUT_DATA = 1_100_000;

    public static final int ID_CHARACTERS = 100;
    public static final int FILES = 100_000;
    public static final int FIELD_TEXTS = 200_000;
    public static final int VARIANTS = 500;
    public static final int YAML_BYTES = MEBIBYTE;
    public static final int YAML_DEPTH = 20;
    public static final int YAML_ALIASES = 50;

    private Limits() {}

    public static String text(long bytes) {
        return bytes / MEBIBYTE + " MiB";
    }
}
