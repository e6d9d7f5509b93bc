package org.indexwerk.formats;

/** A line of a file, as the book names the file. Line 0 stands for the whole file. */
public record Place(String file, int line) {
    /** {@code prices/V.csv, line 812} */
    @Override
    public String toString() {
        return line > 0 ? file + ", line " + line : file;
    }
}
